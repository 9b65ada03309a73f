// Package format picks the format of a file. Each format is a package below this one, and a line of the table.
// A format imports no other: if it holds another's text, the table hands it that syntax (see [scan.Scanner.Embed]).
package format

import (
	"github.com/refrain-lsp/refrain/analysis/internal/format/asciidoc"
	"github.com/refrain-lsp/refrain/analysis/internal/format/html"
	"github.com/refrain-lsp/refrain/analysis/internal/format/latex"
	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/format/org"
	"github.com/refrain-lsp/refrain/analysis/internal/format/plain"
	"github.com/refrain-lsp/refrain/analysis/internal/format/rst"
	"github.com/refrain-lsp/refrain/analysis/internal/format/typst"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// table lists the formats of prose. Where one line of a .txt file has the signs of two, the earlier wins.
var table = []*scan.Syntax{
	plain.Syntax,
	rst.Syntax,
	asciidoc.Syntax,
	markdown.Syntax,
	markdown.MDX,
	latex.Syntax,
	html.Syntax,
	html.XML,
	typst.Syntax,
	org.Syntax,
}
