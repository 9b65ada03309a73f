// Package formattest holds the tests that every format gets, and reads texts for the tests of other packages.
package formattest

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Rules names the rules that the tests' suppression comments speak of.
var Rules = scan.Rules{Names: names, FirstRelease: names, Stems: []string{"double", "repeat", "drift"}}

var names = []string{"doubled-word", "repeated-passage", "drifted-copy", "repeated-code", "repeated-phrase"}

// NewReader returns a reader that knows Rules and finds doubled words.
func NewReader(v *token.Vocabulary) *scan.Reader { return scan.NewReader(v, Rules, doubled.Judge{}) }

// NewFineReader is NewReader with short steps and a checkpoint after each, so that small texts try resuming.
func NewFineReader(v *token.Vocabulary) *scan.Reader {
	r := NewReader(v)
	r.CheckpointGap, r.LongStep = 1, 16
	return r
}

// Detect returns the format of a file, for the tests of packages that may not know of formats.
func Detect(name, text string) scan.Format { return format.Detect(name, "", text) }

// Layered is Detect with the settings "code-blocks" and "comments" on.
func Layered(name, text string) scan.Format {
	return format.Hints{CodeBlocks: true, Comments: true}.Detect(name, "", text)
}

// Read reads a file with a new vocabulary.
func Read(name, text string) (*token.Vocabulary, *token.RuleStream) {
	v := token.NewVocabulary()
	return v, NewReader(v).Read(text, Detect(name, text))
}

// Mistakes returns what doubled-word finds in a file, given the value of the setting "language".
func Mistakes(v *token.Vocabulary, name, content, language string) []token.Double {
	w := &rule.Workspace{Vocabulary: v, Name: func(path string) string { return path }}
	w.Settings.Language = language
	s := &rule.Source{Text: text.New(name, content), Format: Detect(name, content)}
	s.Tokens = NewReader(v).Read(content, s.Format)
	return doubled.Mistakes(w, s)
}

// Shown prints the tokens of a file, with # for a barrier.
func Shown(name, text string) string { return shownAs(Detect(name, text), text) }

func shownAs(f scan.Format, text string) string {
	v := token.NewVocabulary()
	r := NewReader(v).Read(text, f)
	if r.Comments > 0 {
		r.Symbols = r.Symbols[r.Comments-1:]
	} else if f.IsCode() && f.Traits().Mixed {
		r.Symbols = nil
	}
	var words []string
	for _, s := range r.Symbols {
		if s == token.Barrier {
			words = append(words, "#")
		} else {
			words = append(words, v.Spelling(s))
		}
	}
	return strings.Join(words, " ")
}

// Cases pairs texts with what Shown makes of them. In a text, ´ stands for a backtick.
type Cases [][2]string

func (c Cases) text(i int) string { return strings.ReplaceAll(c[i][0], "´", "`") }

// Check reads each text as a file of this name.
func (c Cases) Check(t *testing.T, name string) {
	t.Helper()
	c.check(t, name, Detect)
}

// CheckLayered is Check under Layered. Of code, only the comments are shown.
func (c Cases) CheckLayered(t *testing.T, name string) {
	t.Helper()
	c.check(t, name, Layered)
}

func (c Cases) check(t *testing.T, name string, detect func(name, text string) scan.Format) {
	t.Helper()
	for i := range c {
		if got := shownAs(detect(name, c.text(i)), c.text(i)); got != c[i][1] {
			t.Errorf("%s %q:\n got %q\nwant %q", name, c.text(i), got, c[i][1])
		}
	}
}

// ProseFormats returns each format of the table, and again as guessed if a .txt file can be taken for it.
func ProseFormats() (list []scan.Format) {
	for _, syntax := range format.Prose() {
		list = append(list, syntax.Format())
		if len(syntax.Signs) > 0 || syntax.Resembles != nil {
			list = append(list, syntax.Format().AsGuessed())
		}
	}
	return list
}
