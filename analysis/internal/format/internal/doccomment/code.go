package doccomment

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// fences pairs the marks that start the first line of an example with those in its last.
var fences = [][2]string{
	{"```", "```"}, {"~~~", "~~~"}, {"{{{", "}}}"}, {"@code", "@endcode"}, {`\code`, `\endcode`},
	{"@verbatim", "@endverbatim"}, {`\verbatim`, `\endverbatim`}, {"<example>", "</example>"}, {`\examples`, "\x00"},
}

// muteExamples mutes what is marked as code, or set in as code is.
func muteExamples(lines []line) {
	before := line{} // the last line of prose
	for i := 0; i < len(lines); {
		end := exampleEnd(lines, i, before)
		if end == i {
			if lines[i].text != "" {
				before = lines[i]
			}
			i++
		}
		for ; i < end; i++ {
			lines[i].muted = true
		}
	}
}

// codeDirective starts a directive of Sphinx whose body is no prose.
var codeDirective = regexp.MustCompile(`^\.\. (code|sourcecode|math|doctest|test|plot|ipython|raw|image|autosumm)`)

// exampleEnd returns the end of the example that starts with line i, or i.
func exampleEnd(lines []line, i int, before line) int {
	l := lines[i]
	// until returns the first line after i that ends the example.
	until := func(ends func(line) bool) int {
		end := i + 1
		for end < len(lines) && !ends(lines[end]) {
			end++
		}
		return end
	}
	through := func(closer string) int {
		return min(until(func(next line) bool { return strings.Contains(next.text, closer) })+1, len(lines))
	}
	setIn := func(indent int) int {
		return until(func(next line) bool { return next.text != "" && next.indent <= indent })
	}
	apart := i > 0 && (lines[i-1].text == "" || strings.HasSuffix(before.text, ":"))
	for _, marks := range fences {
		if rest, ok := strings.CutPrefix(l.text, marks[0]); ok && !strings.Contains(rest, marks[1]) {
			return through(marks[1])
		}
	}
	switch {
	case l.text == "":
	case strings.Contains(l.text, "<pre") && !strings.Contains(l.text, "</pre"):
		return through("</pre")
	case l.text == "<code>":
		return through("</code>")
	case ascii.HasAnyPrefix(l.text, ">>>", "iex>", "julia>", "$ "):
		return until(func(next line) bool { return next.text == "" })
	case strings.HasPrefix(l.text, "@example"):
		return until(func(next line) bool { return strings.HasPrefix(next.text, "@") })
	case strings.HasPrefix(l.text, ".. ") && codeDirective.MatchString(l.text):
		return setIn(l.indent)
	case !apart || before.text == "" || l.indent <= before.indent:
	case strings.HasSuffix(before.text, "::") && !strings.HasPrefix(before.text, ".. "), isExampleTitle(before.text):
		return setIn(before.indent)
	case l.indent >= before.indent+tabWidth-1 && !isEntry(l.text) && !layout.ReadsAsProse(l.text):
		return setIn(l.indent - 1)
	}
	return i
}

func isExampleTitle(text string) bool {
	return text == "Example:" || text == "Examples:" || text == "Usage:"
}

func isEntry(text string) bool { return layout.ItemMarker(text) > 0 || entryLabel.MatchString(text) }

var (
	// statement matches the start of a line that is likely to be code. Prose may be wrapped so by chance.
	statement = regexp.MustCompile(`^(?:(?:[\w.*&$\[\]"'>-]+,? ){1,3}[-+*/|&:]?= |[\w.:$>!-]+\(.*[(),;]$|[})\]]|` +
		`(?:if|elif|else|for|while|try|except|finally|with|def|class|case)\b.*:$|` +
		`(?:return|import|raise|yield|pass|break|continue|print|assert|end|require|echo|export|#\w+)\b[^.]{0,40}$|` +
		`assert .*[=(]|from [\w.]+ import |def \w+[( ]|def \w+$|(?:func|fn|function|sub) .*\()`)
	// order matches a line for a tool, such as "go:embed a.txt", "nolint" and "pylint: disable=x".
	order = regexp.MustCompile(`^(?:[a-z]+:[a-z]\w*(?: |,|$)|\+[a-z]+[ :]|-\*-|/(?:usr|bin)/|` +
		`(?:nolint|noqa|NOLINT|eslint|prettier-ignore|istanbul|shellcheck|rubocop:|pylint:|mypy:|pyright:|ruff:|` +
		`type: ignore|vim?:|frozen_string_literal|clang-format|<reference ))`)
)

// muteCode mutes a paragraph of which most lines look like code or a drawing, and else those that can be nothing else.
func muteCode(paragraph []line) {
	likely := 0
	for i := range paragraph {
		l := &paragraph[i]
		if order.MatchString(l.text) {
			l.muted = true
		} else if l.muted = isSurelyCode(l.text); l.muted || isLikelyCode(l.text) {
			likely++
		}
	}
	for i := range paragraph {
		paragraph[i].muted = paragraph[i].muted || 2*likely > len(paragraph)
	}
}

func isSurelyCode(text string) bool {
	return strings.HasSuffix(text, "{") || strings.Trim(text, "})];,") == "" || strings.Contains(text, " := ") ||
		strings.HasSuffix(text, ";") && strings.ContainsAny(text, "(=") && !layout.ReadsAsProse(text)
}

func isLikelyCode(text string) bool {
	if tag.MatchString(text) || scan.IsRule(text, "=-~^*#/", 3) || text[0] == '<' {
		return false
	}
	if text[len(text)-1] == ';' && !layout.ReadsAsProse(text) || statement.MatchString(text) {
		return true
	}
	letters, others := 0, 0
	for _, r := range text {
		if token.KindOf(r) != token.OtherRune && (r < '0' || r > '9') {
			letters++
		} else if r != ' ' && r != '\t' && r != '`' {
			others++
		}
	}
	return letters < others
}
