package token

import (
	"path"
	"strings"
	"unicode/utf8"
)

// A dialect is a language's row, prepared for the lexer.
type dialect struct {
	*language
	classes     [256]codeClass
	inName      [256]bool
	mayOpen     [256]bool // the byte may start a comment, a string or a special literal
	mayImport   [256]bool
	lineMarks   []string
	blockMarks  []string // open, close, open, close…
	importForms []importForm
}

type codeClass uint8

const (
	operatorClass codeClass = iota
	blankClass
	newlineClass
	nameClass
	digitClass
	bracketClass // brackets and the comma, which never join their neighbours
	backslashClass
	wideClass
)

var (
	dialects                     []dialect
	languageByFile, languageByID = map[string]uint8{}, map[string]uint8{}
)

func init() {
	for i := range languages {
		l := &languages[i]
		dialects = append(dialects, newDialect(l))
		for file := range strings.FieldsSeq(l.files) {
			languageByFile[file] = uint8(i)
		}
		for id := range strings.FieldsSeq(l.ids) {
			languageByID[id] = uint8(i)
		}
	}
}

func newDialect(l *language) dialect {
	d := dialect{language: l, lineMarks: strings.Fields(l.line), blockMarks: strings.Fields(l.block)}
	for c := range d.classes {
		d.classes[c] = classify(byte(c))
		d.inName[c] = d.classes[c] == nameClass || d.classes[c] == digitClass || strings.IndexByte(l.letters, byte(c)) >= 0
	}
	for _, mark := range d.lineMarks {
		d.mayOpen[mark[0]] = true
	}
	for i := 0; i < len(d.blockMarks); i += 2 {
		d.mayOpen[d.blockMarks[i][0]] = true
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

func classify(c byte) codeClass {
	switch {
	case c == '\n':
		return newlineClass
	case c <= ' ':
		return blankClass
	case c >= utf8.RuneSelf:
		return wideClass
	case isLetter(c) || c == '_' || c == '$':
		return nameClass
	case isAlnum(c):
		return digitClass
	case strings.IndexByte("()[]{},", c) >= 0:
		return bracketClass
	case c == '\\':
		return backslashClass
	}
	return operatorClass
}

// codeLanguage returns the language of a file with this name, or else of an editor's languageID.
func codeLanguage(name, languageID, content string) (language uint8, ok bool) {
	if name == "" {
		language, ok = languageByID[languageID]
		return language, ok
	}
	base := strings.ToLower(path.Base(name))
	if language, ok = languageByFile[base]; ok {
		return language, true
	}
	extension := path.Ext(base)
	if language, ok = languageByFile[extension]; ok {
		return language, true
	}
	if _, known := kindByExtension[extension]; known {
		return 0, false
	}
	if stem, _, _ := strings.Cut(base, "."); stem == "makefile" || stem == "dockerfile" { // "Makefile.common"
		return languageByFile[stem], true
	}
	if language, ok = languageByID[interpreter(content)]; ok {
		return language, true
	}
	language, ok = languageByID[editorMode(content)]
	return language, ok
}

// editorMode returns the language that a first line such as "// -*- C++ -*-" names.
func editorMode(content string) string {
	line, _, _ := strings.Cut(content[:min(len(content), 200)], "\n")
	_, rest, _ := strings.Cut(line, "-*-")
	mode, _, closed := strings.Cut(strings.ToLower(rest), "-*-")
	if !closed {
		return ""
	}
	mode, _, _ = strings.Cut(strings.TrimPrefix(strings.TrimSpace(mode), "mode:"), ";")
	return strings.Replace(strings.TrimSpace(mode), "c++", "cpp", 1)
}

// interpreter returns the program that a "#!" line names, without its version.
func interpreter(content string) string {
	rest, ok := strings.CutPrefix(strings.TrimPrefix(content, byteOrderMark), "#!")
	if !ok {
		return ""
	}
	line, _, _ := strings.Cut(rest[:min(len(rest), 200)], "\n")
	for word := range strings.FieldsSeq(line) {
		if program := path.Base(word); program != "env" && word[0] != '-' && !strings.Contains(word, "=") {
			return strings.ToLower(strings.TrimRight(program, "0123456789."))
		}
	}
	return ""
}

// codeName returns the name of a language.
func codeName(language uint8) string { return languages[language].name }

// codeComment returns what to write before and after the text of a comment, spaces included.
func codeComment(language uint8) (before, after string) {
	d := &dialects[language]
	if len(d.lineMarks) > 0 {
		return d.lineMarks[0] + " ", ""
	}
	return d.blockMarks[0] + " ", " " + d.blockMarks[1]
}
