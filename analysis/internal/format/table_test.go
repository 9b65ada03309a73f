package format_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func TestOnePassageInEveryFormat(t *testing.T) {
	want := formattest.Shown("a.txt", "Don't shut the café door; run make all, then read the guide.")
	for name, text := range map[string]string{
		"a.md":   "> Don’t *shut* the caf&eacute; door;\n> run `make all`, then read [the guide](g.md).",
		"a.mdx":  "Don't <b>shut</b> the café door; run `make all`, then read [the guide][g].",
		"a.rst":  "- Don't **shut** the café door; run ``make all``,\n  then read :doc:`the guide <g>`.",
		"a.adoc": "Don't _shut_ the cafe\u0301 door; run `make all`, then read link:g.html[the guide].",
		"a.tex":  "Don't \\emph{shut} the caf\\'e door; run \\texttt{make all}, then~read \\href{g}{the guide}.",
		"a.typ":  "Don't _shut_ the caf\\u{e9} door; run `make all`, then read #link(\"g\")[the guide].",
		"a.org":  "Don't /shut/ the caf\\eacute door; run ~make all~, then read [[file:g.org][the guide]].",
		"a.html": "<p>Don&#39;t <em>shut</em> the CAF&Eacute; door; run <code>make all</code>, then read <a href=g>the guide</a>.",
	} {
		if got := formattest.Shown(name, text); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestFlags(t *testing.T) {
	const start = token.BlockStart | token.SentenceStart
	want := []token.Flag{start | token.Capital, start | token.Running | token.Item, token.Joined | token.Running, token.SentenceStart | token.Running | token.Capital, token.Literal, token.Running}
	for name, text := range map[string]string{
		"a.txt":  "Title\n=====\n- a b. C `d` e",
		"a.md":   "# Title\n- a *b*. C `d` e",
		"a.rst":  "Title\n=====\n- a *b*. C ``d`` e",
		"a.adoc": "== Title\n* a *b*. C `d` e",
		"a.tex":  "\\section{Title}\\item a \\emph{b}. C \\texttt{d} e",
		"a.typ":  "= Title\n- a *b*. C `d` e",
		"a.org":  "* Title\n- a *b*. C ~d~ e",
		"a.html": "<h1>Title</h1><li><p>a <i>b</i>. C <code>d</code> e",
	} {
		if _, r := formattest.Read(name, text); !slices.Equal(r.Flags, want) {
			t.Errorf("%s: got %07b, want %07b", name, r.Flags, want)
		}
	}
}

func TestLiveEqualsFresh(t *testing.T) {
	for _, f := range formattest.ProseFormats() {
		formattest.LiveEqualsFresh(t, f, formattest.Pieces, 150, 120)
	}
}

func TestOneWordManyTimesIsOneDouble(t *testing.T) {
	for _, f := range formattest.ProseFormats() {
		for _, unit := range []string{"word ", "word\n"} {
			const n = 20_000
			r := formattest.NewReader(token.NewVocabulary()).Read(strings.Repeat(unit, n), f)
			if len(r.Symbols) != n || len(r.Doubles) != 1 {
				t.Errorf("%s, %q: %d words, %d doubles", f.Name(), unit, len(r.Symbols), len(r.Doubles))
			}
		}
	}
}

// BenchmarkHardInput repeats each piece of markup, alone and with others, and reports the
// worst cost a byte at two sizes. Reading is linear if they are about equal.
func BenchmarkHardInput(b *testing.B) {
	r := rand.New(rand.NewPCG(7, 8))
	units := []string{"\\`` ", `\\$`, "[verse]\nsome plain words go here\n", "<!-- refrain-ignore --><p>a</p>", `<a " x="`, "[](", "- "}
	units = append(units, "[[a|", "[[a][", "[](u (", "{/* */", "{a:", "%% ", ":::{a}\n---\n", "<a\n>", // Markdown's dialects
		"#a(", "#set a[", "$#", "@.", "(/", " =a", ":a:\n", " src_a{", "[fn:") // Typst and Org
	for _, piece := range formattest.Pieces {
		units = append(units, piece, piece+"a ", piece+"a.\n", piece+"a\n\n", piece+formattest.RandomText(r, 1), piece+formattest.RandomText(r, 2))
	}
	v := token.NewVocabulary()
	const small, large, cheap = 20_000, 200_000, 100 // bytes, bytes, ns a byte
	cost := func(unit string, size int, f scan.Format) float64 {
		text, best := strings.Repeat(unit, size/len(unit)), math.Inf(1)
		for try := 0; try < 3 && best >= cheap; try++ {
			start := time.Now()
			formattest.NewReader(v).Read(text, f)
			best = min(best, float64(time.Since(start))/float64(size))
		}
		return best
	}
	var worstSmall, worstLarge float64
	for b.Loop() {
		for _, f := range formattest.ProseFormats() {
			for _, unit := range units {
				if atSmall := cost(unit, small, f); atSmall >= cheap {
					atLarge := cost(unit, large, f)
					worstSmall, worstLarge = max(worstSmall, atSmall), max(worstLarge, atLarge)
					b.Logf("%s %q: %.0f and %.0f ns a byte", f.Name(), unit, atSmall, atLarge)
				}
			}
		}
	}
	b.ReportMetric(worstSmall, "ns/B-at-20KB")
	b.ReportMetric(worstLarge, "ns/B-at-200KB")
}
