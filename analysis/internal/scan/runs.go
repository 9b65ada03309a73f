package scan

import (
	"sort"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Judge tells the runs of equal words that are mistakes from those that are meant.
// It is asked within the step that finds a run, so an edit costs only the runs that are read again.
// Its answer may depend on the text as far as a step's may (see [Scanner]), and on nothing that changes.
// What depends on a document's language is left open, in the double's Grammar.
type Judge interface {
	// Rule returns the name by which a suppression comment switches the judge's findings off.
	Rule() string
	// Judge returns the finding, if the run is a mistake. It must keep none of the run's slices.
	Judge(run Run) (double token.Double, found bool)
}

// A Run is two or more equal words that a reader sees straight after each other.
type Run struct {
	Text   string // the whole text
	Start  int    // of the step that found the run
	Traits Traits

	Words  []token.Span
	Folded string // their spelling

	// In prose, these are the tokens of the step, and First is the run's first word among them.
	Symbols    []int32
	Spans      []token.Span
	Flags      []token.Flag
	First      int
	Vocabulary *token.Vocabulary
	// Invisible markup touches the start of the first word, or the end of the last.
	MarkupBefore, MarkupAfter bool
	// In code, this is the comment that holds the run.
	Comment token.Span
}

// DoublesOnly calls read, looks for doubled words in the prose that it emits, and takes that prose back,
// so that no other rule sees it. The prose starts a block, and leaves the tokens around it as they would
// be without it. Within read, Count and the like know only read's tokens. A step of code may call it too.
func (s *Scanner) DoublesOnly(read func()) {
	first, style := s.first, s.Style
	pending, afterBarrier := s.carried.pending, s.carried.afterBarrier
	s.first = len(s.tokens.Symbols)
	s.continuation = continuation{}
	s.SetNextFlags(startOfBlock)
	read()
	s.findRuns()
	s.Retract(0)
	s.first, s.Style = first, style
	s.carried.pending, s.carried.afterBarrier = pending, afterBarrier
}

// findRuns looks through the words of this step.
func (s *Scanner) findRuns() {
	symbols := s.tokens.Symbols
	for i := s.first + 1; i < len(symbols); i++ {
		if symbols[i] != symbols[i-1] || !token.Whole(symbols[i]) {
			continue
		}
		first := i - 1
		for i < len(symbols) && symbols[i] == symbols[first] && s.adjacent(i) {
			i++
		}
		if i-first < 2 {
			continue
		}
		s.judge(Run{
			Words:  s.tokens.Spans[first:i],
			Folded: s.reader.vocabulary.Spelling(symbols[first]),

			Symbols: symbols[s.first:], Spans: s.tokens.Spans[s.first:], Flags: s.tokens.Flags[s.first:],
			First: first - s.first, Vocabulary: s.reader.vocabulary,
			MarkupBefore: s.isHidden(s.tokens.Spans[first].Start() - 1),
			MarkupAfter:  s.isHidden(s.tokens.Spans[i-1].End()),
		})
	}
}

// isHidden reports whether this step has passed over text[i] as invisible markup.
func (s *Scanner) isHidden(i int) bool {
	n := sort.Search(len(s.hidden), func(k int) bool { return s.hidden[k].End() > i })
	return n < len(s.hidden) && s.hidden[n].Start() <= i
}

func (s *Scanner) judge(run Run) {
	if s.reader.judge == nil {
		return
	}
	run.Text, run.Start, run.Traits = s.Text, s.Start, s.syntax.Traits
	if double, found := s.reader.judge.Judge(run); found {
		s.doubles = append(s.doubles, double)
	}
}

// adjacent reports whether a reader sees token i straight after the one before it.
func (s *Scanner) adjacent(i int) bool {
	if s.tokens.Flags[i]&token.Joined == 0 || (s.tokens.Flags[i]|s.tokens.Flags[i-1])&token.Literal != 0 {
		return false
	}
	gap := s.Text[s.tokens.Spans[i-1].End():s.tokens.Spans[i].Start()]
	return strings.Contains(gap, "\n") || !isColumnGap(gap, s.tokens.Flags[i]&token.Running != 0)
}

// isColumnGap reports whether the gap between two words of a line is too wide for a sentence.
func isColumnGap(gap string, running bool) bool {
	return strings.Contains(gap, "\t") || strings.Contains(gap, "   ") || !running && strings.Contains(gap, "  ")
}
