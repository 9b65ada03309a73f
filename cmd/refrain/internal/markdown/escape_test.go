package markdown

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

var (
	codeElement = regexp.MustCompile(`<code>[^<]*</code>`)
	// What GitHub or GitLab would act on after rendering.
	reference = regexp.MustCompile(`[<@#!$~^&]|[%:]\w|GH-\d`)
)

func FuzzTextStaysText(f *testing.F) {
	for _, seed := range []string{
		`"30 days" where this says "14 days"; 92.5% alike`, "<img src=x onerror=a> &amp; <!--", "[a](b) ![c][d] [^1]",
		"@someone #12 GH-3 !4 %5 :tada: $x$ www.example.com a@example.com", "`a` `` ` b``", "*a* _b_ ~~c~~ \\ | a\\",
		"a\n\n# b\r\x1b[31m\u202e\xff", " a.md ",
	} {
		f.Add(seed)
	}
	renderer := goldmark.New(goldmark.WithExtensions(extension.GFM, extension.Footnote))
	f.Fuzz(func(t *testing.T, s string) {
		address := report.Safe(s) + ":1"
		var page strings.Builder
		if err := renderer.Convert([]byte("a "+code(address)+" "+prose(s)+" z"), &page); err != nil {
			t.Fatal(err)
		}
		body := strings.TrimSuffix(strings.TrimPrefix(page.String(), "<p>"), "</p>\n")
		shown := html.UnescapeString(strings.NewReplacer("<code>", "", "</code>", "").Replace(body))
		if want := "a " + address + " " + report.Safe(s) + " z"; shown != want {
			t.Errorf("%q is shown as %q", want, shown)
		}
		if outside := html.UnescapeString(codeElement.ReplaceAllString(body, " ")); reference.MatchString(outside) {
			t.Errorf("%q is not inert", outside)
		}
	})
}
