package missed

import (
	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
)

// counting returns the twins of an edit that lie in no other edition, and that the settings
// of both places take for twins. They were found under the widest settings of any folder.
func (c *change) counting(t *editedText, h diff.Hunk, twins []twin) (kept []twin) {
	w, p := c.w, probe{t.now.ID, t.base, span{h.Start, h.End}}
	for _, found := range twins {
		other := w.Source(found.id)
		if w.Apart(t.now, other) || !w.EnabledIn(t.now, descriptor) || !w.EnabledIn(other, descriptor) {
			continue
		}
		here, there := w.SettingsOf(t.now), w.SettingsOf(other)
		least, leastLines := max(here.MinWords, there.MinWords), w.Settings.MinLines
		if p.inCode() {
			least, leastLines = max(here.MinTokens, there.MinTokens), max(here.MinLines, there.MinLines)
		}
		if least*align.Word > minimum(w, p.inCode()) || leastLines > w.Settings.MinLines {
			base := w.BaseOf(other)
			run, _ := p.equalRun(base.Tokens.Symbols, found.offset, 4*least)
			if align.Weight(p.base.Tokens.Symbols[run.start:run.end]) < least*align.Word ||
				p.inCode() && max(lines(p.base, run), lines(base, run.moved(found.offset))) < leastLines {
				continue
			}
		}
		kept = append(kept, found)
	}
	return kept
}
