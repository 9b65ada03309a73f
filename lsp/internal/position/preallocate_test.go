package position

import (
	"strings"
	"testing"
)

func TestVersionsOfABufferNeverShareMemory(t *testing.T) {
	want := strings.Repeat("line\n", minPreallocation)
	b := NewBuffer(want)
	var versions, wanted []string
	for i := range 40 {
		added := strings.Repeat(string(rune('a'+i%26)), []int{1, 1, 3 * headroom, 0}[i%4])
		b.Replace(0, 1, added)
		want = added + want[1:]
		versions, wanted = append(versions, b.String()), append(wanted, want)
		if b.memory.prepare(b.Size()); i%3 > 0 {
			b.memory.next <- <-b.memory.next // so that the next version finds it made
		}
	}
	for i := range versions {
		if versions[i] != wanted[i] {
			t.Errorf("version %d is not as it was written", i)
		}
	}
}
