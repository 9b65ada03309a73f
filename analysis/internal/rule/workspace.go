package rule

import (
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Source is a text as the rules read it.
type Source struct {
	ID     corpus.ID
	Key    string // the real path, which orders the places of a finding
	Text   *text.Text
	Format scan.Format
	Tokens *token.RuleStream

	// Open marks an editor's document. Its fields, and its Tokens, are edited in place.
	Open    bool
	Version int
	// Alone marks a document that is not in the workspace, and so is no copy of anything there.
	Alone bool
	// Original is the base of a document that no closed file gives one. Without it, such a document is new.
	Original *text.Text
	// RenamedFrom is the deleted file that a document resembles, and its base if it would else be new.
	RenamedFrom *Source
}

// Place returns where tokens [start, end) stand.
func (s *Source) Place(start, end int) text.Place {
	from, _ := s.Tokens.Span(start)
	_, to := s.Tokens.Span(end - 1)
	return s.Text.Place(from, max(from, to)) // the Barrier after code lies at its first comment
}

// Lines returns how many lines the tokens [start, end) of code take.
func (s *Source) Lines(start, end int) int {
	p, escaped := s.Place(start, end), 0
	for _, flags := range s.Tokens.Flags[start+1 : end] {
		if flags&token.SentenceStart != 0 {
			escaped++
		}
	}
	return 1 + max(escaped, p.Text.LineOf(p.End-1)-p.Text.LineOf(p.Start))
}

// Suppresses reports whether a comment switches r off anywhere in p.
func (s *Source) Suppresses(r *Rule, p text.Place) bool {
	return s.Tokens.Suppresses(string(r.Name), p.Start, p.End)
}

// A Workspace is what the rules see. They only read it, and never at the same time.
type Workspace struct {
	Reader     *scan.Reader
	Vocabulary *token.Vocabulary
	// Settings are the widest of any folder: a rule may search by them, and then asks SettingsOf each place.
	Settings settings.Settings
	// Scopes may be nil, and then Settings hold everywhere.
	Scopes *settings.Scopes
	// Forced names a rule that is on everywhere, whatever the settings say.
	Forced Name
	// Name returns how a message refers to a file.
	Name func(path string) string

	// An open document hides the closed file with its ID.
	Closed, Open map[corpus.ID]*Source
	// Index finds runs of symbols in those texts. It is empty in a workspace that is read only once.
	Index corpus.Index

	base    baseState
	allowed map[*settings.Settings]*AllowList
	offered *settings.Scopes // to SetScopes, last
}

// Source returns the text that stands for id, or nil.
func (w *Workspace) Source(id corpus.ID) *Source {
	if s := w.Open[id]; s != nil {
		return s
	}
	return w.Closed[id]
}

// Sources returns all texts, in no set order.
func (w *Workspace) Sources() []*Source {
	sources := slices.AppendSeq(make([]*Source, 0, len(w.Open)+len(w.Closed)), maps.Values(w.Open))
	for id, s := range w.Closed {
		if w.Open[id] == nil {
			sources = append(sources, s)
		}
	}
	return sources
}

// Enabled reports whether r is on anywhere.
func (w *Workspace) Enabled(r *Rule) bool {
	return r.Name == w.Forced || slices.Contains(w.Settings.Rules, string(r.Name))
}

// Silenced reports whether suppression comments and allowed phrases leave fewer
// than minimum words of tokens [start, end), or r is off in s.
func (w *Workspace) Silenced(s *Source, r *Rule, start, end, minimum int) bool {
	if !w.EnabledIn(s, r) || w.AllowedIn(s).Excuses(s.Tokens.Symbols, start, end, minimum) {
		return true
	}
	if len(s.Tokens.Suppressed) == 0 {
		return false
	}
	p := s.Place(start, end)
	left, coveredTo := end-start, start
	for region := range s.Tokens.SuppressionsIn(string(r.Name), p.Start, p.End) {
		from, to := s.Tokens.SearchAmong(coveredTo, end, region.Start), s.Tokens.SearchAmong(start, end, region.End)
		left -= max(0, to-from)
		coveredTo = max(coveredTo, to)
	}
	return left < end-start && left < minimum
}
