package token

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// fuzzFormat checks a reading of any bytes, and that it stays equal to a fresh one under an edit.
func fuzzFormat(f *testing.F, name string, format Format) {
	lower(f, &checkpointGap, 1)
	lower(f, &longStep, 16)
	r := rand.New(rand.NewPCG(5, 6))
	for range 8 {
		f.Add(randomText(r, 40), randomText(r, 2), r.Uint(), uint8(2))
	}
	for _, c := range readings[name] {
		f.Add(strings.ReplaceAll(c[0], "´", "`"), "\n", r.Uint(), uint8(1))
	}
	v := NewVocabulary()
	f.Fuzz(func(t *testing.T, text, with string, at uint, cut uint8) {
		start := int(at % uint(len(text)+1))
		end := min(start+int(cut), len(text))
		if err := newEditor(v, text, format).replace(start, end, with); err != nil {
			t.Fatal(err)
		}
		if err := checkWords(v, text); err != nil {
			t.Fatal(err)
		}
		Detect("a.txt", "", text)
		if cut%16 == 1 {
			format.SuppressEdit(text, start, end, ruleNames[0])
		}
	})
}

func FuzzPlain(f *testing.F)    { fuzzFormat(f, "a.txt", Format{}) }
func FuzzMarkdown(f *testing.F) { fuzzFormat(f, "a.md", Format{kind: markdownKind}) }
func FuzzMDX(f *testing.F)      { fuzzFormat(f, "a.mdx", Format{kind: mdxKind}) }
func FuzzReST(f *testing.F)     { fuzzFormat(f, "a.rst", Format{kind: restKind}) }
func FuzzAsciiDoc(f *testing.F) { fuzzFormat(f, "a.adoc", Format{kind: asciidocKind, guessed: true}) }
func FuzzLaTeX(f *testing.F)    { fuzzFormat(f, "a.tex", Format{kind: latexKind}) }
func FuzzHTML(f *testing.F)     { fuzzFormat(f, "a.html", Format{kind: htmlKind}) }
