package project

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A source is a settings file, the editor's settings or the flags.
type source struct {
	layer settings.Layer
	base  string // for its globs
	name  string // for messages
}

func (s source) values() settings.Settings { return settings.Settings{}.With(s.layer) }

// A scope is the settings of the folders that have the same sources.
type scope struct {
	settings.Settings
	files, overrides []source // the later wins

	selection          walk.Selection
	includer, excluder string // the names of the sources of those globs
	formats            []formatGlob
	editions           []editionGlob
}

type formatGlob struct {
	glob   walk.Globs
	format string
	// particular says that it names a folder or a file, and not just an extension.
	particular bool
}

type editionGlob struct {
	glob walk.Globs
	// extension is the one that the glob ends in. Only a file that has it is an edition by itself.
	extension string
}

// resolve layers the sources. Each glob keeps the base of the source that wrote it.
func (p *Project) resolve(files, overrides []source) *scope {
	s := &scope{Settings: p.setup.Schema.Defaults(p.setup.Live && !p.setup.LikeCheck), files: files, overrides: overrides}
	for _, from := range slices.Concat(files, overrides) {
		s.Settings = s.With(from.layer)
		if from.layer.Sets("include") {
			s.selection.Include, s.includer = walk.NewGlobs(from.base, s.Include...), from.name
		}
		if from.layer.Sets("exclude") {
			s.selection.Exclude, s.excluder = walk.NewGlobs(from.base, s.Exclude...), from.name
		}
		if from.layer.Sets("formats") {
			s.formats = append(formatGlobs(from.base, s.Formats), s.formats...)
		}
		if from.layer.Sets("editions") {
			s.editions = nil
			for _, glob := range s.Editions {
				s.editions = append(s.editions, editionGlob{walk.NewGlobs(from.base, glob), path.Ext(glob)})
			}
		}
	}
	s.selection.MaxFileSize = s.MaxFileSize
	return s
}

// formatGlobs puts the longest glob first, since a table has no order.
func formatGlobs(base string, table map[string]string) (all []formatGlob) {
	longerFirst := func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }
	for _, glob := range slices.SortedFunc(maps.Keys(table), longerFirst) {
		rest := strings.TrimLeft(glob, "*/")
		particular := strings.Contains(rest, "/") || rest != "" && (rest[0] != '.' || rest == glob)
		all = append(all, formatGlob{walk.NewGlobs(base, glob), table[glob], particular})
	}
	return all
}
