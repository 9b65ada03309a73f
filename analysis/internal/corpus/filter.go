package corpus

// A runFilter is a Bloom filter of a text's runs of eight symbols, at one byte a
// symbol. Nearly every run that is typed is new, and the filter says so for one
// read of memory, where a binary search takes dozens.
type runFilter []uint64

const (
	runLength = 8
	// Each symbol shifts the hash, so only the last runLength are left in it.
	hashShift = 64 / runLength
)

func newRunFilter(symbols []int32) runFilter {
	f := make(runFilter, len(symbols)/8+1)
	var hash uint64
	for _, symbol := range symbols {
		hash = roll(hash, symbol)
		word, bits := f.slot(hash)
		f[word] |= bits
	}
	return f
}

// newSymbolFilter is the like for single symbols. Few in a text are different, so one bit for each will do.
func newSymbolFilter(symbols []int32) runFilter {
	f := make(runFilter, len(symbols)/64+64)
	for _, symbol := range symbols {
		word, bits := f.slot(roll(0, symbol))
		f[word] |= bits
	}
	return f
}

// mayHold is mayContain for a filter of single symbols.
func (f runFilter) mayHold(symbol int32) bool {
	word, bits := f.slot(roll(0, symbol))
	return f == nil || f[word]&bits == bits
}

func roll(hash uint64, symbol int32) uint64 {
	spread := uint64(uint32(symbol)) * 0x9E3779B97F4A7C15
	return hash<<hashShift + (spread ^ spread>>32)
}

func (f runFilter) slot(hash uint64) (word int, bits uint64) {
	hash = (hash ^ hash>>32) * 0xD6E8FEB86659FD93
	return int(hash >> 32 * uint64(len(f)) >> 32), 1<<(hash>>14&63) | 1<<(hash>>20&63) | 1<<(hash>>26&63)
}

// mayContain reports false only if the text lacks pattern. A nil filter may contain anything.
func (f runFilter) mayContain(pattern []int32) bool {
	if f == nil {
		return true
	}
	var hash uint64
	for i, symbol := range pattern {
		if hash = roll(hash, symbol); i >= runLength-1 {
			if word, bits := f.slot(hash); f[word]&bits != bits {
				return false
			}
		}
	}
	return true
}
