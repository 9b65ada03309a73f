// Package asciidoc reads AsciiDoc.
package asciidoc

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Syntax is AsciiDoc.
var Syntax = &scan.Syntax{
	Name:        "asciidoc",
	Extensions:  "adoc asciidoc",
	LanguageIDs: "asciidoc",
	Signs: []scan.Sign{
		scan.NewSign("[",
			`^(\[\[[\w-]+\]\]|\[(verse|source|NOTE|horizontal)(,.*)?\]|(include|ifn?def|image)::\S*\[.*\])$`),
		scan.NewSign("link", `\blink[a-z]*:[^\s\[]+\[`),
		scan.NewSign("text/asciidoc", `^Content-[Tt]ype: text/asciidoc`),
	},
	Resembles:       resembles,
	Step:            func(s *scan.Scanner, pos int) int { return reader{s}.step(pos) },
	CommentOpen:     "// ",
	CommentAtMargin: true,
	IsComment:       func(text string) bool { return strings.HasPrefix(text, "//") && !isDelimiter(text) },
	IsBoundary:      func(text string) bool { return isDelimiter(text) && text != "+" },
}

// A reader adds the methods of this format to a scanner.
type reader struct{ *scan.Scanner }

func resembles(content string) bool {
	return isManualPage(content) || hasTerms(content) || strings.Count(content, "----\n$ ") >= 2
}

// isManualPage reports whether content starts with an underlined title such as "ls(1)".
func isManualPage(content string) bool {
	title, rest, _ := strings.Cut(content, "\n")
	return len(title) > 3 && title[len(title)-3] == '(' && ascii.IsDigit(title[len(title)-2]) &&
		strings.HasPrefix(rest, "===")
}

// hasTerms reports whether content has an AsciiDoc description list.
// In reStructuredText, a blank line would follow the colons.
func hasTerms(content string) bool {
	return strings.Count(content, "::\n\t")+strings.Count(content, "::\n ") >= 2
}
