package engine

import "math/bits"

// A tally counts symbols. It is a hash table that costs nothing to empty, and a fifth of a map to use.
type tally struct {
	slots []tallySlot
	shift int
	round uint32 // slots of earlier rounds are free
}

type tallySlot struct {
	symbol, count int32
	round         uint32
}

// reset empties t, and makes room for so many different symbols.
func (t *tally) reset(most int) {
	size := bits.Len(uint(most)) + 1
	if t.round++; len(t.slots) < 1<<size || t.round == 0 {
		t.slots, t.round = make([]tallySlot, 1<<size), 1
	}
	t.shift = 32 - size
}

func (t *tally) of(symbol int32) *int32 {
	for i := uint32(symbol) * 0x9E3779B1 >> t.shift; ; i = (i + 1) & (^uint32(0) >> t.shift) {
		slot := &t.slots[i]
		if slot.round != t.round {
			*slot = tallySlot{symbol: symbol, round: t.round}
		}
		if slot.symbol == symbol {
			return &slot.count
		}
	}
}
