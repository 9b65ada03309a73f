package text

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// checkPositions compares every position with a count from the start.
func checkPositions(t *testing.T, text *Text) {
	t.Helper()
	var want Position
	for offset, r := range text.String() + " " {
		if got := text.Position(offset); got != want {
			t.Fatalf("offset %d: got %+v, want %+v", offset, got, want)
		}
		want.Column++
		want.Byte += utf8.RuneLen(r)
		if r > 0xFFFF {
			want.Wide++
		}
		if r == '\n' {
			want = Position{Line: want.Line + 1}
		}
	}
}

func TestLines(t *testing.T) {
	for _, c := range []struct {
		content, lineEnd string
		lines            []string
	}{
		{"", "\n", []string{""}},
		{"one\rto to", "\r", []string{"one", "to to"}},
		{"one\r\nto to\r\n", "\r\n", []string{"one", "to to", ""}},
		{"a\r\r\nb\nc\nd", "\n", []string{"a", "", "b", "c", "d"}},
	} {
		text := New("a.md", c.content)
		var lines []string
		for i := range text.Lines() {
			lines = append(lines, text.Line(i))
		}
		if !slices.Equal(lines, c.lines) || text.LineEnd() != c.lineEnd || text.Line(9) != "" {
			t.Errorf("%q: got %q ending in %q", c.content, lines, text.LineEnd())
		}
	}
}

func TestPositionInLongLines(t *testing.T) {
	checkPositions(t, New("", strings.Repeat("aé😀中", 900)+"\n"+strings.Repeat("x", 2*stride)))
}

func TestNextEqualsNew(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	letters := []rune("ab\n\néè😀😁ĩ\r")
	var runes []rune
	text := New("", "")
	for step := range 3000 {
		with := make([]rune, random.IntN(4))
		for i := range with {
			with[i] = letters[random.IntN(len(letters)-1+step/2000)]
		}
		start := random.IntN(len(runes) + 1)
		runes = slices.Replace(runes, start, min(len(runes), start+random.IntN(3)), with...)
		next, e := text.Next(string(runes))
		fresh, old := New("", string(runes)), text.String()
		changed := next.String()[e.Start:e.NewEnd]
		if old[:e.Start]+changed+old[e.OldEnd:] != fresh.String() || !utf8.ValidString(changed) || len(changed) > 16 {
			t.Fatalf("step %d: wrong edit %+v", step, e)
		}
		if !slices.Equal(next.lineStarts(), fresh.lineStarts()) || next.LineEnd() != fresh.LineEnd() {
			t.Fatalf("step %d: wrong lines", step)
		}
		text = next
	}
	checkPositions(t, text)
}

func BenchmarkNext(b *testing.B) {
	half := strings.Repeat(strings.Repeat("word ", 14)+"\n", 30000)
	text, typed := New("", half+half), half+"x"+half
	text.Lines()
	for b.Loop() {
		text.Next(typed)
	}
}
