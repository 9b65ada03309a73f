// Package corpus finds sequences of symbols in a workspace. Closed texts live
// in a few immutable suffix arrays, and each open one in a suffix tree that is
// edited in place. An open text hides the closed one with the same ID.
package corpus

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/slack"
	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// An ID names a text. IDs are small and not negative.
type ID int32

// An Index is a set of texts. Its zero value is empty. Queries may run
// together, but not with a change. A pattern is not empty and has no separator.
type Index struct {
	arrays  []*maskedArray
	closed  map[ID]slot
	open    map[ID]*openText
	maxTree int // tests set it, in place of MaxTree
}

// A maskedArray is an Array with the members that no longer count, because they
// were replaced, removed or opened.
type maskedArray struct {
	*Array
	hidden     []bool
	hiddenSize int
}

type slot struct {
	array  *maskedArray
	member int
}

func (s slot) hide(hidden bool) {
	if s.array == nil || s.array.hidden[s.member] == hidden {
		return
	}
	s.array.hidden[s.member] = hidden
	if size := len(s.array.Text(s.member)); hidden {
		s.array.hiddenSize += size
	} else {
		s.array.hiddenSize -= size
	}
}

// MaxTree is the most symbols that get a tree, which then takes up to 400 MB.
const MaxTree = 8 << 20

// An openText is scanned while its tree is being built, or if it is too long for one.
type openText struct {
	symbols []int32
	room    slack.Room[int32]
	tree    *LiveTree // nil if too long
}

// Add makes the texts of an array the closed versions of their IDs.
func (x *Index) Add(a *Array) {
	if x.closed == nil {
		x.closed = map[ID]slot{}
	}
	added := &maskedArray{Array: a, hidden: make([]bool, len(a.ids))}
	x.arrays = append(x.arrays, added)
	for member, id := range a.ids {
		x.closed[id].hide(true)
		x.closed[id] = slot{added, member}
		x.closed[id].hide(x.open[id] != nil)
	}
}

// Remove forgets a closed text.
func (x *Index) Remove(id ID) {
	x.closed[id].hide(true)
	delete(x.closed, id)
}

// Retire frees an array all of whose texts were replaced or removed.
func (x *Index) Retire(a *Array) {
	x.arrays = slices.DeleteFunc(x.arrays, func(m *maskedArray) bool { return m.Array == a })
}

// Open sets the open version of a text, editing its tree where symbols differ
// from the last version, which is between the margins. It keeps a copy of symbols.
func (x *Index) Open(id ID, symbols []int32, same diff.Margins, snapshot Snapshot) {
	t, fits := x.open[id], len(symbols) <= cmp.Or(x.maxTree, MaxTree)
	if t == nil {
		if x.open == nil {
			x.open = map[ID]*openText{}
		}
		t = &openText{}
		x.open[id] = t
		x.closed[id].hide(true)
	}
	hunks := same.Hunks(t.symbols, symbols)
	t.symbols = diff.Patch(&t.room, t.symbols, symbols, hunks)
	switch {
	case !fits:
		t.tree.Drop()
		t.tree = nil
	case t.tree == nil:
		t.tree = NewLiveTree(snapshot)
	default:
		t.tree.Edit(0, hunks, symbols, snapshot)
	}
}

// Close forgets the open version of a text, and uncovers the closed one.
func (x *Index) Close(id ID) {
	if t := x.open[id]; t != nil {
		t.tree.Drop()
		delete(x.open, id)
		x.closed[id].hide(false)
	}
}

// Tree returns the tree of an open text, or nil if that is too long.
func (x *Index) Tree(id ID) *LiveTree { return x.open[id].tree }

// Expect announces that many queries follow. If scanning an open text for each
// would cost more than building its tree, it waits for the tree. It reports
// false if that text is too long to get one.
func (x *Index) Expect(queries int) (affordable bool) {
	const scansPerBuild = 100
	if queries <= scansPerBuild {
		return true
	}
	for _, t := range x.open {
		if t.tree == nil {
			return false
		}
		_ = t.tree.Wait(context.Background()) // without the tree, scans give the same answers
	}
	return true
}

// Each calls found with every occurrence of pattern, in no set order.
func (x *Index) Each(pattern []int32, found func(id ID, at int)) {
	for _, m := range x.arrays {
		m.each(pattern, func(member, at int) bool {
			if !m.hidden[member] {
				found(m.ids[member], at)
			}
			return true
		})
	}
	for id := range x.open {
		for _, at := range x.LocateIn(id, pattern) {
			found(id, at)
		}
	}
}

