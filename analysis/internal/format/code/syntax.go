package code

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

var (
	syntaxes []*scan.Syntax
	byFile   = map[string]*scan.Syntax{}
	byID     = map[string]*scan.Syntax{}
)

func init() {
	for i := range languages {
		l := &languages[i]
		syntax := syntaxOf(l)
		syntaxes = append(syntaxes, syntax)
		for file := range strings.FieldsSeq(l.files) {
			byFile[file] = syntax
		}
		for id := range strings.FieldsSeq(l.ids) {
			byID[id] = syntax
		}
	}
}

func syntaxOf(l *language) *scan.Syntax {
	d := newDialect(l)
	syntax := &scan.Syntax{Name: l.name, Step: d.step, Traits: scan.Traits{Code: true}, IsBoundary: markup.IsBoundary}
	syntax.Keywords = keywords[l.name]
	if len(d.lineMarks) > 0 {
		syntax.CommentOpen = d.lineMarks[0] + " "
	} else {
		syntax.CommentOpen, syntax.CommentClose = d.blockMarks[0]+" ", " "+d.blockMarks[1]
	}
	switch l.tags {
	case jsxTags:
		syntax.OtherComment = [2]string{"{/* ", " */}"}
	case templateTags:
		syntax.OtherComment = [2]string{"<!-- ", " -->"}
	}
	return syntax
}

// All returns the syntax of every language.
func All() []*scan.Syntax { return slices.Clone(syntaxes) }

// ByID returns the language that an editor's identifier or an interpreter's name stands for, or nil.
func ByID(id string) *scan.Syntax { return byID[id] }

// ByName returns the language of a file, named in lower case and without its folder, or nil.
func ByName(base string) *scan.Syntax { return cmp.Or(byFile[base], byFile[path.Ext(base)]) }

// Guess is ByName for a file whose extension says nothing. It reads the first line of content.
func Guess(base, content string) *scan.Syntax {
	if stem, _, _ := strings.Cut(base, "."); stem == "makefile" || stem == "dockerfile" { // "Makefile.common"
		return byFile[stem]
	}
	if syntax := byID[interpreter(content)]; syntax != nil {
		return syntax
	}
	return byID[editorMode(content)]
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
	rest, ok := strings.CutPrefix(strings.TrimPrefix(content, scan.ByteOrderMark), "#!")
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
