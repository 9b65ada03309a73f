package plain

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// marked reads a text in which « and » enclose the marks.
func marked(t *testing.T, source string) []analysis.Place {
	t.Helper()
	content := strings.NewReplacer("«", "", "»", "").Replace(source)
	texts, _, err := analysis.ReadTexts(t.Context(), []string{"-"}, analysis.Options{Stdin: strings.NewReader(content)})
	if err != nil {
		t.Fatal(err)
	}
	var marks []analysis.Place
	offset := 0
	for _, r := range source {
		switch r {
		case '«':
			marks = append(marks, analysis.Place{Text: texts[0], Start: offset})
		case '»':
			marks[len(marks)-1].End = offset
		default:
			offset += len(string(r))
		}
	}
	return marks
}

func TestExcerpt(t *testing.T) {
	long := strings.Repeat("x", 100)
	for name, c := range map[string]struct{ source, want string }{
		"in a line":   {"Go «to to» bed.", "     1 │ Go «to to» bed.\n"},
		"over a wrap": {"\nOpen «the\nthe» door.\nNext.", "     2 │ Open «the»\n     3 │ «the» door.\n"},
		"far marks":   {"«a» b «c»\nd\ne «f»", "     1 │ «a» b «c»\n     3 │ e «f»\n"},
		"many lines":  {"«a\n\nb\nc\nd\ne»", "     1 │ «a»\n     3 │ «b»\n     4 │ «c»\n     … │ to line 6\n"},
		"long line":   {long + " «to to» " + long, "     1 │ …xxxxxxxxx «to to» xxxxxxxxxxxx…\n"},
		"wide":        {"«" + strings.Repeat("語", 20) + "»", "     1 │ «" + strings.Repeat("語", 14) + "»…\n"},
		"controls":    {"\tA bell rings \a«to to»", "     1 │     A bell rings \\x07«to to»\n"},
	} {
		t.Run(name, func(t *testing.T) {
			var out strings.Builder
			p := printer{report.NewWriter(&out), report.Terminal{Width: gutterWidth + 30, Color: true}, report.NewPaths()}
			marks := marked(t, c.source)
			p.excerpt(analysis.Place{Text: marks[0].Text, Start: marks[0].Start, End: marks[len(marks)-1].End}, marks, report.Match)
			if err := p.Flush(); err != nil {
				t.Fatal(err)
			}
			got := strings.NewReplacer("\x1b[2m", "", "│ \x1b[0m", "│ ", "6\x1b[0m", "6", "\x1b[1;36m", "«", "\x1b[0m", "»").Replace(out.String())
			if got != c.want {
				t.Errorf("got\n%swant\n%s", got, c.want)
			}
		})
	}
}