// EachLikely calls found with ranges of bytes, outside which pattern starts in no closed text that is not
// hidden. Those of a text come together and in order. All arrays must be from [NewSearchArray].
func (x *Index) EachLikely(pattern string, found func(id ID, from, to int)) {
	for _, m := range x.arrays {
		m.sketch.eachLikely(pattern, func(member, from, to int) {
			if !m.hidden[member] {
				found(m.ids[member], from, to)
			}
		})
	}
}

// LocateIn returns the occurrences of pattern in one open text, in order.
func (x *Index) LocateIn(id ID, pattern []int32) (starts []int) {
	t := x.open[id]
	if !t.tree.Read(func(tree *suffixtree.Tree) { starts = tree.Locate(pattern) }) {
		Scan(t.symbols, pattern, func(at int) { starts = append(starts, at) })
	}
	return starts
}

// CountIn returns how often pattern occurs in one open text.
func (x *Index) CountIn(id ID, pattern []int32) (n int) {
	t := x.open[id]
	if !t.tree.Read(func(tree *suffixtree.Tree) { n = tree.Count(pattern) }) {
		Scan(t.symbols, pattern, func(int) { n++ })
	}
	return n
}

// Count returns how often pattern occurs.
func (x *Index) Count(pattern []int32) (n int) {
	for _, m := range x.arrays {
		n += m.count(pattern)
	}
	for id := range x.open {
		n += x.CountIn(id, pattern)
	}
	return n
}

// AtMost reports whether a symbol is known to occur no more than n times. It
// only asks filters of the closed texts, where a count might have to sort all their suffixes.
func (x *Index) AtMost(symbol int32, n int) bool {
	if slices.ContainsFunc(x.arrays, func(m *maskedArray) bool { return m.words.mayHold(symbol) }) {
		return false
	}
	for id := range x.open {
		n -= x.CountIn(id, []int32{symbol})
	}
	return n >= 0
}

// count takes the hidden members' share out of the array's count, either by
// looking at each occurrence or by scanning those members, whichever is less work.
func (m *maskedArray) count(pattern []int32) int {
	const symbolsPerLookup = 8
	suffixes := m.suffixes()
	lo, hi := suffixes.find(pattern)
	n := hi - lo
	switch {
	case m.hiddenSize == 0:
	case n*symbolsPerLookup < m.hiddenSize+len(m.hidden):
		for rank := lo; rank < hi; rank++ {
			if member, _ := m.resolve(suffixes.start(rank)); m.hidden[member] {
				n--
			}
		}
	default:
		for member, hidden := range m.hidden {
			if hidden {
				Scan(m.Text(member), pattern, func(int) { n-- })
			}
		}
	}
	return n
}

// Repeats reports whether pattern occurs at least twice. It stops at the second occurrence.
func (x *Index) Repeats(pattern []int32) bool {
	n := 0
	for _, m := range x.arrays {
		if m.hiddenSize == len(m.symbols)-len(m.ids) {
			continue
		}
		if n += m.count(pattern); n > 1 {
			return true
		}
	}
	for id := range x.open {
		if n += x.CountIn(id, pattern); n > 1 {
			return true
		}
	}
	return false
}

// FollowersIn counts the symbols that come after pattern in one open text.
func (x *Index) FollowersIn(id ID, pattern []int32) map[int32]int {
	t, counts := x.open[id], map[int32]int{}
	if !t.tree.Read(func(tree *suffixtree.Tree) { maps.Insert(counts, tree.Followers(pattern)) }) {
		Scan(t.symbols[:max(0, len(t.symbols)-1)], pattern, func(at int) { counts[t.symbols[at+len(pattern)]]++ })
	}
	return counts
}

// Apply removes closed texts, adds arrays and retires others, in that order.
func (x *Index) Apply(removed []ID, added, retired []*Array) {
	for _, id := range removed {
		x.Remove(id)
	}
	for _, a := range added {
		x.Add(a)
	}
	for _, a := range retired {
		x.Retire(a)
	}
}

// IsEmpty reports whether the index holds no text.
func (x *Index) IsEmpty() bool { return len(x.closed)+len(x.open) == 0 }

// HasClosed reports whether there is a closed version of a text.
func (x *Index) HasClosed(id ID) bool {
	_, has := x.closed[id]
	return has
}

// EachClosed calls found with the occurrences of pattern in the closed texts, also
// those that an open one hides, in no set order, until it returns false.
func (x *Index) EachClosed(pattern []int32, found func(id ID, at int) bool) {
	wanted := true
	for _, array := range x.arrays {
		array.each(pattern, func(member, at int) bool {
			id := array.ids[member]
			wanted = x.closed[id] != (slot{array, member}) || found(id, at)
			return wanted
		})
		if !wanted {
			return
		}
	}
}
