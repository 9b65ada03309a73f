package latex_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/latex"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"\\documentclass{a}\n\\usepackage{b}\n\nx\n\\begin{document}\n\\section*[s]{One}\\label{l} two % c\n\\end{document}", "# one two"},
	{"a $x$ \\(y\\) \\cite[p]{k} \\href{u}{b} \\verb|c%| 5\\% \\[ z \\] d", "a b c 5 # d"},
	{"a\n\\begin{verbatim}\nx\n\ny\n\\end{verbatim}\nb \\begin{align*}z\\end{align*}", "a # b #"},
	{"a \\iffalse x \\fill\n\ny \\fi b \\mintinline{c}{d} \\mint{c}|e| \\lstset{x=y}", "a b d e"},
	{"caf\\'e na\\\"{\\i}ve gar\\c{c}on Stra\\ss e hy\\-phen", "café naïve garçon strasse hyphen"},
	{"\\newcommand{\\x}[1]{y}\\begin{tabular}{ll} a & b \\\\[2pt] \\end{tabular} \\foo{c}{d}", "a b c d"},
}

func TestLaTeX(t *testing.T) { texts.Check(t, "a.tex") }

func FuzzLaTeX(f *testing.F) { formattest.Fuzz(f, latex.Syntax.Format(), texts) }
