package code

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// A dialect is a language's row, prepared for the lexer.
type dialect struct {
	*language
	classes     [256]byteClass
	inName      [256]bool
	mayOpen     [256]bool // the byte may start a comment, a string or a special literal
	mayImport   [256]bool
	lineMarks   []string
	blockMarks  []string // open, close, open, close…
	importForms []importForm
}

type byteClass uint8

const (
	operatorClass byteClass = iota
	blankClass
	newlineClass
	nameClass
	digitClass
	bracketClass // brackets and the comma, which never join their neighbours
	backslashClass
	wideClass
)

func newDialect(l *language) dialect {
	d := dialect{language: l, lineMarks: strings.Fields(l.line), blockMarks: strings.Fields(l.block)}
	for c := range d.classes {
		d.classes[c] = classify(byte(c))
		d.inName[c] = d.classes[c] == nameClass || d.classes[c] == digitClass ||
			strings.IndexByte(l.letters, byte(c)) >= 0
	}
	for _, mark := range d.lineMarks {
		d.mayOpen[mark[0]] = true
	}
	for i := 0; i < len(d.blockMarks); i += 2 {
		d.mayOpen[d.blockMarks[i][0]] = true
	}
	if l.tags != noTags {
		d.mayOpen['<'], d.mayOpen['{'], d.mayOpen['}'] = true, true, true
	}
	for _, q := range l.quotes {
		d.mayOpen[q.open[0]] = true
	}
	for _, special := range l.special {
		for _, c := range []byte(special.starts) {
			d.mayOpen[c] = true
		}
	}
	for form := range strings.FieldsFuncSeq(l.imports, func(r rune) bool { return r == '|' }) {
		start, later, _ := strings.Cut(form, "…")
		d.importForms = append(d.importForms, importForm{start, later})
		d.mayImport[form[0]] = true
	}
	return d
}

func classify(c byte) byteClass {
	switch {
	case c == '\n':
		return newlineClass
	case c <= ' ':
		return blankClass
	case c >= utf8.RuneSelf:
		return wideClass
	case ascii.IsLetter(c) || c == '_' || c == '$':
		return nameClass
	case ascii.IsAlnum(c):
		return digitClass
	case strings.IndexByte("()[]{},", c) >= 0:
		return bracketClass
	case c == '\\':
		return backslashClass
	}
	return operatorClass
}
