package token_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func TestWords(t *testing.T) {
	for text, want := range map[string]string{
		"Don’t 'quote' rock'n'roll dogs' a''b": "don't quote rock'n'roll dogs a b",
		"snake_case x-1 3.14 é😀e\u0301 ❤️":     "snake case x 1 3 14 é é",
		"STRASSE Straße ΟΔΟΣ οδος 한국어":         "strasse strasse οδοσ οδοσ 한국어",
		"Go言語でか\u3099、ไทย":                     "go 言 語 で が ไ ท ย",
		"bad\xffbyte":                          "bad byte",
	} {
		v := token.NewVocabulary()
		var got []string
		for _, s := range token.Words(v, text).Symbols {
			got = append(got, v.Spelling(s))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestWordsAgreeWithEachWord(t *testing.T) {
	r, v := rand.New(rand.NewPCG(1, 1)), token.NewVocabulary()
	for range 200 {
		var b strings.Builder
		for range 100 {
			b.WriteString(strings.Repeat(string(rune(r.IntN(0x90))), 1+r.IntN(9)+r.IntN(40)/39*300))
			b.WriteString(formattest.RandomText(r, r.IntN(2)))
		}
		if err := formattest.CheckWords(v, b.String()); err != nil {
			t.Fatal(err)
		}
	}
}

func TestVocabularyIsSharedSafely(t *testing.T) {
	var words []string
	for i := range 5000 {
		words = append(words, fmt.Sprintf("wörd%d", i))
	}
	v, streams := token.NewVocabulary(), make([]*token.Stream, 4)
	var group sync.WaitGroup
	for i := range streams {
		group.Go(func() { streams[i] = token.Words(v, strings.Join(words, " ")) })
	}
	group.Wait()
	v.NewBuilder("wörd1").CodeSymbol(0, len("wörd1"))
	var listed []string
	for _, word := range v.Words() {
		listed = append(listed, word)
	}
	if !slices.Equal(listed, words) || slices.ContainsFunc(streams, func(s *token.Stream) bool { return !formattest.SameStream(s, streams[0]) }) {
		t.Error("the goroutines did not get one symbol for each word")
	}
	if _, ok := v.Lookup("new"); ok || v.Len() != token.NewVocabulary().Len()+len(words)+1 {
		t.Error("Lookup added a word")
	}
}
