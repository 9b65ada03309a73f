package token_test

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func TestRaggedEdges(t *testing.T) {
	// The shared tokens lie between the guillemets.
	for marked, want := range map[string][2]int{
		"a(«)\n}\nfunc f() {}\nfunc (r *T) »g()": {2, 6},
		"«def f():\n  return {}\n»x":             {0, 0},
		"«a\n} »else {":                          {0, 0},
		"«a\nb(c, d, e, f, g, »h)":               {0, 0},
		"{«a: 1, b: f(2), c: d»}":                {14, 0},
		"«return {a: 1, b: 2}»":                  {0, 0},
		"«, }»":                                  {2, 0},
	} {
		before, rest, _ := strings.Cut(marked, "«")
		shared, after, _ := strings.Cut(rest, "»")
		text := before + shared + after
		_, r := formattest.Read("a.go", text)
		if head, tail := r.RaggedEdges(token.String(text), r.Search(len(before)), r.Search(len(before+shared))); [2]int{head, tail} != want {
			t.Errorf("%q: got %d, %d", marked, head, tail)
		}
	}
}
