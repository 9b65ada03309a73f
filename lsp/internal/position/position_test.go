package position

import (
	"math/rand/v2"
	"regexp"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

var lineEnd = regexp.MustCompile("\r\n|\r|\n")

func slowOffset(text string, line, column int, e Encoding) int {
	ends := append(lineEnd.FindAllStringIndex(text, -1), []int{len(text), len(text)})
	if line >= len(ends) {
		return len(text)
	}
	start := 0
	if line > 0 {
		start = ends[line-1][1]
	}
	for at, r := range text[start:ends[line][0]] {
		column -= map[Encoding]int{UTF8: utf8.RuneLen(r), UTF16: utf16.RuneLen(r), UTF32: 1}[e]
		if column < 0 {
			return start + at
		}
	}
	return ends[line][0]
}

func TestEditsAgreeWithAString(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"\r", "\n", "\r\n", "a", "é", "語", "😀", "a longer piece"}
	for _, e := range []Encoding{UTF8, UTF16, UTF32} {
		for range 30 {
			b, text := analysis.NewText("", ""), ""
			for range 100 {
				var offsets, given [2]int
				line := random.IntN(20)
				for i := range offsets {
					column := random.IntN(6)
					line += random.IntN(4) / 3
					offsets[i] = e.Offset(b, protocol.Position{Line: uint32(line), Character: uint32(column)})
					given[i] = slowOffset(text, line, column, e)
					if want := len(lineEnd.ReplaceAllString(text[:given[i]], "\n")); offsets[i] != want {
						t.Fatalf("%s: %d:%d of %q is at %d, want %d", e, line, column, text, offsets[i], want)
					}
				}
				with := ""
				for range random.IntN(4) {
					with += pieces[random.IntN(len(pieces))]
				}
				b = b.Replace(min(offsets[0], offsets[1]), max(offsets[0], offsets[1]), with)
				text = text[:min(given[0], given[1])] + with + text[max(given[0], given[1]):]
				if b.String() != lineEnd.ReplaceAllString(text, "\n") {
					t.Fatalf("got %q, want %q", b, text)
				}
			}
		}
	}
}
