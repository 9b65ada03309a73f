package align

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// firmRun is the weight of a run that does not match by chance.
const firmRun = 3 * Word

// firmEdges says which runs may start a stretch and which may end one. A firm run may. So may
// a short one that is tied to such a run by a gap no longer than itself, within one block,
// and one that opens or closes, in both texts, the sentence that such a run reaches into.
func (al *Aligner) firmEdges(a, b *Side) (starts, ends []bool) {
	n := len(al.runs)
	edges := make([]bool, 2*n)
	starts, ends = edges[:n], edges[n:]
	// apart reports whether a word after the run before, up to the first of the run after, has the flag.
	apart := func(before, after run, flag token.Flag) bool {
		return anyHas(a.Flags[before.a+before.length:after.a+1], flag) ||
			anyHas(b.Flags[before.b+before.length:after.b+1], flag)
	}
	tied := func(short, before, after run) bool {
		return short.length >= max(after.a-before.a, after.b-before.b)-before.length &&
			!apart(before, after, token.BlockStart)
	}
	inSentence := false
	for i, r := range al.runs {
		inSentence = inSentence && !apart(al.runs[i-1], r, token.SentenceStart)
		ends[i] = r.weight >= firmRun || i > 0 && ends[i-1] && tied(r, al.runs[i-1], r) ||
			inSentence && a.closesSentence(r.a+r.length) && b.closesSentence(r.b+r.length)
		inSentence = inSentence || ends[i]
	}
	inSentence = false
	for i, r := range slices.Backward(al.runs) {
		inSentence = inSentence && !apart(r, al.runs[i+1], token.SentenceStart)
		starts[i] = r.weight >= firmRun || i < n-1 && starts[i+1] && tied(r, r, al.runs[i+1]) ||
			inSentence && a.opensSentence(r.a) && b.opensSentence(r.b)
		inSentence = inSentence || starts[i]
	}
	return starts, ends
}

func anyHas(flags []token.Flag, flag token.Flag) bool {
	return slices.ContainsFunc(flags, func(f token.Flag) bool { return f&flag != 0 })
}

func (s *Side) opensSentence(at int) bool {
	const opener = token.Running | token.SentenceStart
	return s.Flags[at]&opener == opener
}

// closesSentence reports whether a sentence of running prose stops just before end.
func (s *Side) closesSentence(end int) bool {
	return s.Flags[end-1]&token.Running != 0 &&
		(end == len(s.Symbols) || s.Symbols[end] == token.Barrier || s.Flags[end]&token.SentenceStart != 0)
}
