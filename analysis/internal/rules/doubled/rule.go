// Package doubled is the rule doubled-word.
package doubled

import (
	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Name is the rule's name.
const Name rule.Name = "doubled-word"

var descriptor = &rule.Rule{
	Name: Name, Severity: rule.Warning, InEditor: true, InCheck: true,
	One: "doubled word", Many: "doubled words",
	Summary: "A word is written twice in a row.",
	Advice:  "Remove one of the two, or add the phrase to the allow list in .refrain.toml.",
}

// Family holds the rule.
var Family = rule.Family{Rules: []*rule.Rule{descriptor}, Start: start}

func start(w *rule.Workspace) rule.Finder {
	return rule.Stateless(func(s *rule.Source, hits []rule.Hit) []rule.Hit {
		if !w.EnabledIn(s, descriptor) {
			return hits
		}
		for _, double := range Mistakes(w, s) {
			if g := (&group{s, double}); !g.suppressed() && !g.allowed(w) {
				hits = append(hits, rule.HitAt(g, 0))
			}
		}
		return hits
	})
}

// Mistakes returns the doubles of s that are wrong in the language of their place.
func Mistakes(w *rule.Workspace, s *rule.Source) (wrong []token.Double) {
	if len(s.Tokens.Doubles) == 0 {
		return nil
	}
	d := language.Document{
		Setting: w.SettingsOf(s).Language, Path: w.Name(s.Text.Path()), Text: s.Text, Vocabulary: w.Vocabulary,
	}
	if !s.Format.IsCode() {
		d.Words = &s.Tokens.Stream
	}
	wrong = make([]token.Double, 0, len(s.Tokens.Doubles))
	for _, double := range s.Tokens.Doubles {
		if d.IsMistake(double.Grammar) {
			wrong = append(wrong, double)
		}
	}
	return wrong
}

// A group has one place, which covers both words.
type group struct {
	in *rule.Source
	token.Double
}

func (g *group) Rule() *rule.Rule     { return descriptor }
func (g *group) Size() int            { return 1 }
func (g *group) Place(int) text.Place { return g.in.Text.Place(g.Start, g.End) }
func (g *group) Words(int) int        { return 2 }
func (g *group) Message(int) string   { return rule.Quote(g.Word) + " is doubled" }

func (g *group) Fixes(int) []rule.Fix {
	if g.CutStart == g.CutEnd {
		return nil
	}
	cut := reword.Delete(g.in.Text.String(), g.CutStart, g.CutEnd)
	return []rule.Fix{{
		Title: "Remove the doubled " + rule.Quote(g.Word), Kind: rule.RemoveDouble,
		Edits: []rule.Edit{{In: g.in, Start: cut.Start, End: cut.End, With: cut.With}},
	}}
}

// suppressed goes by bytes, because the words of a comment are not in the rule stream.
func (g *group) suppressed() bool {
	return g.in.Tokens.Suppresses(string(Name), g.Start, g.End)
}

// allowed reads the words around the double afresh, for the same reason.
func (g *group) allowed(w *rule.Workspace) bool {
	const bytesPerWord = 32
	margin := w.AllowedIn(g.in).Longest() * bytesPerWord
	if margin == 0 {
		return false
	}
	t, from := g.in.Text, max(0, g.Start-margin)
	around := token.Words(w.Vocabulary, t.Slice(from, min(t.Len(), g.End+margin)))
	return w.AllowedIn(g.in).Excuses(around.Symbols, around.Search(g.Start-from), around.Search(g.End-from), 1)
}
