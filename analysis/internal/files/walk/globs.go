package walk

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// A Selection is what the settings say of the entries of one folder.
type Selection struct {
	Include, Exclude Globs
	MaxFileSize      int64 // 0 is no limit
}

// Globs are those of one setting, with the folder that they are relative to.
type Globs struct {
	base  string
	globs []glob
}

// As in an ignore file, a glob without a slash matches at any depth, and one that ends in a slash only folders.
type glob struct {
	pattern string
	dirOnly bool
}

// NewGlobs takes valid patterns. Without a base, they are relative to the folder where a walk starts.
func NewGlobs(base string, patterns ...string) Globs {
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
	return Globs{base, globs}
}

// relative returns path as the globs see it, in a walk from start.
func (s Globs) relative(start, path string) string {
	if s.base != "" {
		start = s.base
	}
	if rest, ok := strings.CutPrefix(path, start+string(filepath.Separator)); ok {
		return filepath.ToSlash(rest)
	}
	if rest, err := filepath.Rel(start, path); err == nil {
		return filepath.ToSlash(rest)
	}
	return filepath.ToSlash(path)
}

// Outermost returns the outermost of a file and its folders that a glob matches, or "".
func (s Globs) Outermost(file string) (match string) {
	relative := s.relative("", file)
	for isDir := false; relative != "." && path.Base(relative) != ".."; isDir = true {
		if slices.ContainsFunc(s.globs, func(g glob) bool { return g.matches(relative, isDir) }) {
			match = file
		}
		if relative == path.Dir(relative) {
			break
		}
		relative, file = path.Dir(relative), filepath.Dir(file)
	}
	return match
}

// Reach reports whether a glob might match something in a folder at or below their base.
func (s Globs) Reach(dir string) bool {
	relative := s.relative("", dir) + "/"
	return relative == "./" || slices.ContainsFunc(s.globs, func(g glob) bool {
		fixed := g.pattern + "/"
		if wild := strings.IndexAny(fixed, `*?[{\`); wild >= 0 {
			fixed = fixed[:wild]
		}
		return strings.HasPrefix(relative, fixed) || strings.HasPrefix(fixed, relative)
	})
}

func (g glob) matches(relative string, isDir bool) bool {
	return (isDir || !g.dirOnly) && doublestar.MatchUnvalidated(g.pattern, relative)
}

// covers reports whether g matches the path or a folder that holds it.
func (g glob) covers(relative string, isDir bool) bool {
	for ; relative != path.Dir(relative) && path.Base(relative) != ".."; relative, isDir = path.Dir(relative), true {
		if g.matches(relative, isDir) {
			return true
		}
	}
	return false
}

// omits judges an entry of a folder that was itself let in, in a walk from start.
// An exclude glob that covers start does not count, since that was asked for.
func (s *Selection) omits(start, path string, isDir bool) Omission {
	if len(s.Exclude.globs) > 0 {
		relative := s.Exclude.relative(start, path)
		for _, g := range s.Exclude.globs {
			if g.matches(relative, isDir) && !g.covers(s.Exclude.relative(start, start), true) {
				return Excluded
			}
		}
	}
	if !isDir && len(s.Include.globs) > 0 {
		relative := s.Include.relative(start, path)
		if !slices.ContainsFunc(s.Include.globs, func(g glob) bool { return g.covers(relative, false) }) {
			return NotIncluded
		}
	}
	return Kept
}

// Admits reports whether the globs let in a file, given by its path below dir with "/". It reads nothing.
func Admits(dir, name string, o Options) bool {
	for at := dir; ; {
		first, rest, isDir := strings.Cut(name, "/")
		entry := filepath.Join(at, first)
		if o.selection(at).omits(dir, entry, isDir) != Kept {
			return false
		}
		if !isDir {
			return true
		}
		at, name = entry, rest
	}
}
