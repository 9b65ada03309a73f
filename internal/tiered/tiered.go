// Package tiered lays out a sequence so that an item is found in constant time, and an insertion or a
// deletion costs about the square root of the length, wherever the one before it was.
//
// It is a tiered vector: the slots are cut into blocks, and each block is a ring. To move a whole block along
// by one, its ring is turned, and only the item that passes into the next block is copied.
// The caller holds the arrays, which may be several.
package tiered

// BlockSize is the number of slots in a block.
const BlockSize = 1 << blockBits

const (
	blockBits = 12
	inBlock   = BlockSize - 1
)

// A Layout maps positions to slots. The zero Layout has none.
// A position and its slot lie in the same block, and in a last block that is not whole they are equal.
type Layout struct{ turns []int32 }

// Grow makes the layout cover so many slots. The arrays may grow at their ends, but never shrink.
func (l *Layout) Grow(slots int) {
	for len(l.turns)*BlockSize < slots {
		l.turns = append(l.turns, 0)
	}
}

// Slot returns where the item at a position is kept.
func (l *Layout) Slot(position int32) int32 {
	return position&^inBlock | (position+l.turns[position>>blockBits])&inBlock
}

// Position is the inverse of Slot.
func (l *Layout) Position(slot int32) int32 {
	return slot&^inBlock | (slot-l.turns[slot>>blockBits])&inBlock
}

// Shift moves the items at positions [start, end) along by so many, which may be negative. It calls move for
// runs of n slots, each within a block, which may overlap. Items that come to lie elsewhere stay as they were,
// apart from those at the positions that it leaves.
func (l *Layout) Shift(start, end, by int32, move func(to, from, n int32)) {
	start, end = start+by, end+by
	switch {
	case by > 0:
		for end > start {
			first := max(start, (end-1)&^inBlock)
			if end-first == BlockSize && by < BlockSize {
				l.turns[first>>blockBits] -= by
				end = first + by
			}
			l.copyBackward(first, end, by, move)
			end = first
		}
	case by < 0:
		for start < end {
			limit := min(end, start|inBlock+1)
			if limit-start == BlockSize && -by < BlockSize {
				l.turns[start>>blockBits] -= by
				start = limit + by
			}
			l.copyForward(start, limit, by, move)
			start = limit
		}
	}
}

// copyForward fills positions [start, end) from those that lie by before them, the first one first.
func (l *Layout) copyForward(start, end, by int32, move func(to, from, n int32)) {
	for start < end {
		to, from := l.Slot(start), l.Slot(start-by)
		n := min(end-start, BlockSize-max(to&inBlock, from&inBlock, (start-by)&inBlock))
		move(to, from, n)
		start += n
	}
}

// copyBackward is copyForward, the last one first.
func (l *Layout) copyBackward(start, end, by int32, move func(to, from, n int32)) {
	for start < end {
		to, from := l.Slot(end-1), l.Slot(end-1-by)
		n := min(end-start, 1+min(to&inBlock, from&inBlock, (end-1-by)&inBlock))
		move(to+1-n, from+1-n, n)
		end -= n
	}
}
