package token

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Don’t 'quote' rock'n'roll dogs' a''b": "don't quote rock'n'roll dogs a b",
		"snake_case x-1 3.14 é😀e\u0301 ❤️":     "snake case x 1 3 14 é é",
		"STRASSE Straße ΟΔΟΣ οδος 한국어":         "strasse strasse οδοσ οδοσ 한국어",
		"Go言語でか\u3099、ไทย":                     "go 言 語 で が ไ ท ย",
		"bad\xffbyte":                          "bad byte",
	} {
		v := NewVocabulary()
		var got []string
		for _, s := range Words(v, text).Symbols {
			got = append(got, v.Spelling(s))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

// checkWords compares the fast path, the cache and the packed spans with EachWord and Lookup.
func checkWords(v *Vocabulary, text string) error {
	stream, i := Words(v, text), 0
	for start, end := range EachWord(text) {
		symbol, ok := v.Lookup(text[start:end])
		if from, to := stream.Span(i); !ok || stream.Symbols[i] != symbol || from != start || to != end || stream.Search(end-1) != i {
			return fmt.Errorf("word %d of %q is not %q", i, text, text[start:end])
		}
		i++
	}
	if i != len(stream.Symbols) {
		return fmt.Errorf("%q has %d words, not %d", text, i, len(stream.Symbols))
	}
	return nil
}

func TestWordsAgreeWithEachWord(t *testing.T) {
	r, v := rand.New(rand.NewPCG(1, 1)), NewVocabulary()
	for range 200 {
		var b strings.Builder
		for range 100 {
			b.WriteString(strings.Repeat(string(rune(r.IntN(0x90))), 1+r.IntN(9)+r.IntN(40)/39*300))
			b.WriteString(randomText(r, r.IntN(2)))
		}
		if err := checkWords(v, b.String()); err != nil {
			t.Fatal(err)
		}
	}
}

func TestVocabularyIsSharedSafely(t *testing.T) {
	var words []string
	for i := range 5000 {
		words = append(words, fmt.Sprintf("wörd%d", i))
	}
	v, streams := NewVocabulary(), make([]*Stream, 4)
	var group sync.WaitGroup
	for i := range streams {
		group.Go(func() { streams[i] = Words(v, strings.Join(words, " ")) })
	}
	group.Wait()
	v.intern(codeMark + "wörd1")
	var listed []string
	for _, word := range v.Words() {
		listed = append(listed, word)
	}
	if !slices.Equal(listed, words) || slices.ContainsFunc(streams, func(s *Stream) bool { return !sameStream(s, streams[0]) }) {
		t.Error("the goroutines did not get one symbol for each word")
	}
	if _, ok := v.Lookup("new"); ok || v.Len() != firstWord+len(words)+1 {
		t.Error("Lookup added a word")
	}
}
