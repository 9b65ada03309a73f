package scan

import (
	"slices"
	"strings"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Scanner is what a format's step calls. A step takes the offset at which the last step
// ended, reads about one block, emits its tokens and returns a greater offset.
//
// So that scanning can resume between any two steps, what a step does may depend only on:
//   - State and Guessed;
//   - the text from its offset on, up to two whole lines past the line in which it ends,
//     or as far as it tells LookedAt;
//   - the one byte before its offset.
//
// Doubled words are found within a step, so one step reads a whole paragraph or run of comments.
type Scanner struct {
	Text  string // with LF line ends; a step only reads it
	Start int    // of this step; a step only reads it
	State State
	Style token.Flag // Running, Literal or 0; a step sets it before it emits words

	reader  *Reader
	syntax  *Syntax
	guessed bool
	carried carried

	languages *Languages // nil unless code blocks are read

	tokens   *token.Builder // emitted so far
	doubles  []token.Double
	ignored  []ignore
	listings []token.Listing

	first int // index of this step's first token
	reach int // no step has read past this offset, save for lookLines

	continuation continuation
	hidden       []token.Span // the invisible markup of this step, in order
	searches     searches
	lastWords    commentWords
	ignoring     []ignore        // the suppressions that reach into this step
	ignoredUntil map[ruleSet]int // the end of the last block ignored
}

const lookLines = 2

// ByteOrderMark may start a text. The first step starts after it.
const ByteOrderMark = "\uFEFF"

// State is what a format's step hands to the next. It starts as zero, and the format says what the fields mean.
// It must hold no offsets, so that it compares equal at the same place before and after an edit further up.
type State struct {
	Dialect uint8
	Mode    uint8
	Depth   uint8
	Value   int32
	Stack   [12]uint8
}

// InParagraph is the Mode after a step that ended within a long paragraph. See [Scanner.Pause].
const InParagraph = 1

// carried is what the scanner itself hands from one step to the next.
type carried struct {
	region       ruleSet    // switched off by an open refrain-ignore-start
	pending      token.Flag // for the next word
	afterBarrier bool       // the last token of the earlier steps is a Barrier
	begun        bool       // a step has been taken
	blocks       uint8      // prose blocks read, counted only while a licence header may come
}

const startOfBlock = token.BlockStart | token.SentenceStart

var atStart = carried{pending: startOfBlock}

var scanners = sync.Pool{New: func() any { return new(Scanner) }}

func (r *Reader) newScanner(text string, f Format) *Scanner {
	s := scanners.Get().(*Scanner)
	s.Text = text
	s.reader = r
	s.syntax, s.guessed = f.syntax, f.guessed
	s.languages = f.languages
	s.carried = atStart
	s.tokens = r.vocabulary.NewBuilder(text)
	return s
}

// reserve makes room for the tokens of the whole text. The size of a container says nothing of their number.
func (s *Scanner) reserve() {
	if !s.syntax.Container {
		s.tokens.Reserve()
	}
}

func (s *Scanner) release() {
	s.tokens.Release()
	*s = Scanner{hidden: s.hidden[:0]}
	scanners.Put(s)
}

// step reads one block.
func (s *Scanner) step(pos int) int {
	if pos == 0 && strings.HasPrefix(s.Text, ByteOrderMark) {
		pos = len(ByteOrderMark)
	}
	s.begin(pos)
	s.hidden = s.hidden[:0]
	doubles := len(s.doubles)
	if s.carried.region != 0 {
		s.ignoring = append(s.ignoring, ignore{start: pos, end: regionEnd, rules: s.carried.region})
	}
	end := pos
	if pos < len(s.Text) {
		end = min(s.syntax.Step(s, pos), len(s.Text))
	}
	if !s.syntax.Code && !s.syntax.Container {
		s.muteLicence()
		s.findRuns()
	}
	if len(s.doubles) > doubles+1 { // those of DoublesOnly and of comments were found first
		slices.SortFunc(s.doubles[doubles:], func(a, b token.Double) int { return a.Start - b.Start })
	}
	if len(s.ignoring) > 0 {
		s.suppress(end, doubles)
	}
	s.carried.afterBarrier = s.endsInBarrier()
	s.carried.begun = true
	return end
}

func (s *Scanner) begin(pos int) {
	s.Start = pos
	s.first = len(s.tokens.Symbols)
	s.continuation = continuation{}
	s.searches.used = 0
}

// Embed reads text[start:end] in another syntax, as a text of its own that has no front matter.
// Both must be prose, or both code; otherwise see EmbedExcerpt.
// It all becomes part of this step, so an edit reads all of it again. The step must not end before end.
func (s *Scanner) Embed(inner *Syntax, start, end int) {
	outer := *s
	s.Text = s.Text[:end]
	s.syntax, s.State = inner, State{}
	s.carried.begun = true
	s.NewBlock()
	for pos := start; pos < end; {
		s.carried.afterBarrier = s.endsInBarrier()
		s.begin(pos)
		pos = inner.Step(s, pos)
	}
	s.NewBlock()
	s.Text, s.Start, s.first = outer.Text, outer.Start, outer.first
	s.syntax, s.State, s.Style = outer.syntax, outer.State, outer.Style
	s.carried.afterBarrier, s.carried.begun = outer.carried.afterBarrier, outer.carried.begun
	s.continuation = continuation{}
}

// Guessed reports whether the format was told from the content, in which case doubtful blocks are best kept as prose.
func (s *Scanner) Guessed() bool { return s.guessed }

// Traits returns those of the format.
func (s *Scanner) Traits() Traits { return s.syntax.Traits }

// LookedAt records that this step's result depends on the text up to offset.
func (s *Scanner) LookedAt(offset int) { s.reach = max(s.reach, offset) }

// Slice returns the text of a span.
func (s *Scanner) Slice(p token.Span) string { return s.Text[p.Start():p.End()] }
