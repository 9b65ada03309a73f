package reword_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// apply returns copy as reworded after model, or false if that is not safe.
func apply(v *token.Vocabulary, name, model, other string) (string, bool) {
	whole := func(text string) reword.Passage {
		s := &formattest.NewReader(v).Read(text, formattest.Detect(name, "")).Stream
		return reword.Passage{Text: text, Stream: s, End: len(s.Symbols)}
	}
	changes, safe := reword.Changes(v, whole(model), whole(other))
	if !safe || !reword.KeepsLayout(other, changes) {
		return "", false
	}
	for _, c := range slices.Backward(changes) {
		other = other[:c.Start] + c.With + other[c.End:]
	}
	return other, true
}

func TestChanges(t *testing.T) {
	for _, c := range []struct{ why, name, model, other, want string }{
		{"a sentence gains its capital", "a.md", "It ends. The rest stays.", "It ends. And the rest stays.", "It ends. The rest stays."},
		{"and loses it", "a.md", "It ends. And the rest stays.", "It ends. The rest stays.", "It ends. And the rest stays."},
		{"Chinese is wrapped without a space", "a.md", "她走过古老\n石桥回家", "她走过回家", "她走过古老石桥回家"},
		{"a hard line break", "a.md", "one two five six", "one two three  \nfive six", ""},
		{"an underlined title", "a.rst", "The longer way\n==============\n\nis here", "The old way\n===========\n\nis here", ""},
		{"a title that keeps its length", "a.rst", "The new way\n===========\n\nis here", "The old way\n===========\n\nis here", "The new way\n===========\n\nis here"},
		{"a grid table", "a.rst", "one longer three", "+---------------+\n| one two three |\n+---------------+\n", ""},
		{"a simple table", "a.rst", "one longer three", "=========  =====\none two    three\n=========  =====\n", ""},
	} {
		if got, _ := apply(token.NewVocabulary(), c.name, c.model, c.other); got != c.want {
			t.Errorf("%s: got %q, want %q", c.why, got, c.want)
		}
	}
}

// markedUp joins words with random wraps, punctuation and markup.
func markedUp(r *rand.Rand, words []string) string {
	var b strings.Builder
	for _, word := range words {
		form, after := "%s", " "
		if r.IntN(8) == 0 {
			form = []string{"*%s*", "`%s`", "[%s](u)", "<b>%s</b>"}[r.IntN(4)]
		}
		if r.IntN(4) == 0 {
			after = []string{", ", ". ", "\n", ",\n", ".\n\n"}[r.IntN(5)]
		}
		fmt.Fprintf(&b, form+after, word)
	}
	return b.String()
}

func TestRewordedCopyReadsAsTheModel(t *testing.T) {
	r, v, markdown := rand.New(rand.NewPCG(1, 2)), token.NewVocabulary(), formattest.Detect("a.md", "")
	applied := 0
	for range 2000 {
		words := strings.Fields("one two three four five six seven eight nine ten eleven twelve thirteen fourteen")
		at := 1 + r.IntN(8)
		edited := slices.Replace(slices.Clone(words), at, at+r.IntN(4), []string{"red", "green", "blue"}[:r.IntN(4)]...)
		model, other := markedUp(r, words), markedUp(r, edited)
		got, safe := apply(v, "a.md", model, other)
		if !safe {
			continue
		}
		applied++
		if !slices.Equal(formattest.NewReader(v).Read(got, markdown).Symbols, formattest.NewReader(v).Read(model, markdown).Symbols) {
			t.Fatalf("%q after %q is %q", other, model, got)
		}
		for _, mark := range []string{"*", "`", "[", "](u)", "<b>", "</b>", "\n\n"} {
			if strings.Count(got, mark) != strings.Count(other, mark) {
				t.Fatalf("%q after %q is %q, which changes %q", other, model, got, mark)
			}
		}
	}
	if applied < 1000 {
		t.Errorf("only %d copies were reworded", applied)
	}
}
