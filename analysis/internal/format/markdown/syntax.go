// Package markdown reads Markdown and MDX.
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
	Step:         func(s *scan.Scanner, pos int) int { return reader{Scanner: s}.step(pos) },
	Traits:       scan.Traits{InlineTags: true, HardBreaks: true},
	CommentOpen:  "<!-- ",
	CommentClose: " -->",
	IsComment:    tags.IsComment,
	IsBoundary:   markup.IsBoundary,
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
	IsBoundary:   markup.IsBoundary,
}

// A reader adds the methods of this format to a scanner.
type reader struct {
	*scan.Scanner
	mdx bool
}

func isMDXComment(text string) bool {
	if text[0] != '{' {
		return tags.IsComment(text)
	}
	return scan.IsEnclosed(strings.TrimSpace(strings.TrimSuffix(text[1:], "}")), "/*", "*/")
}
