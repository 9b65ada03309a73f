// Under the race detector a sync.Pool drops what it is given at random, so allocations mean nothing.

//go:build linux && !race

package lsp

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// One call of Text.String on the way of a key would copy the document.
func TestAKeyCopiesNoDocument(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var text strings.Builder
	for text.Len() < 1<<20 {
		var paragraph strings.Builder
		for range 40 {
			fmt.Fprintf(&paragraph, "%s%x ", strings.Repeat("long", 5), random.IntN(1<<16))
		}
		text.WriteString(paragraph.String() + "end.\n\n")
		if random.IntN(100) == 0 {
			text.WriteString("Go to to bed. " + paragraph.String() + "\n\n")
		}
	}
	for name, lineEnd := range map[string]string{"a.txt": "\n", "a.md": "\r\n"} {
		root := t.TempDir()
		writeFile(t, filepath.Join(root, name), strings.ReplaceAll(text.String(), "\n", lineEnd))
		typist := newTypist(t, root, name)
		const keys = 200
		before := allocatedBytes()
		for range keys {
			typist.press(typist.nextKey())
		}
		if size := (allocatedBytes() - before) / keys; size > uint64(text.Len())/4 {
			t.Errorf("a key in %s allocates %d bytes", name, size)
		}
	}
}

func allocatedBytes() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.TotalAlloc
}
