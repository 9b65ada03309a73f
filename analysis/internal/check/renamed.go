package check

import (
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/rename"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A pairing is what the new documents and the deleted files were when they were last matched.
type pairing struct {
	texts   map[*document]*text.Text
	deleted []*rule.Source
}

// pairRenamed gives a new document the base of a deleted file that it resembles, as saving it would.
// Matching reads whole texts, so it is done again only when a sixteenth of one may have changed.
func (c *Checker) pairRenamed() {
	base, _ := c.w.Base()
	now := pairing{deleted: base.Deleted}
	stale := !slices.Equal(now.deleted, c.paired.deleted)
	for _, d := range c.documents {
		if len(now.deleted) == 0 || d.live == nil || !filepath.IsAbs(d.Key) || !c.w.IsNew(&d.Source) {
			continue
		}
		if now.texts == nil {
			now.texts = map[*document]*text.Text{}
		}
		now.texts[d] = d.Text
		stale = stale || differsMuch(c.paired.texts[d], d.Text)
	}
	if !stale && len(now.texts) == len(c.paired.texts) {
		return
	}
	c.paired = now
	bases, rebased := now.match(), false
	for _, d := range c.documents {
		rebased = rebased || d.RenamedFrom != bases[d]
		d.RenamedFrom = bases[d]
	}
	if rebased {
		c.forgetComparisons()
	}
}

func differsMuch(before, now *text.Text) bool {
	if before == nil || before == now {
		return before == nil
	}
	e := now.Since(before)
	return 16*(max(e.OldEnd, e.NewEnd)-e.Start) > now.Len()
}

func (p pairing) match() map[*document]*rule.Source {
	bases, unpaired := map[*document]*rule.Source{}, map[string]*rule.Source{}
	for _, s := range p.deleted {
		unpaired[filepath.ToSlash(s.Text.Path())] = s
	}
	var deleted, added []rename.File
	for d, t := range p.texts {
		// A document in the very place of a deleted file is that file, however little they are alike.
		path := filepath.ToSlash(d.Key)
		if bases[d] = unpaired[path]; bases[d] == nil {
			added = append(added, rename.File{Path: path, Content: t.String()})
		}
		delete(unpaired, path)
	}
	for _, s := range p.deleted {
		if path := filepath.ToSlash(s.Text.Path()); unpaired[path] != nil {
			deleted = append(deleted, rename.File{Path: path, Content: s.Text.String()})
		}
	}
	oldPaths := rename.Match(deleted, added)
	for d := range p.texts {
		if old, renamed := oldPaths[filepath.ToSlash(d.Key)]; renamed {
			bases[d] = unpaired[old]
		}
	}
	return bases
}
