package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
)

// A document has three trees: of its letters, of its words, and of the tokens that the rules read.
func TestTypingEditsEachTreeInPlace(t *testing.T) {
	const trees, keys = 3, 100
	random := rand.New(rand.NewPCG(1, 0))
	words := make([]string, 3000)
	for i := range words {
		words[i] = fmt.Sprintf("w%c%c", 'a'+random.IntN(26), 'a'+random.IntN(26))
		if i%50 == 49 {
			words[i] += ".\n\n"
		}
	}
	f := newFixture(t, nil, "other.txt", paragraph)
	work := corpus.CountWork()
	show := func() {
		f.set("a.txt", paragraph+"\n\n"+strings.Join(words, " "))
		if len(f.marks("a.txt")) == 0 {
			t.Fatal("the copy is not reported")
		}
		for _, unit := range []analysis.Unit{analysis.Letters, analysis.Words} {
			_, err := f.Stats(t.Context(), f.path("a.txt"), unit, 1) // waits for that tree
			f.must(err)
		}
	}
	show()
	for range keys {
		at := random.IntN(len(words))
		words[at] = "x" + words[at]
		show()
	}
	// Nothing waits for the rules' tree, which may still be catching up.
	for deadline := time.Now().Add(10 * time.Second); time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		if done := work(); done.Builds > trees || done.EditsInPlace >= trees*keys {
			break
		}
	}
	if got, want := work(), (corpus.Work{Builds: trees, EditsInPlace: trees * keys}); got != want {
		t.Errorf("opening and %d keys took %+v, want %+v", keys, got, want)
	}
}
