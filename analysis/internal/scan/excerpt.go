package scan

import (
	"sort"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// An Excerpt is a text that lies in another in pieces, or escaped: the strings of a notebook's cell, or the
// lines of a comment without their marks. Its pieces are added in order. The zero Excerpt is empty.
//
// A fix may delete all from a word of one piece to a word of a later one. So either that must leave the outer text
// valid, or the excerpt must have more than space between the two.
type Excerpt struct {
	text   []byte
	pieces []piece
}

// A piece stands for the bytes from of the outer text, and reaches in the excerpt from at to the next piece.
type piece struct {
	at   int
	from token.Span
}

// maxPieces bounds the memory that a text of nothing but escapes takes. Later pieces are not read.
const maxPieces = 1 << 19

// Copy adds text[start:end] as it is.
func (e *Excerpt) Copy(text string, start, end int) { e.Put(start, end, text[start:end]) }

// Put adds shown, which stands for the bytes [start, end) of the outer text. Those may be none.
// Unless the two are equally long, shown must hold at most one token.
func (e *Excerpt) Put(start, end int, shown string) {
	if shown != "" && len(e.pieces) < maxPieces {
		e.pieces = append(e.pieces, piece{len(e.text), token.NewSpan(start, end)})
		e.text = append(e.text, shown...)
	}
}

// Blank turns the excerpt's own bytes [start, end) into spaces.
func (e *Excerpt) Blank(start, end int) {
	for i := start; i < end; i++ {
		e.text[i] = ' '
	}
}

// String returns the text.
func (e *Excerpt) String() string { return string(e.text) }

// locate returns the bytes of the outer text that stand for byte i.
func (e *Excerpt) locate(i int) (start, end int) {
	k := sort.Search(len(e.pieces), func(k int) bool { return e.pieces[k].at > i }) - 1
	p, next := e.pieces[k], len(e.text)
	if k+1 < len(e.pieces) {
		next = e.pieces[k+1].at
	}
	if start, end = p.from.Start(), p.from.End(); end-start != next-p.at {
		return start, end
	}
	return start + i - p.at, start + i - p.at + 1
}

// outer returns the range of the outer text that stands for bytes [start, end).
func (e *Excerpt) outer(start, end int) (from, to int) {
	if start >= len(e.text) {
		_, to = e.locate(len(e.text) - 1)
		return to, to
	}
	from, _ = e.locate(start)
	if start >= end {
		return from, from
	}
	_, to = e.locate(min(end, len(e.text)) - 1)
	return from, to
}

// EmbedExcerpt reads an excerpt of this step's text in another syntax, as a text of its own that has no front matter.
// All that it finds stands at its place in the outer text. One of the two syntaxes may be code and the other
// prose: a Barrier stands before and after the excerpt. The step must not end before the excerpt does.
func (s *Scanner) EmbedExcerpt(inner *Syntax, e *Excerpt) { s.readExcerpt(inner, e, true) }

// DoublesInExcerpt is EmbedExcerpt for a text that only doubled-word reads. It emits no token.
func (s *Scanner) DoublesInExcerpt(inner *Syntax, e *Excerpt) { s.readExcerpt(inner, e, false) }

func (s *Scanner) readExcerpt(syntax *Syntax, e *Excerpt, emit bool) {
	if len(e.text) == 0 {
		return
	}
	inner := s.reader.newScanner(e.String(), syntax.Format().WithCodeBlocks(s.languages))
	defer inner.release()
	inner.carried.begun = true
	inner.carried.region, inner.carried.blocks = s.carried.region, s.carried.blocks
	for pos := 0; pos < len(inner.Text); {
		pos = inner.step(pos)
	}
	s.takeDoubles(inner, e)
	s.takeSuppressions(inner, e)
	if emit {
		s.takeTokens(inner, e)
		s.carried.blocks = inner.carried.blocks
	}
}

// Quote is EmbedExcerpt for a text that is only shown, as an example is: its suppression comments end with it.
func (s *Scanner) Quote(syntax *Syntax, e *Excerpt) {
	if len(e.text) == 0 {
		return
	}
	inner := s.reader.newScanner(e.String(), syntax.Format())
	defer inner.release()
	inner.carried.begun, inner.carried.blocks = true, headerBlocks
	for pos := 0; pos < len(inner.Text); {
		pos = inner.step(pos)
	}
	s.takeDoubles(inner, e)
	for _, g := range inner.ignored {
		if g.file {
			g = ignore{end: len(e.text), rules: g.rules}
		}
		g.start, g.end = e.outer(g.start, g.end)
		s.ignoring = append(s.ignoring, g)
	}
	s.takeTokens(inner, e)
}

func (s *Scanner) takeTokens(inner *Scanner, e *Excerpt) {
	start, end := e.outer(0, len(e.text))
	s.Mute(start)
	if inner.syntax.Code {
		s.listings = append(s.listings, token.Listing{Start: start, End: end, Keywords: inner.syntax.Keywords})
	}
	for _, l := range inner.listings {
		l.Start, l.End = e.outer(l.Start, l.End)
		s.listings = append(s.listings, l)
	}
	last := start // the end of the last token
	for i, symbol := range inner.tokens.Symbols {
		if symbol == token.Barrier {
			s.Mute(last)
			continue
		}
		p, flags := inner.tokens.Spans[i], inner.tokens.Flags[i]
		if flags&token.Code != 0 && i > 0 && strings.Contains(inner.Text[inner.tokens.Spans[i-1].End():p.Start()], "\n") {
			flags |= token.SentenceStart
		}
		from, to := e.outer(p.Start(), p.End())
		if from = max(from, last); from < to {
			s.tokens.Append(symbol, from, to, flags)
			last = to
		}
	}
	s.Mute(end)
}

func (s *Scanner) takeDoubles(inner *Scanner, e *Excerpt) {
	for _, d := range inner.doubles {
		d.Start, d.End = e.outer(d.Start, d.End)
		d.CutStart, d.CutEnd = e.outer(d.CutStart, d.CutEnd)
		if d.CutStart < d.Start-1 || d.CutEnd > d.End+1 { // the space beside the words is no plain one
			d.CutStart, d.CutEnd = d.Start, d.Start
		}
		s.doubles = append(s.doubles, d)
	}
}

// takeSuppressions also lets a region that is still open at the end of the excerpt go on in the outer text.
func (s *Scanner) takeSuppressions(inner *Scanner, e *Excerpt) {
	start, end := e.outer(0, len(e.text))
	if s.carried.region|inner.carried.region != 0 {
		s.setRegion(start, 0)
		s.setRegion(end, inner.carried.region)
	}
	for _, g := range inner.ignored {
		if g.start, g.end = e.outer(g.start, g.end); g.file {
			s.ignored = append(s.ignored, g)
		} else {
			s.ignoring = append(s.ignoring, g)
		}
	}
}
