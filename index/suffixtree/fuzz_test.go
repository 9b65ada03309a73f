package suffixtree

import (
	"math"
	"slices"
	"testing"
)

// FuzzEdit reads script as edits: a start, a length to cut, a length to insert
// and that many symbols.
func FuzzEdit(f *testing.F) {
	f.Add([]byte("mississippi"), []byte("\x04\x03\x02ss\x00\x00\x01i"), byte(255), byte(0))
	f.Add([]byte("aaaaaaaaaaaa"), []byte("\x06\x00\x01b\x06\x01\x00"), byte(1), byte(70))
	f.Add([]byte("a0a1a2a3a4a5a6a7a8a9"), []byte("\x02\x11\x00\x00\x00\x06axayaz"), byte(255), byte(0))
	f.Add([]byte{}, []byte("\x00\x00\x03abc\x00\x03\x00"), byte(0), byte(0))
	f.Fuzz(func(t *testing.T, initial, script []byte, largest, steps byte) {
		symbols := func(b []byte) (s []int32) {
			for _, c := range b {
				s = append(s, int32(c)%(int32(largest)+1))
			}
			return s
		}
		budget := int(steps)
		if budget == 0 {
			budget = math.MaxInt
		}
		text := symbols(initial[:min(len(initial), 64)])
		tree := load(text)
		for script = script[:min(len(script), 96)]; len(script) >= 3; {
			start := int(script[0]) % (len(text) + 1)
			end := start + int(script[1])%(len(text)-start+1)
			with := symbols(script[3:min(3+int(script[2]%16), len(script))])
			script = script[3+len(with):]
			tree.replace(start, end, with, budget)
			text = slices.Replace(text, start, end, with...)
			sameTree(t, tree, build(text, nil))
		}
		agree(t, tree, text)
	})
}
