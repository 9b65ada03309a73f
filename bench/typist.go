package main

import (
	"math/rand/v2"
	"slices"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// A spot is a line, and a byte in it.
type spot struct{ line, column int }

func (s *server) position(at spot) lspclient.Position {
	return lspclient.Position{Line: at.line, Character: len(utf16.Encode([]rune(s.lines[at.line][:at.column])))}
}

func (s *server) text() string { return strings.Join(s.lines, "\n") }

// replace sends one change, and returns when it was sent and where it ends.
func (s *server) replace(from, to spot, with string) (sent time.Time, end spot) {
	change := lspclient.Change{Range: &lspclient.Range{Start: s.position(from), End: s.position(to)}, Text: with}
	lines := strings.Split(s.lines[from.line][:from.column]+with, "\n")
	last := len(lines) - 1
	end = spot{from.line + last, len(lines[last])}
	lines[last] += s.lines[to.line][to.column:]
	s.lines = slices.Replace(s.lines, from.line, to.line+1, lines...)
	if s.wholeText {
		change = lspclient.Change{Text: s.text()}
	}
	s.version++
	sent = time.Now()
	check(s.Change(s.uri, s.version, change))
	return sent, end
}

// A typist revises a document: it goes somewhere, types a few words with the
// odd slip, and half of the time takes them back. A third of the places are
// inside findings, which break and come back.
type typist struct {
	*server
	random *rand.Rand
	cursor spot
	keys   string // the rest of this burst; \b is backspace
}

func newTypist(s *server) *typist { return &typist{server: s, random: rand.New(rand.NewPCG(1, 2))} }

var sentence = strings.Fields("when the caller has set this flag the value is ignored, and it must be read again " +
	"before any of the other fields can be used. Otherwise they shall return to their own land in peace.")

// press types one key, and returns when it was sent.
func (t *typist) press() (sent time.Time) {
	if t.keys == "" {
		t.cursor, t.keys = t.somewhere(), t.burst()
	}
	key := t.keys[:1]
	t.keys = t.keys[1:]
	from := t.cursor
	if key == "\b" {
		key = ""
		if from.column--; from.column < 0 {
			from = spot{from.line - 1, len(t.lines[from.line-1])}
		}
	}
	sent, t.cursor = t.replace(from, t.cursor, key)
	return sent
}

func (t *typist) burst() string {
	first := t.random.IntN(len(sentence) - 4)
	words := strings.Join(sentence[first:first+1+t.random.IntN(4)], " ") + " "
	if t.random.IntN(8) == 0 {
		words += "\n"
	}
	slip := t.random.IntN(len(words))
	keys := words[:slip] + "x\b" + words[slip:]
	if t.random.IntN(2) == 0 {
		keys += strings.Repeat("\b", len(words))
	}
	return keys
}

func (t *typist) somewhere() spot {
	if t.random.IntN(3) == 0 {
		if found := t.diagnostics(); len(found) > 0 {
			r := found[t.random.IntN(len(found))].Range
			return t.wordIn(min((r.Start.Line+r.End.Line)/2, len(t.lines)-1))
		}
	}
	return t.anyWord()
}

func (t *typist) anyWord() spot {
	for {
		at := t.wordIn(t.random.IntN(len(t.lines)))
		if rest := t.lines[at.line][at.column:]; rest != "" && 'a' <= rest[0] && rest[0] <= 'z' {
			return at
		}
	}
}

func (t *typist) wordIn(line int) spot {
	text := t.lines[line]
	return spot{line, strings.LastIndexByte(text[:t.random.IntN(len(text)+1)], ' ') + 1}
}

// keyGap is far quicker than any typist, but lets the processors go idle, so
// that the cost of waking them is counted.
const keyGap = 3 * time.Millisecond

// stroke times one key to its diagnostics.
func (t *typist) stroke() time.Duration {
	time.Sleep(keyGap)
	sent := t.press()
	return t.awaitCurrent().Sub(sent)
}

func (t *typist) strokes(n int) (latency series) {
	for i := range n {
		if i%keysPerTurn == 0 {
			t.pass()
		}
		latency.add(t.stroke())
	}
	return latency
}

// strokesInTwin types within the passage of [bench.manualWithTwin], and takes each burst back, so that the
// passage stays a copy. It counts the keys after which a missed edit was shown.
func (t *typist) strokesInTwin(n int) (latency series, warned int) {
	line := slices.Index(t.lines, passage)
	for i := 0; i < n || t.keys != ""; i++ {
		if i%keysPerTurn == 0 {
			t.pass()
		}
		if t.keys == "" {
			word := sentence[t.random.IntN(len(sentence))] + " "
			t.cursor, t.keys = t.wordIn(line), word+strings.Repeat("\b", len(word))
		}
		latency.add(t.stroke())
		if t.shows("missed-edit") {
			warned++
		}
	}
	return latency, warned
}
