package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

// fixed returns content after the first fix of a kind in a.md, or "" if none is offered.
func fixed(f *fixture, kind analysis.FixKind, content string) string {
	fixes, _ := f.Fixes(f.path("a.md"), 0, 1000)
	i := slices.IndexFunc(fixes, func(fix analysis.Fix) bool { return fix.Kind == kind })
	if i < 0 {
		return ""
	}
	content = strings.ReplaceAll(content, "\r\n", "\n")
	for _, e := range slices.Backward(fixes[i].Edits) {
		content = content[:e.Place.Start] + e.With + content[e.Place.End:]
	}
	return content
}

func TestApplyingAWording(t *testing.T) {
	for _, c := range []struct{ name, model, copy, want string }{
		{"a word", "within 14 days of", "within 30 days of", "within 14 days of"},
		{"emphasis stays", "within 14 days of", "within **30** days of", "within **14** days of"},
		{"emphasis stays behind", "within *14* days of", "within 30 days of", "within 14 days of"},
		{"a link stays", "within two whole weeks of", "within [30 days](terms.md) of", "within [two whole weeks](terms.md) of"},
		{"an insertion", "within 30 long, long days of", "within 30 days of", "within 30 long, long days of"},
		{"a deletion", "within days of", "within 30 days of", "within days of"},
		{"a line break stays", "within 30 working days of", "within 30\r\ndays of", "within 30 working\r\ndays of"},
		{"the model's line break does not come", "within 30 long\nworking days of", "within 30 days of", "within 30 long working days of"},
		{"a link would be cut", "within days of", "within [30](terms.md) days of", ""},
		{"a paragraph would be lost", "within 30 days of", "within 30\n\nlong days of", ""},
		{"code would lose its quotes", "within 30 `long` days of", "within 30 days of", ""},
	} {
		with := func(words string) string { return strings.Replace(paragraph, "within 30 days of", words, 1) }
		f := newFixture(t, nil, "b.md", with(c.copy))
		f.set("a.md", with(c.model))
		if len(f.marks("a.md")) != 1 {
			t.Fatalf("%s: findings are %q", c.name, f.marks("a.md"))
		}
		if got := fixed(f, analysis.ApplyWording, with(c.copy)); got != "" && got != with(c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q in it", c.name, got, c.want)
		}
	}
}

func TestOtherFixesClearTheirFindings(t *testing.T) {
	f := newFixture(t, nil, "b.md", paragraph)
	for content, kind := range map[string]analysis.FixKind{
		"Read [setup notes](a.md) notes first.": analysis.RemoveDouble,
		"Fill the the kettle.":                  analysis.Suppress,
		"# Returns\n\n" + paragraph:             analysis.Suppress,
	} {
		f.set("a.md", content)
		after := fixed(f, kind, content)
		if after == "" {
			t.Errorf("%q: no fix", content)
		}
		f.set("a.md", after)
		f.expect("a.md")
	}
}
