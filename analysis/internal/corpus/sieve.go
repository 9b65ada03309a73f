package corpus

// A sieve is a Bloom filter of a text's runs of eight symbols, at one byte a
// symbol. Nearly every run that is typed is new, and the sieve says so for one
// read of memory, where a binary search takes dozens.
type sieve []uint64

const (
	sieveRun = 8
	// Each symbol shifts the hash, so only the last sieveRun are left in it.
	sieveShift = 64 / sieveRun
)

func newSieve(symbols []int32) sieve {
	s := make(sieve, len(symbols)/8+1)
	var hash uint64
	for _, symbol := range symbols {
		hash = roll(hash, symbol)
		word, bits := s.slot(hash)
		s[word] |= bits
	}
	return s
}

func roll(hash uint64, symbol int32) uint64 {
	spread := uint64(uint32(symbol)) * 0x9E3779B97F4A7C15
	return hash<<sieveShift + (spread ^ spread>>32)
}

func (s sieve) slot(hash uint64) (word int, bits uint64) {
	hash = (hash ^ hash>>32) * 0xD6E8FEB86659FD93
	return int(hash >> 32 * uint64(len(s)) >> 32), 1<<(hash>>14&63) | 1<<(hash>>20&63) | 1<<(hash>>26&63)
}

// mayContain reports false only if the text lacks pattern. A nil sieve may contain anything.
func (s sieve) mayContain(pattern []int32) bool {
	if s == nil {
		return true
	}
	var hash uint64
	for i, symbol := range pattern {
		if hash = roll(hash, symbol); i >= sieveRun-1 {
			if word, bits := s.slot(hash); s[word]&bits != bits {
				return false
			}
		}
	}
	return true
}
