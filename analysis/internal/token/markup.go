package token

import (
	"html"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// Search reads all files alike, so it knows only the markup that is plain in any of them.
// A wrong guess adds a reading and takes none away.

// markupReach is the most bytes on either side of its start that decide a piece of markup.
const markupReach = 256

// SoftHyphen shows only where a line breaks at it.
const SoftHyphen = "\u00AD"

var (
	inlineTags = wordlist.Set(`a abbr b big cite code del dfn em emphasis font i ins kbd literal mark q s samp small span
		strike strong sub sup tt u var wbr`)
	partingTags    = wordlist.Set("blockquote br dd div dt h1 h2 h3 h4 h5 h6 li ol p para td th tr ul")
	inlineCommands = wordlist.Set("emph textbf textit textsc textsf textsl texttt underline")
	accents        = map[byte]string{
		'`': "\u0300", '\'': "\u0301", '^': "\u0302", '~': "\u0303", '=': "\u0304", '.': "\u0307", '"': "\u0308",
	}
)

// startsMarkup holds the bytes at which markupAt may find something.
var startsMarkup = [256]bool{
	'&': true, '<': true, '*': true, '~': true, ']': true, '\\': true, '}': true, '-': true, 0xC2: true,
}

// markupAt returns the end of the markup at text[i] and what it shows, or 0 if there is none.
func markupAt(text string, i int) (end int, shown string) {
	rest, size := text[i:min(len(text), i+markupReach)], 0
	switch c := rest[0]; {
	case c == '&':
		size, shown = entity(rest)
	case c == '<':
		size, shown = tag(rest)
	case c == '\\':
		size, shown = command(rest)
	case c == ']':
		size = linkTarget(rest)
	case c == '*' || c == '~':
		size = emphasis(text[max(0, i-markupReach):i], rest)
	case c == '}' && closesCommand(text[max(0, i-markupReach):i]):
		size = 1
	case c == '-' && ascii.IsLower(ascii.At(text, i-1)):
		size = hyphenAtWrap(rest)
	case strings.HasPrefix(rest, SoftHyphen):
		size = len(SoftHyphen)
	}
	if size == 0 {
		return 0, ""
	}
	return i + size, shown
}

// hyphenAtWrap reads a hyphen that ends its line, up to the text of the next.
func hyphenAtWrap(text string) (size int) {
	next, wraps := strings.CutPrefix(strings.TrimLeft(text[1:], " \t"), "\n")
	if !wraps {
		return 0
	}
	return len(text) - len(strings.TrimLeft(next, " \t"))
}

func entity(text string) (size int, shown string) {
	for size = 1; ascii.IsAlnum(ascii.At(text, size)) || size == 1 && ascii.At(text, 1) == '#'; {
		size++
	}
	if ascii.At(text, size) != ';' {
		return 0, ""
	}
	if shown = html.UnescapeString(text[:size+1]); utf8.RuneCountInString(shown) != 1 {
		return 0, ""
	}
	return size + 1, strings.TrimPrefix(shown, SoftHyphen)
}

// tag reads a tag that HTML has, or that cannot be a type's parameter. One that is not inline shows as a space.
func tag(text string) (size int, shown string) {
	inside, closing := strings.CutPrefix(text[1:], "/")
	end := strings.IndexAny(inside, "<>")
	if end <= 0 || inside[end] != '>' || !ascii.IsLetter(inside[0]) {
		return 0, ""
	}
	size = len(text) - len(inside) + end + 1
	name, attributes := strings.TrimRight(inside[:end], "/ "), ""
	if space := strings.IndexAny(name, " \t\n"); space > 0 {
		name, attributes = name[:space], name[space:]
	}
	switch name = strings.ToLower(name); {
	case attributes != "" && !strings.Contains(attributes, "="): // a<b and c>d
	case inlineTags[name]:
		return size, ""
	case partingTags[name] || closing || strings.Contains(attributes, `="`):
		return size, " "
	}
	return 0, ""
}

// command reads what LaTeX has within words: \-, \'e, \"{o}, and the start of \emph{…}.
func command(text string) (size int, shown string) {
	if strings.HasPrefix(text, `\-`) {
		return 2, ""
	}
	if accent, ok := accents[ascii.At(text, 1)]; ok {
		letter, size := ascii.At(text, 2), 3
		if letter == '{' && ascii.At(text, 4) == '}' {
			letter, size = text[3], 5
		}
		if shown = norm.NFC.String(string(rune(letter)) + accent); ascii.IsLetter(letter) && len(shown) == 2 {
			return size, shown
		}
		return 0, ""
	}
	for size = 1; ascii.IsLower(ascii.At(text, size)); {
		size++
	}
	if ascii.At(text, size) == '{' && inlineCommands[text[1:size]] {
		return size + 1, ""
	}
	return 0, ""
}

func closesCommand(before string) bool {
	if !ascii.IsAlnum(ascii.At(before, len(before)-1)) && ascii.At(before, len(before)-1) < utf8.RuneSelf {
		return false
	}
	open := strings.LastIndexAny(before, "{}")
	return open > 0 && before[open] == '{' && inlineCommands[before[strings.LastIndexByte(before[:open], '\\')+1:open]]
}

// linkTarget reads the "](url)" of Markdown.
func linkTarget(text string) (size int) {
	if !strings.HasPrefix(text, "](") {
		return 0
	}
	if end := strings.IndexAny(text, ")<, \t\n"); end > 0 && text[end] == ')' {
		return end + 1
	}
	return 0
}

// emphasis reads a run of marks that is followed by a letter, and has a partner in its line: one that opens
// before it, or closes after it. So "a*b" and "x**2" stay apart.
func emphasis(before, text string) (size int) {
	size = ascii.Leading(text, text[0])
	marks, after := text[:size], text[size:]
	if size > 3 || marks == "~" || strings.HasSuffix(before, marks[:1]) ||
		WordRuneAt(after, 0) == 0 || ascii.IsDigit(after[0]) {
		return 0
	}
	before = before[strings.LastIndexByte(before, '\n')+1:]
	open := strings.LastIndex(before, marks)
	if open >= 0 && isRun(before, open, size) && WordRuneAt(before, open+size) > 0 {
		return size
	}
	after, _, _ = strings.Cut(after, "\n")
	if end := strings.Index(after, marks); end > 0 && isRun(after, end, size) && !ascii.IsSpace(after[end-1]) {
		return size
	}
	return 0
}

// isRun reports whether the size equal marks at text[i] have no further one beside them.
func isRun(text string, i, size int) bool {
	return ascii.At(text, i-1) != text[i] && ascii.At(text, i+size) != text[i]
}

// partsMarkup reports whether no markup, and no word that is read through markup, holds text[i].
func partsMarkup(text string, i int) bool {
	previous := ascii.At(text, i-1)
	if text[i] != ',' && (!ascii.IsSpace(text[i]) || ascii.IsSpace(previous) || previous == '-') {
		return false
	}
	from := max(0, i-markupReach)
	open := strings.LastIndexByte(text[from:i], '<')
	if open < 0 {
		return true
	}
	end, _ := markupAt(text, from+open)
	return end <= i
}
