package missed

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// moved returns where the change has put a twin that it took away, if that still has the old words of h.
// It reads all that the change wrote. The twin is its own base there, and is none of those that are left already.
func (c *change) moved(t *editedText, h diff.Hunk, gone twin, left []leftTwin) (found leftTwin, ok bool) {
	const margin = 6
	p := probe{t.now.ID, t.base, span{h.Start, h.End}}
	around := gone.shared.around(h, margin)
	pattern := corpus.NewPatterns([][]int32{t.base.Tokens.Symbols[around.start:around.end]})
	try := func(s *rule.Source, written diff.Hunk) {
		from := max(0, written.NewStart-margin)
		pattern.Scan(s.Tokens.Symbols[from:min(len(s.Tokens.Symbols), written.NewEnd+margin)], func(_, at int) bool {
			// Its offset leads out of the base, so it must not be taken for a place in the edited text's own.
			found = leftTwin{twin{id: -1, offset: from + at - around.start}, revision{s, s, nil}}
			taken := func(other leftTwin) bool { return other.now == s && other.at(h.Start) == found.at(h.Start) }
			found.shared, ok = p.sharedWith(c.w, s, found.twin)
			found.id, ok = s.ID, ok && !slices.ContainsFunc(left, taken)
			return !ok
		})
	}
	// Where there are several, the choice must not depend on which file was read first.
	for _, s := range slices.SortedFunc(slices.Values(c.w.Altered()), byKey) {
		delta := c.w.Delta(s)
		if delta == nil || c.w.Apart(t.now, s) || !c.w.EnabledIn(s, descriptor) {
			continue
		}
		for _, written := range delta.Hunks {
			if written.NewEnd-written.NewStart < margin {
				continue
			}
			if try(s, written); ok {
				return found, true
			}
		}
	}
	return found, false
}

func byKey(a, b *rule.Source) int { return cmp.Compare(a.Key, b.Key) }
