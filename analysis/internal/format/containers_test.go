package format_test

import (
	"strings"
	"testing"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// hardContainers has, for a file's name, how it starts and the units to repeat after that.
var hardContainers = map[string][]string{
	"a.ipynb": formattest.Split(`{"cells":[¦{¦[¦"¦\"¦{"source":¦{"cell_type":"code","source":"a"},¦"a":`),
	"a.json":  formattest.Split(`{"openapi":"3.0","info":¦{¦"¦'¦"summary":"a",¦"example":[¦a ¦: `),
	"a.yaml":  formattest.Split("openapi: 3.0\n¦- ¦\n¦summary: a\n¦summary: \"\n¦summary:\n¦a: {\n¦&a ¦# refrain-ignore\n"),
	"a.po":    formattest.Split("msgstr ¦\"¦\"a \"\n¦\\¦msgstr \"a\"\n¦# refrain-ignore\n"),
	"a.vtt":   formattest.Split("0:0 --> 1\n¦<a¦{\\¦<rt>¦1\n¦ \n¦0:0 --> 1\n"),
	"a.docx":  formattest.Split("a¦`¦\n¦a "),
	"a.jsx":   formattest.Split("x¦(<a>¦(<a>\n¦(<a>{¦(<a>{'\n¦(<a b={`\n¦(<a b\n¦(<a<¦(<a>b</a>¦(<a>{/*\n¦(<a /*"),
	"a.vue":   formattest.Split("<template>¦<a¦<a b=\"\n¦{¦{\n¦<pre>¦<!--¦a\n¦<b>a\n¦<script>\n¦// "),

	"COMMIT_EDITMSG": formattest.Split("a¦#\n¦```\n¦a\n¦A-by: b\n"),
}

// BenchmarkHardContainers reports the worst cost a byte at two sizes. Reading is linear if they are about equal.
func BenchmarkHardContainers(b *testing.B) {
	const small, large, cheap = 200_000, 800_000, 500 // bytes, bytes, ns a byte
	reader := formattest.NewReader(token.NewVocabulary())
	cost := func(name, head, unit string, size int) float64 {
		text := head + strings.Repeat(unit, size/len(unit))
		start := time.Now()
		reader.Read(text, formattest.Detect(name, text))
		return float64(time.Since(start)) / float64(size)
	}
	var worstSmall, worstLarge float64
	for b.Loop() {
		for name, texts := range hardContainers {
			for _, unit := range texts[1:] {
				if atSmall := cost(name, texts[0], unit, small); atSmall >= cheap {
					atLarge := cost(name, texts[0], unit, large)
					worstSmall, worstLarge = max(worstSmall, atSmall), max(worstLarge, atLarge)
					b.Logf("%s %q: %.0f and %.0f ns a byte", name, unit, atSmall, atLarge)
				}
			}
		}
	}
	b.ReportMetric(worstSmall, "ns/B-at-200KB")
	b.ReportMetric(worstLarge, "ns/B-at-800KB")
}
