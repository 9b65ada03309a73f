package walk

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// glob is an include or exclude setting. As in an ignore file, one without a
// slash matches at any depth, and one that ends in a slash only folders.
type glob struct {
	pattern string
	dirOnly bool
}

// filter applies the globs to paths relative to the base, with "/".
type filter struct{ include, exclude []glob }

// newFilter returns the filter for a walk from dir, and dir's relative path.
// An exclude glob that covers dir itself is dropped, since dir was asked for.
func newFilter(dir string, o Options) (f filter, relative string) {
	relative = "."
	if r, err := filepath.Rel(o.Base, dir); err == nil {
		relative = filepath.ToSlash(r)
	}
	exclude := slices.DeleteFunc(parseGlobs(o.Exclude), func(g glob) bool { return g.covers(relative, true) })
	return filter{include: parseGlobs(o.Include), exclude: exclude}, relative
}

func parseGlobs(patterns []string) []glob {
	globs := make([]glob, len(patterns))
	for i, pattern := range patterns {
		pattern, dirOnly := strings.CutSuffix(pattern, "/")
		switch {
		case pattern == "." || pattern == "":
			pattern, dirOnly = "**", false
		case !strings.Contains(pattern, "/"):
			pattern = "**/" + pattern
		}
		globs[i] = glob{strings.TrimPrefix(strings.TrimPrefix(pattern, "./"), "/"), dirOnly}
	}
	return globs
}

func (g glob) matches(relative string, isDir bool) bool {
	return (isDir || !g.dirOnly) && doublestar.MatchUnvalidated(g.pattern, relative)
}

// covers reports whether g matches the path or a folder that holds it.
func (g glob) covers(relative string, isDir bool) bool {
	for ; relative != "." && path.Base(relative) != ".."; relative, isDir = path.Dir(relative), true {
		if g.matches(relative, isDir) {
			return true
		}
	}
	return false
}

func (f filter) excludes(relative string, isDir bool) bool {
	return slices.ContainsFunc(f.exclude, func(g glob) bool { return g.matches(relative, isDir) })
}

// allows judges an entry of a folder that was itself allowed.
func (f filter) allows(relative string, isDir bool) bool {
	if f.excludes(relative, isDir) {
		return false
	}
	return isDir || len(f.include) == 0 ||
		slices.ContainsFunc(f.include, func(g glob) bool { return g.covers(relative, false) })
}

// Admits returns a function that tells whether the globs let in a file, given by its path below dir with "/".
func Admits(dir string, o Options) func(name string) bool {
	f, top := newFilter(dir, o)
	return func(name string) bool {
		relative := path.Join(top, name)
		if r, err := filepath.Rel(o.Base, filepath.Join(dir, filepath.FromSlash(name))); err == nil {
			relative = filepath.ToSlash(r)
		}
		excluded := slices.ContainsFunc(f.exclude, func(g glob) bool { return g.covers(relative, false) })
		return !excluded && f.allows(relative, false)
	}
}
