package project

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/editions"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// SettleEditions decides which editions some files lie in: by the setting where they have one, and else by
// asking finder. It returns the sets that were found that way.
func (p *Project) SettleEditions(all []editions.File, finder *editions.Finder) (found [][]string) {
	known := map[string]settings.Edition{}
	var unset []editions.File
	for _, file := range all {
		f, _ := p.at(file.Path)
		if f.Editions == nil {
			unset = append(unset, file)
		}
		for _, g := range f.editions {
			match := g.glob.Outermost(file.Path)
			if match != "" && (match != file.Path || g.extension != "" && g.extension == filepath.Ext(match)) {
				known[match] = settings.Edition("").Inner(match)
			}
		}
	}
	found = finder.Find(unset)
	// A folder comes before what it holds, so an edition that is found within another becomes part of that.
	for _, path := range slices.Sorted(slices.Values(slices.Concat(found...))) {
		known[path] = (&settings.Scopes{Editions: known}).EditionOf(path).Inner(path)
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if !maps.Equal(known, p.editions) {
		p.editions, p.shared = known, nil
	}
	return found
}
