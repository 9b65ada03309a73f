package engine

import (
	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A seedHasher hashes seeds with a rolling polynomial. It hands them over in batches, which keeps
// the hashing apart from the cache misses of their user, so that those overlap.
type seedHasher struct {
	options Options
	powers  []uint64 // of hashBase
	batch   [1024]uint64
}

const hashBase = 0x9E3779B97F4A7C15

// mix spreads a polynomial's hash over all its bits.
func mix(hash uint64) uint64 { return (hash ^ hash>>29) * hashBase }

// eachBatch hashes all seeds of t, in order. Those of a batch start at consecutive positions. use may overwrite them.
func (h *seedHasher) eachBatch(t *text, use func(at int, hashes []uint64)) {
	for start := 0; start < len(t.Symbols); {
		end, halves := start, false
		for ; end < len(t.Symbols); end++ {
			if symbol := t.Symbols[end]; !token.Whole(symbol) {
				if symbol == token.Barrier {
					break
				}
				halves = true
			}
		}
		if code := t.isCode(start); h.options.reads(code) {
			if need := h.options.seedWeight(code); halves {
				h.weighed(t.Symbols[:end], start, need, use)
			} else {
				h.counted(t.Symbols[:end], start, (need+align.Word-1)/align.Word, use)
			}
		}
		start = end + 1
	}
}

func (h *seedHasher) power(n int) uint64 {
	if h.powers == nil {
		h.powers = []uint64{1}
	}
	for len(h.powers) <= n {
		h.powers = append(h.powers, h.powers[len(h.powers)-1]*hashBase)
	}
	return h.powers[n]
}

// weighed hashes the seeds of symbols[start:], each of which has at least the weight need.
func (h *seedHasher) weighed(symbols []int32, start, need int, use func(int, []uint64)) {
	h.power(min(need, len(symbols)-start))
	hash, weight, n := uint64(0), 0, 0
	for end := start; end < len(symbols); end++ {
		hash, weight = hash*hashBase+uint64(symbols[end]), weight+align.WeightOf(symbols[end])
		for ; weight >= need; start++ {
			if n == len(h.batch) {
				use(start-n, h.batch[:])
				n = 0
			}
			h.batch[n] = mix(hash)
			n++
			hash -= uint64(symbols[start]) * h.powers[end-start]
			weight -= align.WeightOf(symbols[start])
		}
	}
	use(start-n, h.batch[:n])
}

// counted is weighed for whole words, of which every seed has the same number. It is three times as fast.
func (h *seedHasher) counted(symbols []int32, start, length int, use func(int, []uint64)) {
	if len(symbols)-start < length {
		return
	}
	hash, power := uint64(0), h.power(length-1)
	for _, symbol := range symbols[start : start+length-1] {
		hash = hash*hashBase + uint64(symbol)
	}
	for start+length <= len(symbols) {
		batch := h.batch[:min(len(h.batch), len(symbols)-start-length+1)]
		firsts, lasts := symbols[start:][:len(batch)], symbols[start+length-1:][:len(batch)]
		for i := range batch {
			hash = hash*hashBase + uint64(lasts[i])
			batch[i] = mix(hash)
			hash -= uint64(firsts[i]) * power
		}
		use(start, batch)
		start += len(batch)
	}
}
