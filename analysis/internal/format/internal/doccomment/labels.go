package doccomment

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var (
	// tag matches the start of "@param", `\brief`, kernel-doc's "@name:", Sphinx's ":param a:" and POD's "=head1".
	tag = regexp.MustCompile(`^(?:[@\\]([a-zA-Z][\w.-]*)(?:\[[\w, ]*\])?:?|:(\w+)[^:` + "`" + `]*:|=([a-z]+\d?))(?:\s|$)`)
	// argument matches the type and name after such a tag, as in "{string} [name=x] -" and "int $count".
	argument = regexp.MustCompile(`^(?:\{.*?\}+\s*|\[\S*\]\s+)?(?:\S+\s+[&.]*\$\w+|\S+)(?:\s+\[\S*\])?(?:\s+-)?(?:\s|$)`)
	// typeName matches the type after a tag that takes no name.
	typeName = regexp.MustCompile(`^(?:\{[^@].*?\}+|\[\S*\])(?:\s|$)`)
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
	namingTags = wordlist.Set("param tparam typeParam arg argument prop property retval template field var option")
	// These take a type, with or without brackets.
	throwingTags = wordlist.Set("throws throw exception raise")
	// The whole line of these is a name, a type or a date.
	dataTags = wordlist.Set(`author since version date see sa type rtype vartype typedef callback file name module package
		memberof extends augments implements link class function method fn ingroup addtogroup defgroup category import
		export rdname inheritParams importFrom meta over back cut pod encoding begin end for`)
	inlineTags = wordlist.Set("a b c e p em ref")
)

// readLabels takes the tags and labels off the lines. Each starts an entry, which stands alone:
// two functions that take the same parameters do not share a passage for that.
func readLabels(lines []line) {
	section := -1 // the indentation of the title, such as "Args:", whose entries are being read
	entries := 0  // and theirs, once known
	for i := range lines {
		l := &lines[i]
		if l.text == "" || l.muted {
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
		case scan.IsRule(l.text, "=-~^*#/", 3), numpyLabel.MatchString(l.text):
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
			readTag(l)
		}
	}
}

func readTag(l *line) {
	found := tag.FindStringSubmatch(l.text)
	if found == nil || inlineTags[found[1]] && !strings.Contains(found[0], ":") {
		return
	}
	named := strings.Contains(found[0], ":") // the tag holds the name
	l.item, l.muted = true, dataTags[found[2]+found[3]] || !named && dataTags[found[1]]
	l.drop(len(found[0]))
	switch {
	case named:
	case namingTags[found[1]], throwingTags[found[1]] && !typeName.MatchString(l.text):
		l.drop(len(argument.FindString(l.text)))
	default:
		l.drop(len(typeName.FindString(l.text)))
	}
}
