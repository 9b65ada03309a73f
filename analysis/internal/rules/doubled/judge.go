package doubled

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Judge tells which runs of equal words are mistakes. A [scan.Reader] asks it.
type Judge struct{}

// Rule returns the name of the rule.
func (Judge) Rule() string { return string(Name) }

// Judge returns the finding, unless the run is meant whatever its language.
func (Judge) Judge(run scan.Run) (double token.Double, found bool) {
	if isNoWord(run.Folded) {
		return token.Double{}, false
	}
	s := site{Run: run}
	words := run.Words
	if !run.MarkupBefore && s.boundBefore(words[0].Start()) {
		words = words[1:]
	}
	if !run.MarkupAfter && s.boundAfter(words[len(words)-1].End()) {
		words = words[:len(words)-1]
	}
	if len(words) < 2 {
		return token.Double{}, false
	}
	grammar := s.grammar(words)
	s.language = grammar.Likeliest
	s.function = grammar.Function&s.language != 0
	s.english = language.IsEnglish(s.language)
	inComment := run.Comment != 0
	if !inComment && s.touchesLabel(words[0], words[1]) || s.meant(words) {
		return token.Double{}, false
	}
	double = s.finding(words)
	double.Grammar = grammar
	return double, !inComment || s.commentLine(double).isMistake()
}

// A site is a run with the text around it.
type site struct {
	scan.Run
	language language.Set // the likeliest
	english  bool         // that is English
	function bool         // the run's word is a function word in it
}

// nearby is how many bytes on each side of a run hold the words next to it.
const nearby = 48

func (s *site) slice(p token.Span) string { return s.Text[p.Start():p.End()] }

func (s *site) at(i int) byte { return ascii.At(s.Text, i) }

func (s *site) skipBlanks(i int) int {
	for ascii.IsBlank(s.at(i)) {
		i++
	}
	return i
}

func (s *site) finding(words []token.Span) token.Double {
	d := token.Double{Start: words[0].Start(), End: words[len(words)-1].End(), Word: s.Folded}
	if written := s.slice(words[1]); token.Fold(written) == s.Folded {
		d.Word = written
		d.CutStart, d.CutEnd = s.cut(words)
	}
	if d.CutStart == d.CutEnd {
		d.CutStart, d.CutEnd = d.Start, d.Start
	}
	d.Word = strings.Clone(d.Word) // or it would keep an old version of the text alive
	return d
}

// cut returns the bytes to delete so that one word of a run is left, or an empty range.
func (s *site) cut(run []token.Span) (start, end int) {
	a, b := run[0], run[len(run)-1]
	plain := true // nothing but space lies between the words
	for i := 1; i < len(run) && plain; i++ {
		plain = strings.TrimSpace(s.Text[run[i-1].End():run[i].Start()]) == ""
	}
	wrapped := strings.Contains(s.Text[a.End():b.Start()], "\n")
	switch {
	case plain && (!wrapped || len(run) > 2):
		return a.End(), b.End()
	case len(run) > 2:
		return 0, 0
	case s.at(b.End()) == ' ' && ascii.IsLetter(s.at(b.End()+1)):
		return b.Start(), b.End() + 1
	case !wrapped && s.Text[b.Start()-1] == ' ' && !s.endsCall(b):
		return b.Start() - 1, b.End()
	case s.slice(a) == s.slice(b) && a.Start()-2 >= s.Start && s.Text[a.Start()-1] == ' ' &&
		!ascii.IsSpace(s.Text[a.Start()-2]):
		return a.Start() - 1, a.End()
	case plain:
		return a.End(), b.End()
	}
	return 0, 0
}

// endsCall reports whether only a word and its space keep the mark after it out of the call before: "#emph[to] to;".
func (s *site) endsCall(word token.Span) bool {
	return s.Traits.Calls && s.at(word.Start()-2) == ']' && strings.IndexByte(";[", s.at(word.End())) >= 0
}
