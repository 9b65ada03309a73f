// Package format picks the format of a file. Each format is a package below this one, and a line of the table.
// A format imports no other: if it holds another's text, the table hands it that syntax (see [scan.Scanner.Embed]).
package format

import (
	"github.com/refrain-lsp/refrain/analysis/internal/format/asciidoc"
	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/format/commit"
	"github.com/refrain-lsp/refrain/analysis/internal/format/html"
	"github.com/refrain-lsp/refrain/analysis/internal/format/latex"
	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/format/notebook"
	"github.com/refrain-lsp/refrain/analysis/internal/format/office"
	"github.com/refrain-lsp/refrain/analysis/internal/format/openapi"
	"github.com/refrain-lsp/refrain/analysis/internal/format/org"
	"github.com/refrain-lsp/refrain/analysis/internal/format/plain"
	"github.com/refrain-lsp/refrain/analysis/internal/format/po"
	"github.com/refrain-lsp/refrain/analysis/internal/format/rst"
	"github.com/refrain-lsp/refrain/analysis/internal/format/subtitle"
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

// containers lists the formats in which prose has only certain places.
var containers = []*scan.Syntax{
	notebook.New(markdown.Syntax, code.All(), code.ByID),
	openapi.New(markdown.Syntax),
	po.New(plain.Syntax),
	commit.New(plain.Syntax),
	subtitle.SubRip,
	subtitle.WebVTT,
	office.Syntax,
}

// claimed returns the syntax that claims a file by its name or content, or nil.
func claimed(base, content string) *scan.Syntax {
	for _, syntax := range containers {
		if syntax.Claim == nil || !syntax.MayClaim(base) {
			continue
		}
		if variant := syntax.Claim(content); variant != nil {
			return variant
		}
	}
	return nil
}
