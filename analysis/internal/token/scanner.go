package token

import "strings"

// A scanner reads a text in steps. A step function takes the offset at which the last step
// ended, reads about one block, emits its tokens and returns a greater offset.
//
// So that reading can resume between any two steps, what a step does may depend only on:
//   - scanner.state and scanner.format;
//   - the text from its offset on, up to lookLines whole lines past the line in which it ends,
//     or as far as it tells see;
//   - the one byte before its offset.
//
// Doubled words are found within a step, so one step reads a whole paragraph or run of comments.
type scanner struct {
	vocabulary *Vocabulary
	text       string
	format     Format
	state      state

	Stream  // emitted so far
	doubles []Double
	ignored []ignore

	start int // of this step
	first int // index of its first token
	reach int // no step has read past this offset, save for lookLines

	style     Flag // Running or Literal, for the words now being read
	glue      glue
	searches  searches
	brackets  []bracket
	ignoring  []ignore // the suppressions that reach into this step
	lastWords commentWords

	ignoredUntil [allRules + 1]int // for each set of rules, the end of the last block ignored

	cache *cache
	key   []byte
}

const lookLines = 2

// state is all that one step hands to the next. It holds no offsets, so it compares equal
// at the same place before and after an edit further up.
type state struct {
	pending      Flag  // for the next word
	afterBarrier bool  // the last token of the earlier steps is a Barrier
	region       rules // switched off by an open refrain-ignore-start
	begun        bool  // a step has been taken
	blocks       uint8 // prose blocks read, counted only while a licence header may come

	prose proseState
	code  codeState
}

// proseState is shared by the prose formats, of which a text has one.
type proseState struct {
	mode   uint8
	depth  uint8
	indent int32
	nest   [12]uint8
}

// maxPooled is the number of tokens above which a scanner's buffers are not worth keeping.
const maxPooled = 1 << 18

func (v *Vocabulary) newScanner(text string, f Format) *scanner {
	s, ok := v.scanners.Get().(*scanner)
	if !ok {
		s = &scanner{vocabulary: v, cache: new(cache)}
	}
	s.text, s.format = text, f
	s.state.pending = BlockStart | SentenceStart
	return s
}

// reserve makes room for the tokens of the whole text, as appending would copy them many times.
func (s *scanner) reserve() {
	if n := len(s.text)/5 + 16; n > cap(s.Symbols) {
		s.Symbols, s.Flags, s.spans = make([]int32, 0, n), make([]Flag, 0, n), make([]span, 0, n)
	}
}

func (s *scanner) release() {
	kept := scanner{vocabulary: s.vocabulary, cache: s.cache}
	if cap(s.Symbols) <= maxPooled && cap(s.key) <= maxPooled {
		kept.Stream = Stream{Symbols: s.Symbols[:0], Flags: s.Flags[:0], spans: s.spans[:0]}
		kept.key, kept.brackets = s.key, s.brackets[:0]
	}
	*s = kept
	s.vocabulary.scanners.Put(s)
}

// step reads one block.
func (s *scanner) step(pos int) int {
	if pos == 0 && strings.HasPrefix(s.text, byteOrderMark) {
		pos = len(byteOrderMark)
	}
	s.start, s.first = pos, len(s.Symbols)
	s.glue, s.searches.used, s.lastWords = glue{}, 0, commentWords{}
	doubles := len(s.doubles)
	if s.state.region != 0 {
		s.ignoring = append(s.ignoring, ignore{start: pos, end: regionEnd, rules: s.state.region})
	}
	end := pos
	if pos < len(s.text) {
		end = min(formats[s.format.kind].step(s, pos), len(s.text))
	}
	if s.format.kind != codeKind {
		s.muteLicence()
		s.findDoubles()
	}
	if len(s.ignoring) > 0 {
		s.suppress(end, doubles)
	}
	s.state.afterBarrier, s.state.begun = s.endsInBarrier(), true
	return end
}

const byteOrderMark = "\uFEFF"

// see records that this step's result depends on the text up to offset.
func (s *scanner) see(offset int) { s.reach = max(s.reach, offset) }

func (s *scanner) emit(symbol int32, start, end int, flags Flag) {
	s.Symbols = append(s.Symbols, symbol)
	s.Flags = append(s.Flags, flags)
	s.spans = append(s.spans, newSpan(start, end))
}

// emitCode emits text[start:end] as one token of code.
func (s *scanner) emitCode(start, end int, flags Flag) {
	s.emit(s.codeSymbol(start, end), start, end, flags)
}

// mute emits a Barrier for the muted block that starts at pos.
func (s *scanner) mute(pos int) {
	if !s.endsInBarrier() {
		s.emit(Barrier, pos, pos, 0)
	}
	s.state.pending = BlockStart | SentenceStart
}

func (s *scanner) endsInBarrier() bool {
	if n := len(s.Symbols); n > s.first {
		return s.Symbols[n-1] == Barrier
	}
	return s.state.afterBarrier
}

// retract takes back the tokens from index n on, which this step emitted.
func (s *scanner) retract(n int) {
	if n < len(s.Symbols) {
		s.state.pending = s.Flags[n] & (BlockStart | SentenceStart | Item)
		s.Symbols, s.Flags, s.spans = s.Symbols[:n], s.Flags[:n], s.spans[:n]
	}
	s.glue = glue{}
}

// newBlock says that the next word starts a paragraph, heading, item or cell.
func (s *scanner) newBlock() { s.state.pending = s.state.pending&Item | BlockStart | SentenceStart }

// newItem says that the next word starts a list item or a description.
func (s *scanner) newItem() { s.state.pending = Item | BlockStart | SentenceStart }

// part says that something visible stands before the next word.
func (s *scanner) part() { s.state.pending &^= Joined }
