// Package page writes findings as one HTML page that needs no network.
//
// The findings travel as JSON, and page.js builds a screenful at a time from
// them, so the page opens at once however many there are. A user's text reaches
// the document only through text nodes.
package page

import (
	"crypto/sha256"
	_ "embed" // for the page's three sources
	"encoding/base64"
	"html/template"
	"io"
	"strings"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

var (
	//go:embed page.html
	layout string
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// Write writes the page.
func Write(w io.Writer, c *report.Check) error {
	t, err := template.New("page").Funcs(template.FuncMap{"number": report.Number, "count": report.Count}).Parse(layout)
	if err != nil {
		return err
	}
	out := report.NewWriter(w)
	err = t.Execute(out, map[string]any{
		"Title":  title(c),
		"Check":  c,
		"Data":   newData(c),
		"Style":  template.CSS(style),
		"Script": template.JS(script),
		"Policy": "default-src 'none'; img-src data:; style-src " + hash(style) + "; script-src " + hash(script),
	})
	if err != nil {
		return err
	}
	return out.Flush()
}

func title(c *report.Check) string {
	switch {
	case c.Past:
		return "Missed edits"
	case c.Scope != "":
		return "Review of a change"
	}
	return "Repeated text"
}

// hash names a source in a content security policy. Browsers hash it with LF
// line ends, whatever the checkout had.
func hash(source string) string {
	sum := sha256.Sum256([]byte(strings.ReplaceAll(source, "\r\n", "\n")))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
