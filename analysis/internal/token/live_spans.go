package token

import "github.com/refrain-lsp/refrain/internal/tiered"

// liveSpans holds the spans of a stream that is edited. An edit moves all later spans, both along the stream and
// along the text, but touches only those of two blocks: the layout does the one, and a sum for each block the other.
type liveSpans struct {
	layout tiered.Layout
	slots  []Span // less the offset of their block
	// offsets has what is to be added to the spans of each block.
	offsets []Span
	length  int
}

func (s *liveSpans) at(i int) Span {
	return s.slots[s.layout.Slot(int32(i))] + s.offsets[uint(i)/tiered.BlockSize]
}

// replace puts with in place of spans [from, to), and moves the later ones by shift bytes.
func (s *liveSpans) replace(from, to int, with []Span, shift int) {
	end := from + len(with)
	s.grow(s.length + end - to)
	s.layout.Shift(int32(to), int32(s.length), int32(end-to), s.move)
	s.length += end - to
	for i, span := range with {
		s.slots[s.layout.Slot(int32(from+i))] = span - s.offsets[(from+i)/tiered.BlockSize]
	}
	by, block := Span(shift)<<32+Span(shift), end/tiered.BlockSize+1
	for i := end; i < min(s.length, block*tiered.BlockSize); i++ {
		s.slots[s.layout.Slot(int32(i))] += by
	}
	for ; block < len(s.offsets); block++ {
		s.offsets[block] += by
	}
}

func (s *liveSpans) grow(length int) {
	if length <= len(s.slots) {
		return
	}
	slots := make([]Span, length+room(length))
	copy(slots, s.slots)
	s.slots = slots
	s.layout.Grow(len(slots))
	for len(s.offsets)*tiered.BlockSize < len(slots) {
		s.offsets = append(s.offsets, 0)
	}
}

// room is how many items an array of n gets beyond those. Growing as append does would waste a quarter.
func room(n int) int { return n/32 + 16 }

func (s *liveSpans) move(to, from, n int32) {
	moved := s.slots[to : to+n]
	copy(moved, s.slots[from:])
	if by := s.offsets[from/tiered.BlockSize] - s.offsets[to/tiered.BlockSize]; by != 0 {
		for i := range moved {
			moved[i] += by
		}
	}
}
