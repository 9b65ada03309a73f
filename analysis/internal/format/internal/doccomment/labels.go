package doccomment

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var (
	// tag matches the start of "@param", `\brief`, kernel-doc's "@name:", Sphinx's ":param a:" and POD's "=head1".
	tag = regexp.MustCompile(`^(?:[@\\]([a-zA-Z][\w.-]*)(?:\[[\w, ]*\])?:?|:(\w+)[^:` + "`" + `]*:|=([a-z]+\d?))(?:\s|$)`)
	// argument matches the name after such a tag, as in "[name=x] -" and "$count".
	argument = regexp.MustCompile(`^\S+(?:\s+\[\S*\])?(?:\s+-)?(?:\s|$)`)
	// credit matches a line that says who wrote a file.
	credit = regexp.MustCompile(`^(?:Authors?:|Maintainers?:|(?:Written|Created|Updated|Contributed) by [A-Z])`)
	// entryLabel matches the "name (type):" of an entry in Google's style.
	entryLabel = regexp.MustCompile(`^[*\w.]+(?: \(.*?\))?:(?:\s|$)`)
	// numpyLabel matches the "name : type" above an entry.
	numpyLabel = regexp.MustCompile(`^[*\w.]+(?:, [*\w.]+)* : `)
	// element matches the tags that start an entry in C#.
	element   = regexp.MustCompile(`^<(?:param|typeparam|returns|exception|value)\b`)
	directive = regexp.MustCompile(`^\.\. [\w:-]+::(?:\s+[\d.]+)?(?:\s|$)`)
	title     = regexp.MustCompile(`^[A-Z][a-z]+(?: [A-Za-z]+)?:$`)
)

var (
	namingTags = wordlist.Set("param tparam typeParam arg argument prop property retval template field option")
	// These take a type, with or without brackets.
	throwingTags = wordlist.Set("throws throw exception raise")
	// The whole line of these is a name, a type or a date.
	dataTags = wordlist.Set(`var author since version date see sa type rtype vartype typedef callback file name module package
		memberof extends augments implements link class function method fn ingroup addtogroup defgroup category import
		export rdname inheritParams importFrom meta over back cut pod encoding begin end for`)
	inlineTags = wordlist.Set("a b c e p em ref")
)

// readLabels takes the tags and labels off the lines. Each starts an entry, which stands alone:
// two functions that take the same parameters do not share a passage for that.
func readLabels(lines []line) {
	section := -1 // the indentation of the title, such as "Args:", whose entries are being read
	entries := 0  // and theirs, once known
	open := 0     // the brackets of a type that goes on in the next line
	for i := range lines {
		l := &lines[i]
		if open > 0 && l.text != "" && l.text[0] != '@' {
			_, open = typeEnd(l.text, open)
			l.muted = true
			continue
		}
		if open = 0; l.text == "" || l.muted && l.text[0] != '@' {
			continue
		}
		if l.indent <= section {
			section = -1
		} else if entries == 0 {
			entries = l.indent
		}
		switch {
		case title.MatchString(l.text):
			l.muted, section, entries = true, l.indent, 0
		case scan.IsRule(l.text, "=-~^*#/", 3), numpyLabel.MatchString(l.text), credit.MatchString(l.text):
			l.muted = true
		case i+1 < len(lines) && scan.IsRule(lines[i+1].text, "-", 3) && len(lines[i+1].text) == len(l.text):
			l.muted = true
		case section >= 0 && l.indent == entries && entryLabel.MatchString(l.text):
			l.item = true
			l.drop(len(entryLabel.FindString(l.text)))
		case l.text[0] == '<':
			l.item = element.MatchString(l.text)
		case l.text[0] == '.':
			l.drop(len(directive.FindString(l.text)))
		case strings.IndexByte(`@\:=`, l.text[0]) >= 0:
			open = readTag(l)
		}
	}
}

// readTag reads the tag that may start a line. It returns how many brackets its type leaves open.
func readTag(l *line) (open int) {
	found := tag.FindStringSubmatch(l.text)
	if found == nil {
		return 0
	}
	name := found[1][strings.LastIndexByte(found[1], '-')+1:] // without the tool in "@psalm-param"
	named := strings.Contains(found[0], ":")                  // the tag holds the name
	if inlineTags[name] && !named {
		return 0
	}
	l.item = true
	l.muted = l.muted || dataTags[found[2]+found[3]] || !named && dataTags[name]
	if l.drop(len(found[0])); named || l.text == "" {
		return 0
	}
	end, open := typeEnd(l.text, 0)
	if isType(l.text[:end], l.text[end:]) || throwingTags[name] {
		l.drop(end)
	} else {
		open = 0
	}
	if namingTags[name] {
		l.drop(len(argument.FindString(l.text)))
	}
	return open
}

// isType tells "{T}", "[T]", "list<T>", "A|B" and the "int" of "int $a" from the first word of a sentence.
func isType(first, rest string) bool {
	return strings.HasPrefix(strings.TrimLeft(rest, " \t&."), "$") ||
		!strings.HasPrefix(first, "{@") && (strings.ContainsAny(first, `{[|\`) || strings.Index(first, "<") > 0)
}

// typeEnd returns the end of the type that text starts with, within so many brackets, and those that are still open.
func typeEnd(text string, open int) (end, left int) {
	for ; end < len(text) && (open > 0 || !ascii.IsBlank(text[end])); end++ {
		switch text[end] {
		case '{', '[', '(', '<':
			open++
		case '}', ']', ')':
			open--
		case '>':
			if ascii.At(text, end-1) != '=' {
				open--
			}
		}
	}
	return end, max(open, 0)
}
