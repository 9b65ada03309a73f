package check

import (
	"cmp"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A printing is what a finding has in common with its reprints, which are the same finding in other editions.
type printing struct {
	rule  rule.Name
	name  string // of the first place's file, without digits
	lines [2]string
}

func printingOf(f Finding) printing {
	first, last := f.Places[0], f.Places[len(f.Places)-1]
	name := strings.Join(strings.FieldsFunc(filepath.Base(first.Text.Path()), unicode.IsDigit), "")
	return printing{f.Rule, name, [2]string{linesOf(first), linesOf(last)}}
}

// linesOf returns a place with the rest of its lines, so that a doubled word is told by its sentence.
func linesOf(p text.Place) string {
	const reach = 80 // bytes, since a line may be the whole file
	s := p.Text.String()
	from, to := max(0, p.Start-reach), min(len(s), p.End+reach)
	from += strings.LastIndexByte(s[from:p.Start], '\n') + 1
	if n := strings.IndexByte(s[p.End:to], '\n'); n >= 0 {
		to = p.End + n
	}
	return s[from:to]
}

// sinkReprints puts the reprints of each finding behind every kind. all is in the order of findings.
func sinkReprints(all []ranked, findings []Finding) {
	printings := make([]printing, len(findings))
	living := map[printing]string{} // the path
	for i, f := range findings {
		if !f.inEdition {
			continue
		}
		printings[i] = printingOf(f)
		path := f.Places[0].Text.Path()
		if best, seen := living[printings[i]]; !seen || compareEditions(path, best) > 0 {
			living[printings[i]] = path
		}
	}
	for i, f := range findings {
		if f.inEdition && living[printings[i]] != f.Places[0].Text.Path() {
			all[i].kind += len(kindOrder)
		}
	}
}

// compareEditions is positive if a is likelier to be kept up than b: it has no number where they part, or a later one.
func compareEditions(a, b string) int {
	for folder := filepath.Dir(a); folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if rest, shared := strings.CutPrefix(b, folder+string(filepath.Separator)); shared {
			a, b = a[len(folder)+1:], rest
			break
		}
	}
	numberedA, numberedB := strings.ContainsFunc(a, unicode.IsDigit), strings.ContainsFunc(b, unicode.IsDigit)
	switch {
	case numberedA && numberedB:
		return cmp.Or(len(a)-len(b), strings.Compare(a, b))
	case numberedB:
		return 1
	}
	return -1
}
