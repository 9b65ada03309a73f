// Package notebook reads Jupyter notebooks: Markdown cells as prose, and code cells as code.
package notebook

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

const extension = ".ipynb"

// New returns the syntax of a notebook in Python. It claims any other notebook for a like syntax in that
// notebook's own language, which byID finds among languages.
func New(markdown *scan.Syntax, languages []*scan.Syntax, byID func(id string) *scan.Syntax) *scan.Syntax {
	variants := map[*scan.Syntax]*scan.Syntax{}
	python := byID("python")
	jupyter := *markdown
	jupyter.LooseMath = true
	for _, language := range append(languages, nil) {
		k := kernel{markdown: &jupyter, code: language, magics: language == python}
		variants[language] = &scan.Syntax{
			Name:       "notebook",
			Extensions: extension[1:],
			Step:       k.step,
			Traits:     scan.Traits{Mixed: true, Container: true},
			Escape:     quoted.EscapeJSON,
		}
	}
	variants[python].MayClaim = func(base string) bool { return strings.HasSuffix(base, extension) }
	variants[python].Claim = func(content string) *scan.Syntax {
		return variants[byID(languageID(content))]
	}
	return variants[python]
}

// A kernel says how to read the cells of a notebook.
type kernel struct {
	markdown *scan.Syntax
	code     *scan.Syntax // nil for a language that is not known
	magics   bool         // IPython's
}

// amongCells is the Mode within a list of cells.
const amongCells = 1

// step reads a cell, or a member of the notebook. Version 3 of the format has its cells in worksheets.
func (k kernel) step(s *scan.Scanner, pos int) int {
	pos = s.SkipSpace(pos, len(s.Text))
	switch c := s.At(pos); {
	case s.State.Mode != amongCells && c == '"':
		name, value, ok := quoted.Member(s.Text, pos)
		if !ok || name == "worksheets" {
			return value
		}
		if name == "cells" && s.At(value) == '[' {
			s.State.Mode = amongCells
			return value + 1
		}
		return quoted.ValueEnd(s.Text, value)
	case s.State.Mode == amongCells && c == '{':
		return k.cell(s, pos+1)
	case c == ']':
		s.State.Mode = 0
	}
	return pos + 1
}

// cell reads the cell whose members start at i. They come in any order.
func (k kernel) cell(s *scan.Scanner, i int) int {
	var kind string
	var source, sourceEnd int
	for {
		name, value, ok := quoted.Member(s.Text, i)
		if i = value; !ok {
			break
		}
		if s.At(value) != '}' {
			i = quoted.ValueEnd(s.Text, value)
		}
		switch name {
		case "cell_type":
			kind = quoted.Inside(s.Text, value)
		case "source", "input":
			source, sourceEnd = value, i
		}
	}
	switch {
	case kind == "markdown" || kind == "heading":
		s.EmbedExcerpt(k.markdown, joined(s.Text[:sourceEnd], source))
	case kind == "code" && k.code != nil:
		cell := joined(s.Text[:sourceEnd], source)
		if !k.magics || dropMagics(cell) {
			s.EmbedExcerpt(k.code, cell)
		} else if s.ReadsCodeBlocks() {
			s.EmbedCode(s.Language(takeMagic(cell)), cell)
		}
	}
	return i
}

// joined returns all the strings of text from i on, as one text.
func joined(text string, i int) *scan.Excerpt {
	var e scan.Excerpt
	for i < len(text) {
		if text[i] != '"' {
			i++
			continue
		}
		stop, end := quoted.String(text, i)
		quoted.Unescape(&e, text, i+1, stop, quoted.JSON)
		i = end
	}
	return &e
}
