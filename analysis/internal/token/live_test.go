package token

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// pieces are what random texts are made of: words, and the marks of every format.
var pieces = strings.Split("the¦the ¦ the¦The¦word ¦a ¦is¦é¦e\u0301¦'¦’¦字¦か\u3099¦ ¦ ¦   ¦    ¦\t¦\n¦\n¦\n¦\n\n¦\n\n¦.¦. ¦,¦-¦:¦::¦\uFEFF¦"+
	"```¦\n```\n¦~~~¦`¦``¦*¦**¦_¦# ¦> ¦- ¦1. ¦|¦---¦\n---\n¦\n====\n¦\n----\n¦[¦]¦](u)¦![¦(¦)¦$¦$$¦\n$ ls¦{¦}¦{{¦}}¦{/*¦*/}¦{ /*¦*/ }¦{//¦\n..\n  ¦\\¦"+
	"<¦>¦<!--¦-->¦<p>¦</p>¦<b>¦</b>¦<pre>¦</pre>¦<code>¦</code>¦<a href=\"¦\"¦&amp;¦&eacute;¦&rsquo;¦http://x.y/z¦www.¦<![CDATA[¦]]>¦"+
	"\n.. ¦\n.. note:: ¦\n.. code:: c\n¦:ref:`¦`_¦>>> ¦+--+--+¦=== ===¦\n////\n¦// ¦/*¦*/¦\n[source]\n¦\n|===\n¦link:a[¦<<¦>>¦+¦"+
	"%¦\\begin{verbatim}¦\\end{verbatim}¦\\begin{tabular}¦\\end{tabular}¦\\emph{¦\\cite{¦\\'e¦\\[¦\\]¦\\documentclass¦\\begin{document}¦"+
	"Copyright 2020 ¦Licensed under the ¦refrain-ignore¦<!-- refrain-ignore -->¦\n.. refrain-ignore doubled-word\n¦"+
	"<!-- refrain-ignore-start -->¦<!-- refrain-ignore-end -->¦\n// refrain-ignore-start drifted-copy\n¦\n% refrain-ignore-end\n¦-file", "¦")

func randomText(r *rand.Rand, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(pieces[r.IntN(len(pieces))])
	}
	return b.String()
}

func spansOf(s *Stream) (spans [][2]int) {
	for i := range s.Symbols {
		start, end := s.Span(i)
		spans = append(spans, [2]int{start, end})
	}
	return spans
}

func sameStream(a, b *Stream) bool {
	return slices.Equal(a.Symbols, b.Symbols) && slices.Equal(a.Flags, b.Flags) && slices.Equal(spansOf(a), spansOf(b))
}

// checkReading tests what must hold of any reading.
func checkReading(r *Reading, text string) error {
	last := 0
	for i, p := range spansOf(&r.Stream) {
		if p[0] < last || p[1] > len(text) || p[1] < p[0] || (p[0] == p[1]) != (r.Symbols[i] == Barrier) {
			return fmt.Errorf("token %d has the span %v after %d", i, p, last)
		}
		if i > 0 && r.Symbols[i] == Barrier && r.Symbols[i-1] == Barrier {
			return fmt.Errorf("token %d is a second barrier", i)
		}
		last = p[1]
	}
	for _, d := range r.Doubles {
		if d.Start >= d.End || d.CutStart > d.CutEnd || d.CutStart < d.Start-1 || d.CutEnd > min(d.End+1, len(text)) {
			return fmt.Errorf("bad double %+v", d)
		}
	}
	if !slices.IsSortedFunc(r.Suppressed, func(a, b Suppression) int { return a.Start - b.Start }) {
		return fmt.Errorf("suppressions out of order: %v", r.Suppressed)
	}
	return nil
}

func checkSplice(old, now *Stream, p Splice) bool {
	return slices.Equal(old.Symbols[:p.Start], now.Symbols[:p.Start]) && slices.Equal(old.Symbols[p.OldEnd:], now.Symbols[p.NewEnd:]) &&
		(len(old.Flags) == 0 || slices.Equal(old.Flags[:p.Start], now.Flags[:p.Start]) && slices.Equal(old.Flags[p.OldEnd:], now.Flags[p.NewEnd:]))
}

// An editor applies edits to both live streams, and compares them with fresh ones.
type editor struct {
	v       *Vocabulary
	format  Format
	text    string
	words   *LiveWords
	reading *LiveReading
}

func newEditor(v *Vocabulary, text string, f Format) *editor {
	return &editor{v, f, text, NewLiveWords(v, text), NewLiveReading(v, text, f)}
}

func (e *editor) replace(start, end int, with string) error {
	for start < len(e.text) && !utf8.RuneStart(e.text[start]) {
		start++
	}
	for end < start || end < len(e.text) && !utf8.RuneStart(e.text[end]) {
		end++
	}
	old := e.text
	oldWords, oldReading := e.words.Stream().frozen(), e.reading.Reading().frozen()
	e.text = old[:start] + with + old[end:]
	wordSplice := e.words.Update(e.text, start, end, start+len(with))
	splice := e.reading.Update(e.text, start, end, start+len(with))
	live, fresh := e.reading.Reading(), Read(e.v, e.text, e.format)
	err := checkReading(fresh, e.text)
	switch {
	case err != nil:
	case !sameStream(e.words.Stream(), Words(e.v, e.text)) || !checkSplice(&oldWords, e.words.Stream(), wordSplice):
		err = fmt.Errorf("live words differ")
	case !sameStream(&live.Stream, &fresh.Stream) || !checkSplice(&oldReading, &live.Stream, splice):
		err = fmt.Errorf("live reading differs:\n%v %v\n%v %v", spansOf(&live.Stream), live.Flags, spansOf(&fresh.Stream), fresh.Flags)
	case !slices.Equal(live.Doubles, fresh.Doubles) || !reflect.DeepEqual(live.Suppressed, fresh.Suppressed):
		err = fmt.Errorf("live has %v %v, fresh has %v %v", live.Doubles, live.Suppressed, fresh.Doubles, fresh.Suppressed)
	}
	if err != nil {
		return fmt.Errorf("%s: [%d, %d) of %q replaced by %q: %w", e.format.Name(), start, end, old, with, err)
	}
	return nil
}

func proseFormats() (list []Format) {
	for k := range dataKind {
		list = append(list, Format{kind: k})
	}
	return append(list, Format{kind: asciidocKind, guessed: true}, Format{kind: markdownKind, guessed: true})
}

// lower sets a threshold for the length of a test.
func lower(t testing.TB, threshold *int, value int) {
	old := *threshold
	*threshold = value
	t.Cleanup(func() { *threshold = old })
}

func TestLiveEqualsFresh(t *testing.T) {
	lower(t, &checkpointGap, 1)
	lower(t, &longStep, 16)
	v := NewVocabulary()
	for _, f := range proseFormats() {
		for seed := range uint64(150) {
			r := rand.New(rand.NewPCG(seed, 1))
			e := newEditor(v, randomText(r, r.IntN(120)), f)
			for range 25 {
				start := r.IntN(len(e.text) + 1)
				end := min(start+r.IntN(3)*r.IntN(10), len(e.text))
				if err := e.replace(start, end, randomText(r, r.IntN(4))); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
}
