package position

import (
	"math/rand/v2"
	"regexp"
	"testing"
	"unicode/utf16"
	"unicode/utf8"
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

func TestBufferAgreesWithAString(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"\r", "\n", "\r\n", "a", "é", "語", "😀", "a longer piece"}
	for _, e := range []Encoding{UTF8, UTF16, UTF32} {
		for range 30 {
			b, text := NewBuffer(""), ""
			for range 100 {
				var offsets [2]int
				line := random.IntN(20)
				for i := range offsets {
					column := random.IntN(6)
					line += random.IntN(4) / 3
					offsets[i] = b.Offset(int64(line), int64(column), e)
					if want := slowOffset(text, line, column, e); offsets[i] != want {
						t.Fatalf("%s: %d:%d of %q is at %d, want %d", e, line, column, text, offsets[i], want)
					}
				}
				with := ""
				for range random.IntN(4) {
					with += pieces[random.IntN(len(pieces))]
				}
				start, end := min(offsets[0], offsets[1]), max(offsets[0], offsets[1])
				b.Replace(start, end, with)
				if text = text[:start] + with + text[end:]; b.String() != text {
					t.Fatalf("got %q, want %q", b, text)
				}
			}
		}
	}
}
