// Package markdown reads Markdown and MDX, with what MyST, MkDocs, Docusaurus and Obsidian add to them.
// Nothing in a file says which it is written for, so all are read at once.
package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Syntax is Markdown.
var Syntax = &scan.Syntax{
	Name:        "markdown",
	Extensions:  "md markdown mdown mkd mkdn mdwn qmd rmd",
	LanguageIDs: "markdown quarto rmd pandoc",
	Signs: []scan.Sign{
		scan.NewSign("](", `\[[^\]]+\]\((https?://|[\w./-]*(\.md|\.png|#))[^\s)]*\)`),
	},
	Step:         step,
	Traits:       scan.Traits{InlineTags: true, HardBreaks: true},
	CommentOpen:  "<!-- ",
	CommentClose: " -->",
	IsComment:    func(text string) bool { return tags.IsComment(text) || isPercentComment(text) },
	IsBoundary:   isBoundary,
}

// MDX is Markdown with JSX.
var MDX = &scan.Syntax{
	Name:         "mdx",
	Extensions:   "mdx",
	LanguageIDs:  "mdx markdown.mdx",
	Step:         func(s *scan.Scanner, pos int) int { return reader{Scanner: s, mdx: true}.step(pos) },
	Traits:       scan.Traits{InlineTags: true},
	CommentOpen:  "{/* ",
	CommentClose: " */}",
	CommentApart: true,
	IsComment:    isMDXComment,
	IsBoundary:   isBoundary,
}

// withJSX is the State.Dialect of Markdown that has turned out to be MDX, as that of Docusaurus may.
const withJSX = 1

func step(s *scan.Scanner, pos int) int {
	return reader{Scanner: s, mdx: s.State.Dialect == withJSX}.step(pos)
}

// A reader adds the methods of this format to a scanner.
type reader struct {
	*scan.Scanner
	mdx bool
}

// isBoundary keeps a suppression comment within the box of its text, and below a directive's options.
func isBoundary(text string) bool {
	return markup.IsBoundary(text) || strings.HasPrefix(text, ":::") || isSlashFence(text) || opensIndentedBox(text) ||
		markup.FieldMarker(text) > 0
}

func isMDXComment(text string) bool {
	if text[0] != '{' {
		return tags.IsComment(text)
	}
	return scan.IsEnclosed(strings.TrimSpace(strings.TrimSuffix(text[1:], "}")), "/*", "*/")
}
