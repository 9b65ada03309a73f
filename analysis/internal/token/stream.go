package token

import "sort"

// A Flag says how a token stands among its neighbours.
type Flag = uint8

// The flags of a word in a [RuleStream].
const (
	BlockStart    Flag = 1 << iota // first word of a paragraph, heading, list item or cell
	SentenceStart                  // first word of a sentence
	Joined                         // only space or invisible markup since the previous word
	Running                        // running prose: not a heading, table, aligned columns, field list or inline code
	Literal                        // inside inline code
	Item                           // first word of a list item or of a term's description
	Capital                        // starts with a capital from A to Z
	// Code marks a token of code. It has no other flag, but for SentenceStart where a line starts whose break is
	// escaped. In a text that has both, a Barrier always parts code from prose.
	Code
)

// A Stream is a sequence of tokens, each with a symbol and a span of bytes.
// Spans are in order and do not overlap, but see Comments.
type Stream struct {
	Symbols []int32
	Flags   []Flag // nil in a search stream
	Seen    []Seen // in order, in a search stream from [SeenWords] or [LiveWords]
	// Comments is 0, or the first word of the comments of code. Those follow all the code and a Barrier,
	// from which the spans start over.
	Comments int

	packed packedSpans
	words  *wordStarts // of a stream from [SeenWords]
	live   *liveTokens
}

// A Span is a range of bytes. It holds its start above its end, so that one addition moves both.
type Span uint64

// NewSpan returns the span [start, end).
func NewSpan(start, end int) Span { return Span(start)<<32 | Span(end) }

// Start returns the offset of the first byte.
func (s Span) Start() int { return int(s >> 32) }

// End returns the offset past the last byte.
func (s Span) End() int { return int(uint32(s)) }

// Span returns the bytes of token i.
func (s *Stream) Span(i int) (start, end int) {
	if s.packed.sizes != nil {
		return s.packed.at(i)
	}
	if s.words != nil {
		return s.words.at(i)
	}
	at := s.live.spans.at(i)
	return at.Start(), at.End()
}

// AppendSpans appends the spans of all tokens. For a closed file that is far cheaper than asking for each.
func (s *Stream) AppendSpans(to []Span) []Span {
	if s.packed.sizes == nil {
		for i := range s.Symbols {
			to = append(to, s.live.spans.at(i))
		}
		return to
	}
	at, long := Span(0), s.packed.long
	for _, size := range s.packed.sizes {
		if size[0] == longSpan {
			at, long = long[0], long[1:]
		} else {
			start := at.End() + int(size[0])
			at = NewSpan(start, start+int(size[1]))
		}
		to = append(to, at)
	}
	return to
}

// IsCode reports whether token i of a rule stream is code. A Barrier is not, nor is what lies outside the stream.
func (s *Stream) IsCode(i int) bool { return uint(i) < uint(len(s.Flags)) && s.Flags[i]&Code != 0 }

// Search returns the first token that ends after offset, or the number of tokens.
// It returns the word of a comment only if offset lies in it.
func (s *Stream) Search(offset int) int {
	if s.Comments > 0 {
		return s.searchLayers(offset)
	}
	return s.SearchAmong(0, len(s.Symbols), offset)
}

// SearchAmong returns the first of tokens [from, to) that ends after offset, or else to.
func (s *Stream) SearchAmong(from, to, offset int) int {
	return from + sort.Search(to-from, func(i int) bool {
		_, end := s.Span(from + i)
		return end > offset
	})
}

// exact copies a slice and leaves no room to grow.
func exact[T any](from []T) []T {
	if len(from) == 0 {
		return nil
	}
	to := make([]T, len(from))
	copy(to, from)
	return to
}

const (
	spanGroup = 32
	longSpan  = 0xFF
)

// packedSpans holds two bytes a token: the gap since the previous token, and the length.
// A token for which either is too large has the gap longSpan, and is listed in long.
type packedSpans struct {
	sizes  [][2]uint8
	groups []spanBase // one for each spanGroup tokens
	long   []Span
}

type spanBase struct {
	end  uint32 // of the token before the group
	long uint32 // index of the group's first long span
}

func packSpans(spans []Span) packedSpans {
	p := packedSpans{
		sizes:  make([][2]uint8, len(spans)),
		groups: make([]spanBase, (len(spans)+spanGroup-1)/spanGroup),
	}
	end := 0
	for i, s := range spans {
		if i%spanGroup == 0 {
			p.groups[i/spanGroup] = spanBase{uint32(end), uint32(len(p.long))}
		}
		if gap, length := s.Start()-end, s.End()-s.Start(); uint(gap) < longSpan && length <= 0xFF {
			p.sizes[i] = [2]uint8{uint8(gap), uint8(length)}
		} else {
			p.sizes[i][0] = longSpan
			p.long = append(p.long, s)
		}
		end = s.End()
	}
	p.long = exact(p.long)
	return p
}

func (p *packedSpans) at(i int) (start, end int) {
	base := p.groups[i/spanGroup]
	end = int(base.end)
	for _, size := range p.sizes[i-i%spanGroup : i+1] {
		if size[0] == longSpan {
			start, end = p.long[base.long].Start(), p.long[base.long].End()
			base.long++
		} else {
			start = end + int(size[0])
			end = start + int(size[1])
		}
	}
	return start, end
}
