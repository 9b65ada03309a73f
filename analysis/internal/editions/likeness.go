package editions

import (
	"math/bits"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// editionsAmong returns the members of a family that are editions. The numbered ones all are, if most of them are
// mostly the same as the version before or after: release notes are named alike too, and a few of those agree.
// A living one is, if it is mostly the same as the newest.
func (t tree) editionsAmong(members []member) (editions []string) {
	sketches := t.sketches(members)
	numbered := len(members)
	for members[numbered-1].living {
		numbered--
	}
	alike, withLast := 0, false
	for i := range numbered {
		withNext := i+1 < numbered && mostlySame(sketches[i], sketches[i+1])
		if withLast || withNext {
			alike++
		}
		withLast = withNext
	}
	if numbered > 1 && 2*alike <= numbered {
		return nil
	}
	for i, m := range members {
		if !m.living || mostlySame(sketches[numbered-1], sketches[i]) {
			editions = append(editions, m.path)
		}
	}
	return editions
}

// A sketch is the sorted hashes of a text's runs of words, or of a sample of them.
type sketch []uint64

// sketches samples all members at one rate, by hash, so that a run that two share is in both sketches or neither.
func (t tree) sketches(members []member) []sketch {
	const bytesUnsampled = 16 << 10
	total := 0
	for _, m := range members {
		for _, f := range t.at(m.path) {
			total += len(f.Content)
		}
	}
	limit := ^uint64(0) >> bits.Len(uint(total/len(members)/bytesUnsampled))
	all := make([]sketch, len(members))
	for i, m := range members {
		for _, f := range t.at(m.path) {
			all[i] = appendRuns(all[i], f.Content, limit)
		}
		slices.Sort(all[i])
		all[i] = slices.Compact(all[i])
	}
	return all
}

// appendRuns adds the hashes, up to limit, of each four words in a row. Case, space and punctuation do not count.
// In the scripts that UTF-8 gives three bytes, many of which have no spaces, each character is a word.
func appendRuns(s sketch, content string, limit uint64) sketch {
	const prime, mixer, wide = 0x100000001B3, 0x9E3779B97F4A7C15, 0xE0
	var run, word uint64
	for i := range len(content) + 1 {
		b := byte(' ')
		if i < len(content) {
			b = content[i]
		}
		inWord := b >= 0x80 || ascii.IsAlnum(b)
		if word != 0 && (!inWord || b >= wide) {
			run, word = run<<16|word*mixer>>48, 0
			if hash := (run ^ run>>29) * mixer; hash <= limit && run>>48 != 0 {
				s = append(s, hash)
			}
		}
		if inWord {
			word = (word ^ uint64(b|0x20)) * prime
		}
	}
	return s
}

// mostlySame reports whether what two texts share is over half of the two together.
func mostlySame(a, b sketch) bool {
	total, shared := len(a)+len(b), 0
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			a = a[1:]
		case a[0] > b[0]:
			b = b[1:]
		default:
			a, b = a[1:], b[1:]
			shared += 2
		}
	}
	return 2*shared > total
}
