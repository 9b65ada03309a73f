package token

import (
	"hash/maphash"
	"iter"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"
	"unsafe"
)

// codeMark starts the entry of a code token, which keeps it apart from every word.
const codeMark = "\x00"

// A Vocabulary numbers words and code tokens. It is safe for concurrent use.
// Looking up a known entry takes no lock.
type Vocabulary struct {
	seed     maphash.Seed
	table    atomic.Pointer[table]
	entries  atomic.Int32
	adding   sync.Mutex // covers all writes to the table
	builders sync.Pool  // their caches hold symbols of this vocabulary
}

// A table never moves what it holds: it is replaced by a larger copy when full.
// An entry's letters and bounds are written before the slot that publishes it.
type table struct {
	slots   []atomic.Uint64 // open addressing; hash<<32 | symbol, or 0
	bounds  []int           // entry i is letters[bounds[i]:bounds[i+1]]
	letters []byte
}

// NewVocabulary returns an empty vocabulary.
func NewVocabulary() *Vocabulary {
	v := &Vocabulary{seed: maphash.MakeSeed()}
	v.table.Store(&table{make([]atomic.Uint64, 1024), make([]int, 512), make([]byte, 4096)})
	return v
}

// Len returns a number above every symbol given out so far.
func (v *Vocabulary) Len() int { return firstWord + int(v.entries.Load()) }

// Spelling returns the folded word, or the code token, that s stands for. It is empty for a Barrier.
func (v *Vocabulary) Spelling(s int32) string {
	switch {
	case Half(s):
		return string(s)
	case s < firstWord || int(s) >= v.Len():
		return ""
	}
	return strings.TrimPrefix(v.table.Load().entry(s), codeMark)
}

// Lookup returns the symbol of a word in any of its spellings. It never adds one.
func (v *Vocabulary) Lookup(word string) (int32, bool) {
	if word == "" || strings.HasPrefix(word, codeMark) {
		return 0, false
	}
	if word[0] >= utf8.RuneSelf {
		if kind, half, end := WordAt(word, 0); kind == HalfRune && end == len(word) {
			return half, true
		}
	}
	word = Fold(word)
	s := v.table.Load().find(v.hash(word), word)
	return s, s != 0
}

// Words yields the prose words with their symbols, in order of symbol. Half words are left out.
func (v *Vocabulary) Words() iter.Seq2[int32, string] {
	return func(yield func(int32, string) bool) {
		end := int32(v.Len())
		t := v.table.Load()
		for s := int32(firstWord); s < end; s++ {
			if word := t.entry(s); !strings.HasPrefix(word, codeMark) && !yield(s, word) {
				return
			}
		}
	}
}

func (v *Vocabulary) hash(key string) uint32 { return uint32(maphash.String(v.seed, key)) }

// intern returns the symbol of key, and adds a copy of it if it is new.
func (v *Vocabulary) intern(key string) int32 {
	hash := v.hash(key)
	if s := v.table.Load().find(hash, key); s != 0 {
		return s
	}
	v.adding.Lock()
	defer v.adding.Unlock()
	t := v.table.Load()
	if s := t.find(hash, key); s != 0 {
		return s
	}
	n := int(v.entries.Load())
	end := t.bounds[n] + len(key)
	if n+1 == len(t.bounds) || end > len(t.letters) {
		t = t.grown(n+1, end)
		v.table.Store(t)
	}
	copy(t.letters[t.bounds[n]:], key)
	t.bounds[n+1] = end
	v.entries.Add(1)
	t.put(uint64(hash)<<32 | uint64(firstWord+n))
	return int32(firstWord + n)
}

func (t *table) entry(s int32) string {
	return view(t.letters[t.bounds[s-firstWord]:t.bounds[s-firstWord+1]])
}

func (t *table) find(hash uint32, key string) int32 {
	mask := uint32(len(t.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := t.slots[i].Load()
		if slot == 0 || uint32(slot>>32) == hash && t.entry(int32(slot)) == key {
			return int32(slot)
		}
	}
}

func (t *table) put(slot uint64) {
	mask := uint32(len(t.slots) - 1)
	i := uint32(slot>>32) & mask
	for t.slots[i].Load() != 0 {
		i = (i + 1) & mask
	}
	t.slots[i].Store(slot)
}

// grown returns a table with room for so many entries and letters. It shares the parts that
// are large enough: readers of t reach only the entries that its slots name.
func (t *table) grown(entries, letters int) *table {
	g := *t
	if letters > len(t.letters) {
		g.letters = make([]byte, letters+letters/2)
		copy(g.letters, t.letters)
	}
	slots := len(t.slots)
	if entries == len(t.bounds) {
		g.bounds = make([]int, 2*len(t.bounds))
		copy(g.bounds, t.bounds)
		slots *= 2
	}
	g.slots = make([]atomic.Uint64, slots)
	for i := range t.slots {
		if slot := t.slots[i].Load(); slot != 0 {
			g.put(slot)
		}
	}
	return &g
}

// view returns b as a string without copying. b must not change while the string is in use.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
