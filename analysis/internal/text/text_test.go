package text

import (
	"math/rand/v2"
	"runtime"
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
	content := "short\n" + strings.Repeat("aé😀中", 900) + "\n" + strings.Repeat("x", 2*stride)
	checkPositions(t, New("", content))
	checkPositions(t, Editable("", content).Replace(0, 0, "a"))
}

// smallRopes makes a few dozen bytes take a tree of several levels.
func smallRopes(t *testing.T) {
	size, children := leafSize, maxChildren
	leafSize, maxChildren = 2, 3
	t.Cleanup(func() { leafSize, maxChildren = size, children })
}

// givenOffset converts an offset of the text that New makes of given.
func givenOffset(given string, offset int) (at int) {
	for ; offset > 0; offset-- {
		if at++; strings.HasPrefix(given[at-1:], "\r\n") {
			at++
		}
	}
	return at
}

func checkEqual(t *testing.T, got, want *Text, random *rand.Rand) {
	t.Helper()
	if got.Len() != want.Len() || got.Lines() != want.Lines() || got.LineEnd() != want.LineEnd() {
		t.Fatalf("got %q in %d lines with %q, want %q with %q", got, got.Lines(), got.LineEnd(), want, want.LineEnd())
	}
	for i := range want.Lines() + 1 {
		if got.LineStart(i) != want.LineStart(i) || got.Line(i) != want.Line(i) {
			t.Fatalf("line %d of %q is %q at %d", i, want, got.Line(i), got.LineStart(i))
		}
	}
	for at := range want.Len() + 1 {
		end := at + random.IntN(want.Len()-at+1)
		if got.Position(at) != want.Position(at) || RunesBefore(got, at) != RunesBefore(want, at) ||
			got.Slice(at, end) != want.Slice(at, end) {
			t.Fatalf("[%d, %d) of %q is %q at %+v", at, end, want, got.Slice(at, end), got.Position(at))
		}
	}
}

func TestReplaceEqualsNew(t *testing.T) {
	smallRopes(t)
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"\r", "\n", "\n", "\r\n", "a", "é", "è", "😀", "😁", "a longer piece"}
	for range 40 {
		given := ""
		versions, wanted := []*Text{New("", "")}, []*Text{New("", "")}
		for range 80 {
			with := ""
			for range random.IntN(6) {
				with += pieces[random.IntN(len(pieces))]
			}
			runes := []rune(wanted[len(wanted)-1].String())
			first := random.IntN(len(runes) + 1)
			last := min(len(runes), first+[]int{0, 0, 1, 1, 2, 3, 5, 40}[random.IntN(8)])
			start, end := len(string(runes[:first])), len(string(runes[:last]))
			given = given[:givenOffset(given, start)] + with + given[givenOffset(given, end):]
			next, fresh := versions[len(versions)-1].Replace(start, end, with), New("", given)
			versions, wanted = append(versions, next), append(wanted, fresh)

			if end := random.IntN(next.Len() + 1); next.Slice(0, end/2) != fresh.Slice(0, end/2) {
				t.Fatalf("%q starts with %q", fresh, next.Slice(0, end/2))
			}
			earlier := max(0, len(versions)-2-random.IntN(3))
			e, old := next.Since(versions[earlier]), wanted[earlier].String()
			changed := fresh.Slice(e.Start, e.NewEnd)
			if old[:e.Start]+changed+old[e.OldEnd:] != fresh.String() || !utf8.ValidString(changed) {
				t.Fatalf("%+v does not turn %q into %q", e, old, fresh)
			}
		}
		for i := range versions {
			checkEqual(t, versions[i], wanted[i], random)
		}
	}
}

func TestNext(t *testing.T) {
	next, e := New("a.md", "one\r\ntwo").Next("one\r\ntoo")
	if next.String() != "one\ntoo" || next.Path() != "a.md" || e != (Edit{5, 6, 6}) {
		t.Errorf("got %q by %+v", next, e)
	}
}

func TestAKeyCopiesOnlyItsLines(t *testing.T) {
	for _, lineEnd := range []string{"\n", "\r\n"} {
		text := Editable("", strings.Repeat(strings.Repeat("word ", 14)+lineEnd, 60_000))
		const keys = 1000
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		for i := range keys {
			at := i * 7919 * 31 % text.Len()
			next := text.Replace(at, at, "x")
			if e := next.Since(text); e != (Edit{at, at, at + 1}) {
				t.Fatalf("a key at %d gave %+v", at, e)
			}
			text = next
		}
		runtime.ReadMemStats(&after)
		if size := (after.TotalAlloc - before.TotalAlloc) / keys; size > 10<<10 {
			t.Errorf("a key allocated %d bytes", size)
		}
	}
}
