package token_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func TestSeen(t *testing.T) {
	for text, want := range map[string]string{
		"caf&eacute; &Eacute;t&#233; l'&#xE9;t&eacute;":        "caf&eacute;=café &Eacute;t&#233;=été l'&#xE9;t&eacute;=l'été",
		"don&rsquo;t dogs&rsquo; a&amp;b &nosuch; &#x4E2D;":    "don&rsquo;t=don't rsquo= amp= &#x4E2D;=中",
		"**W**ater un*believ*able water**s** **all** a*b x**2": "W**ater=water un*believ*able=unbelievable water**s=waters",
		"<b>W</b>ater H<sub>2</sub>O a<br>b vector<T>x":        "b= W</b>ater=water H<sub>2</sub>O=h2o br=",
		"[link](a.md)s [more](b) <a\nhref=c>x":                 "link](a.md)s=links b= a\nhref=c=",
		"pas&shy;sen\u00ADgers passen- \n gers well-known":     "pas&shy;sen\u00ADgers=passengers passen- \n gers=passengers",
		`caf\'e \"{o}l \emph{W}ater f{x}y`:                     `caf\'e=café \"{o}l=öl emph= W}ater=water`,
	} {
		v := token.NewVocabulary()
		words := token.SeenWords(v, text)
		var got []string
		for _, seen := range words.Seen {
			start, end := words.SeenSpan(seen)
			got = append(got, text[start:end]+"="+v.Spelling(seen.Symbol))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q:\n got %q\nwant %q", text, strings.Join(got, " "), want)
		}
	}
}

// The texts are several times as long as the stretch that an edit reads again.
func TestLiveSeenEqualsFresh(t *testing.T) {
	pieces := append(strings.Split(`<a href="x y, z"¦<i¦ b=c ¦>¦-¦**¦](¦\emph{¦}¦&shy;¦&#x4E2D;`, "¦"),
		strings.Repeat("long ", 40), strings.Repeat("w", 100))
	pieces = slices.Concat(pieces, pieces, pieces, formattest.Pieces)
	v := token.NewVocabulary()
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 1))
		var parts []string
		for range 200 {
			parts = append(parts, pieces[r.IntN(len(pieces))])
		}
		live := token.NewLiveWords(v, strings.Join(parts, ""))
		for range 20 {
			n := r.IntN(len(parts))
			start, old := len(strings.Join(parts[:n], "")), parts[n]
			parts[n] = pieces[r.IntN(len(pieces))]
			text := strings.Join(parts, "")
			live.Update(text, start, start+len(old), start+len(parts[n]))
			if !formattest.SameStream(live.Stream(), token.SeenWords(v, text)) {
				t.Fatalf("seed %d: %q became %q at %d of %q", seed, old, parts[n], start, text)
			}
		}
	}
}
