package doubled

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// maxNeighbours is how many words on each side of a run tell its language.
const maxNeighbours = 20

// A neighbour is a word in the same paragraph or comment as a run.
type neighbour struct {
	token.Span
	folded string
	flags  token.Flag
}

// proseAround returns the words near the run in its block, the run's own among them.
func (s *site) proseAround() (words []neighbour) {
	from, to := s.First, s.First+len(s.Words)
	for from > max(0, s.First-maxNeighbours) && s.Flags[from]&token.BlockStart == 0 {
		from--
	}
	for last := min(len(s.Spans), to+maxNeighbours); to < last && s.Flags[to]&token.BlockStart == 0; {
		to++
	}
	words = make([]neighbour, 0, to-from)
	for i := from; i < to; i++ {
		if s.Symbols[i] != token.Barrier {
			words = append(words, neighbour{s.Spans[i], s.Vocabulary.Spelling(s.Symbols[i]), s.Flags[i]})
		}
	}
	return words
}

// commentAround is proseAround for a comment, whose words are no tokens.
func (s *site) commentAround() (words []neighbour) {
	from := max(s.Comment.Start(), s.Words[0].Start()-maxContext)
	text := s.Text[from:min(s.Comment.End(), s.Words[len(s.Words)-1].End()+maxContext)]
	last := 0
	for start, end := range token.EachWord(text) {
		var flags token.Flag
		if gap := text[last:start]; len(gap) > 1 && strings.ContainsAny(gap, ".!?") {
			flags = token.SentenceStart
		}
		words = append(words, neighbour{token.NewSpan(from+start, from+end), token.Fold(text[start:end]), flags})
		last = end
	}
	return words
}

// grammar returns what each language makes of a run, and which of them its sentence may be in.
// If the sentence does not tell, the rest of its paragraph is asked.
func (s *site) grammar(run []token.Span) token.Grammar {
	var words []neighbour
	if s.Comment != 0 {
		words = s.commentAround()
	} else {
		words = s.proseAround()
	}
	first := max(0, slices.IndexFunc(words, func(w neighbour) bool { return w.End() > run[0].Start() }))
	end := min(len(words), first+len(run))
	from, to := first, end
	for from > 0 && words[from].flags&token.SentenceStart == 0 {
		from--
	}
	for to < len(words) && words[to].flags&token.SentenceStart == 0 {
		to++
	}
	double := s.double(run, words[from:first+1], words[end-1:to])
	g := language.Judge(double)

	var tally language.Tally
	tally.AddDouble(double, g.Good)
	s.count(&tally, words[from:first+1], words[end:to])
	if !tally.Telling() {
		s.count(&tally, words[:from], words[to:])
	}
	g.Possible, g.Likeliest = tally.Guess()
	return g
}

func (s *site) count(tally *language.Tally, before, after []neighbour) {
	for _, side := range [][]neighbour{before, after} {
		for _, w := range side {
			if w.flags&token.Literal == 0 {
				tally.Add(w.folded, s.slice(w.Span))
			}
		}
	}
}

// double describes a run, given its sentence up to its first word and from its last.
func (s *site) double(run []token.Span, head, tail []neighbour) *language.Double {
	first, second := s.slice(run[0]), s.slice(run[1])
	d := &language.Double{
		Word: s.Folded, Times: len(run), Next: ".",
		Before: append(make([]string, 0, len(head)), "."), Later: make([]string, 0, len(tail)-1),
		Capitals:  first == second && first == strings.ToUpper(first),
		LowerCase: second == strings.ToLower(second),
	}
	for i, w := range head[:len(head)-1] {
		if d.Before = append(d.Before, s.classOf(w)); s.partsClauses(w, head[i+1]) {
			d.Before = append(d.Before, ",")
		}
	}
	for i := 1; i < len(tail) && !s.partsClauses(tail[i-1], tail[i]); i++ {
		d.Later = append(d.Later, s.classOf(tail[i]))
	}
	if len(tail) > 1 {
		if d.Next = tail[1].folded; s.partsClauses(tail[0], tail[1]) {
			d.Next = ","
		}
	}
	return d
}

// classOf returns the word itself, or language.Noun.
func (s *site) classOf(w neighbour) string {
	written := s.slice(w.Span)
	if w.flags&token.SentenceStart == 0 && isCapitalised(written) && !isAcronym(written) && !language.IsCommon(w.folded) {
		return language.Noun
	}
	return w.folded
}

// partsClauses reports whether a comma, or a mark that does its work, stands between two words.
func (s *site) partsClauses(a, b neighbour) bool {
	return b.flags&token.Joined == 0 && strings.ContainsAny(s.Text[a.End():b.Start()], ",;:(–—")
}
