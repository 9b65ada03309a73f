package trie

import (
	"iter"
	"slices"
)

// Match is a key that [Trie.Within] found. The caller may keep Key.
type Match struct {
	Key      []int32
	Value    int32
	Distance int
}

// Within yields the keys at most distance edits from key, in lexical order.
// An edit inserts, deletes or replaces a symbol, or swaps two neighbours;
// swapped symbols are not edited again (optimal string alignment).
//
// It visits only the prefixes that are within distance of a prefix of key, and
// their children, and spends O(distance) on each.
func (t *Trie) Within(key []int32, distance int) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		if distance < 0 {
			return
		}
		b := newBand(key, min(distance, max(len(key), t.height)))
		for w, near := t.walkFrom(0, nil), true; w.next(near); {
			near = b.fillRow(w.key) <= b.limit
			if !near || !t.keyEnds.has(int(w.node)) {
				continue
			}
			d := b.at(len(w.key), len(key))
			if d <= b.limit && !yield(Match{slices.Clone(w.key), t.nodes[w.node].value, d}) {
				return
			}
		}
	}
}

// band is the table of edit distances between the first i symbols of a path in
// the trie and the first j of key. It keeps only cells with |i - j| ≤ limit,
// since the others are over the limit.
type band struct {
	key   []int32
	limit int
	width int
	cells []int
}

func newBand(key []int32, limit int) *band {
	return &band{key: key, limit: limit, width: min(2*limit, len(key)) + 1}
}

func (b *band) index(i, j int) int { return i*b.width + j - max(i-b.limit, 0) }

func (b *band) at(i, j int) int {
	if j < i-b.limit || j > i+b.limit {
		return b.limit + 1
	}
	return b.cells[b.index(i, j)]
}

// fillRow computes the row for path from the rows of its prefixes, and returns
// its least cell. No longer path can do better.
func (b *band) fillRow(path []int32) (least int) {
	i := len(path)
	if len(b.cells) < (i+1)*b.width {
		b.cells = append(b.cells, make([]int, b.width)...)
	}
	least = b.limit + 1
	for j := max(i-b.limit, 0); j <= min(i+b.limit, len(b.key)); j++ {
		d := b.distance(path, j)
		b.cells[b.index(i, j)] = d
		least = min(least, d)
	}
	return least
}

func (b *band) distance(path []int32, j int) int {
	i := len(path)
	if i == 0 || j == 0 {
		return i + j
	}
	if path[i-1] == b.key[j-1] {
		return b.at(i-1, j-1)
	}
	d := min(b.at(i-1, j-1), b.at(i-1, j), b.at(i, j-1))
	if i > 1 && j > 1 && path[i-1] == b.key[j-2] && path[i-2] == b.key[j-1] {
		d = min(d, b.at(i-2, j-2))
	}
	return d + 1
}
