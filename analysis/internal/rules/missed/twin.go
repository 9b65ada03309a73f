package missed

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// maxOccurrences is how often the words at an edit may occur before they count as stock text, unread.
const maxOccurrences = 200

// A span is tokens [start, end).
type span struct{ start, end int }

func (s span) moved(by int) span { return span{s.start + by, s.end + by} }

func (s span) holds(inner span) bool { return s.start <= inner.start && inner.end <= s.end }

// covers reports whether h takes out tokens of s, or puts some in among them.
func (s span) covers(h diff.Hunk) bool { return s.holds(probe{span: span{h.Start, h.End}}.needed()) }

// A twin is another place of the base that had the words around an edit.
type twin struct {
	id corpus.ID
	// shared is the words that both have, in the edited text's base. The twin has them offset tokens further on.
	shared span
	offset int
}

// A probe is the tokens of a base that an edit took out, or the gap where it put some in.
type probe struct {
	in   corpus.ID
	base *rule.Source
	span
}

// needed returns the tokens that a twin must share: for an insertion, a word on either side.
func (p probe) needed() span {
	if p.start == p.end {
		return span{p.start - 1, p.end + 1}
	}
	return p.span
}

func (p probe) inCode() bool { return p.base.Tokens.IsCode(p.start) }

// minimum returns the weight of the shortest twin.
func minimum(w *rule.Workspace, code bool) int {
	if code {
		return w.Settings.MinTokens * align.Word
	}
	return w.Settings.MinWords * align.Word
}

// seeds returns the tokens that end with the edit, and those that start with it, each half as long
// as a twin. Every twin holds one of the two. A seed is empty if the text or a muted block cuts it short.
func (p probe) seeds(minimum int) [2]span {
	symbols, needed := p.base.Tokens.Symbols, p.needed()
	if needed.start < 0 || needed.end > len(symbols) {
		return [2]span{}
	}
	half := max(minimum/2, 1)
	reach := func(from, step int) (to int, ok bool) {
		for weight := 0; weight < half; from += step {
			if from < 0 || from >= len(symbols) || symbols[from] == token.Barrier {
				return 0, false
			}
			weight += align.WeightOf(symbols[from])
		}
		return from, true
	}
	var seeds [2]span
	if before, ok := reach(needed.end-1, -1); ok {
		seeds[0] = span{before + 1, needed.end}
	}
	if end, ok := reach(needed.start, 1); ok {
		seeds[1] = span{needed.start, end}
	}
	return seeds
}

// findTwins returns the twins of each probe, in one search.
func findTwins(w *rule.Workspace, probes []probe) [][]twin {
	var patterns [][]int32
	var starts, owners []int
	for i, p := range probes {
		for _, seed := range p.seeds(minimum(w, p.inCode())) {
			if seed.start < seed.end {
				patterns = append(patterns, p.base.Tokens.Symbols[seed.start:seed.end])
				starts, owners = append(starts, seed.start), append(owners, i)
			}
		}
	}
	candidates := make([][]twin, len(probes))
	for i, occurrences := range w.LocateInBase(patterns, maxOccurrences) {
		for _, o := range occurrences {
			candidates[owners[i]] = append(candidates[owners[i]], twin{id: o.ID, offset: o.At - starts[i]})
		}
	}
	twins := make([][]twin, len(probes))
	for i, p := range probes {
		slices.SortFunc(candidates[i], func(a, b twin) int {
			return cmp.Or(cmp.Compare(w.Source(a.id).Key, w.Source(b.id).Key), a.offset-b.offset)
		})
		for _, t := range slices.Compact(candidates[i]) {
			if t.id == p.in && t.offset == 0 {
				continue
			}
			var ok bool
			if t.shared, ok = p.sharedWith(w, w.BaseOf(w.Source(t.id)), t); ok {
				twins[i] = append(twins[i], t)
			}
		}
	}
	return twins
}

// sharedWith returns the words around p that other has too, and whether they make a twin.
func (p probe) sharedWith(w *rule.Workspace, other *rule.Source, t twin) (shared span, ok bool) {
	least := minimum(w, p.inCode())
	if shared, ok = p.equalRun(other.Tokens.Symbols, t.offset, 4*least/align.Word); !ok {
		return shared, false
	}
	symbols := p.base.Tokens.Symbols
	if distance := max(t.offset, -t.offset); t.id == p.in && distance < shared.end-shared.start {
		// The two overlap, as neighbours in a row of three do. One period around the edit is theirs alone.
		start := max(shared.start, min((p.start+p.end-distance)/2, shared.end-distance))
		shared = span{start, start + distance}
	}
	if p.inCode() {
		head, tail := p.base.Tokens.RaggedEdges(p.base.Text, shared.start, shared.end)
		shared = span{shared.start + head, shared.end - tail}
		ok = shared.start < shared.end && max(lines(p.base, shared), lines(other, shared.moved(t.offset))) >= w.Settings.MinLines
	} else {
		ok = p.withoutChance(other, t.offset, shared).holds(p.needed())
	}
	if !ok || !shared.holds(p.needed()) {
		return shared, false
	}
	words := symbols[shared.start:shared.end]
	return shared, align.Weight(words) >= least && !isPeriodic(words)
}

// equalRun returns the run around p that other has offset tokens further on, up to reach tokens each way.
func (p probe) equalRun(other []int32, offset, reach int) (run span, ok bool) {
	symbols, needed := p.base.Tokens.Symbols, p.needed()
	equal := func(i int) bool {
		return min(i, i+offset) >= 0 && i < len(symbols) && i+offset < len(other) &&
			symbols[i] == other[i+offset] && symbols[i] != token.Barrier
	}
	run = span{needed.start, needed.start}
	for run.end < needed.end+reach && equal(run.end) {
		run.end++
	}
	for run.start > needed.start-reach && equal(run.start-1) {
		run.start--
	}
	return run, run.end >= needed.end
}

// withoutChance cuts off the few words that match beyond the shared sentences, such as the
// last word of two different headings, or the end of two different sentences.
func (p probe) withoutChance(other *rule.Source, offset int, shared span) span {
	const always, atMost = 3, 8
	border := func(i int) bool { return p.base.StartsSentence(i) && other.StartsSentence(i+offset) }
	// trim returns the border within a few words of an edge, if more of the sentence lies beyond the edge than before it.
	trim := func(edge, inwards int) int {
		for length := range min(atMost+1, shared.end-shared.start) {
			if !border(edge + length*inwards) {
				continue
			}
			beyond := 0
			for beyond < length && !p.base.StartsSentence(edge-beyond*inwards) {
				beyond++
			}
			if length <= always || beyond == length {
				return edge + length*inwards
			}
			break
		}
		return edge
	}
	return span{trim(shared.start, 1), trim(shared.end, -1)}
}

func lines(s *rule.Source, tokens span) int { return s.Lines(tokens.start, tokens.end) }

// isPeriodic reports whether words are a short unit over and over, as in a table of ones.
func isPeriodic(words []int32) bool {
	for period := 1; 3*period <= len(words); period++ {
		if diff.Prefix(words, words[period:]) == len(words)-period {
			return true
		}
	}
	return false
}
