// Package markup reads the syntax that several formats share.
package markup

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// HeadingMarker returns the number of "#" that start a heading, or 0.
func HeadingMarker(text string) int {
	if n := ascii.Leading(text, '#'); n <= 6 && (n == len(text) || ascii.IsBlank(text[n])) {
		return n
	}
	return 0
}

// Fence returns the marks that open a fenced block at the start of text, or "".
func Fence(text string) string {
	if !ascii.HasAnyPrefix(text, "```", "~~~") {
		return ""
	}
	n := ascii.Leading(text, text[0])
	if text[0] == '`' && strings.Contains(text[n:], "`") {
		return ""
	}
	return text[:n]
}

// FieldMarker returns the size of the ":name:" that starts text, or 0.
func FieldMarker(text string) int {
	if len(text) < 3 || text[0] != ':' || !ascii.IsAlnum(text[1]) && text[1] < utf8.RuneSelf {
		return 0
	}
	for i := 2; i < len(text) && text[i] != '`'; i++ {
		if text[i] == ':' && (i+1 == len(text) || ascii.IsBlank(text[i+1])) {
			return i + 1
		}
	}
	return 0
}

// MaxNesting bounds the brackets that NestedEnd follows, which keeps a text of opening ones linear.
const MaxNesting = 16

// NestedEnd returns the end of the braces or parentheses that open at text[i], or -1.
func NestedEnd(text string, i int) int {
	opener, closer := text[i], byte('}')
	if opener == '(' {
		closer = ')'
	}
	for depth := 0; i < len(text) && depth <= MaxNesting; i++ {
		switch text[i] {
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

// IsBoundary reports whether a line must stay first in its text, or may close a muted block.
// It serves as [scan.Syntax.IsBoundary] for any format that has no such lines of its own.
func IsBoundary(text string) bool {
	return text == "---" || text == "+++" ||
		ascii.HasAnyPrefix(text, "```", "~~~", "#!", "<?", `\end{`, `\begin{document}`)
}
