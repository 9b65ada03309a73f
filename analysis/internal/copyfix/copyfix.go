// Package copyfix builds the fixes that change other copies: one for each, and one for all. Each
// names its file and its words, is tried before it is offered, and says why if it cannot be made.
package copyfix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Bounds on the fixes of one finding. Each copy is a line in the editor's menu, and a file that it has to open.
const (
	maxOffered  = 5
	maxReworded = 200
)

// A Target is a copy, and the changes that a fix would make in it.
type Target struct {
	In      *rule.Source
	At      text.Place
	Changes []reword.Change
	// Words says what the changes are, such as `Change "30" to "14"`.
	Words string
	// Refusal says why there are none, in a clause that can follow "because".
	Refusal string
}

// Passage returns tokens [start, end) as package reword takes them.
func Passage(s *rule.Source, start, end int) reword.Passage {
	p := withoutText(s, start, end)
	p.Text = s.Text.String()
	return p
}

// Plain is [reword.Passage.Plain] for what is written at tokens [start, end). It needs no more of the text.
func Plain(s *rule.Source, start, end int, written string) string {
	return withoutText(s, start, end).Plain(written)
}

func withoutText(s *rule.Source, start, end int) reword.Passage {
	code := s.Tokens.IsCode(start) || start == end && s.Tokens.IsCode(start-1)
	return reword.Passage{
		Stream: &s.Tokens.Stream, Start: start, End: end,
		Margin: s.Format.Margin(code), Entities: code && s.Format.Traits().Tags,
	}
}

// Verify escapes changes as their file needs. It refuses those that would break the file, a table or a title,
// or after which the text would not read as want.
func Verify(w *rule.Workspace, t *Target, want []int32) {
	content := t.In.Text.String()
	if t.Refusal = escape(t); t.Refusal != "" {
		return
	}
	if !t.In.Tokens.IsCode(t.In.Tokens.Search(t.At.Start)) && !reword.KeepsLayout(content, t.Changes) {
		t.Refusal = "it would break the layout of a table or an underlined title"
		return
	}
	var changed strings.Builder
	done := 0
	for _, c := range t.Changes {
		if c.Start < done {
			t.Refusal = "the edits lie too close together"
			return
		}
		changed.WriteString(content[done:c.Start])
		changed.WriteString(c.With)
		done = c.End
	}
	changed.WriteString(content[done:])
	if want != nil && !slices.Equal(w.Reader.Read(changed.String(), t.In.Format).Symbols, want) {
		t.Refusal = "the words would read differently in that file's markup"
	}
}

func escape(t *Target) (refusal string) {
	if t.In.Format.Traits().ReadOnly {
		return "that file is no plain text; edit it in its own program"
	}
	for i, c := range t.Changes {
		var ok bool
		if t.Changes[i].With, ok = t.In.Format.Escape(c.With); !ok {
			return "the new text could break that file's syntax"
		}
	}
	return ""
}

// ChangeOf describes the first edit of a fix, given its quoted old and new words, and counts the others.
func ChangeOf(old, now string, more int) string {
	words := "Change " + old + " to " + now
	if old == "" {
		words = "Add " + now
	} else if now == "" {
		words = "Drop " + old
	}
	if more > 0 {
		words += ", and make " + rule.Counted(more, "more edit") + ","
	}
	return words
}

// Offer returns a fix for each of the first few of count copies, and one for all of them.
// A copy for which target gives neither changes nor a refusal needs nothing.
func Offer(w *rule.Workspace, kind rule.FixKind, count int, target func(i int) Target) (fixes []rule.Fix) {
	all := rule.Fix{Kind: kind}
	var needy []Target
	for i := range min(count, maxReworded) {
		t := target(i)
		if len(t.Changes) == 0 && t.Refusal == "" {
			continue
		}
		where := w.Name(t.In.Text.Path()) + ":" + strconv.Itoa(t.In.Text.LineOf(t.At.Start)+1)
		fix := rule.Fix{Title: t.Words + " in " + where, Kind: kind, Refusal: t.Refusal}
		for _, c := range t.Changes {
			fix.Edits = append(fix.Edits, rule.Edit{In: t.In, Start: c.Start, End: c.End, With: c.With})
		}
		if needy = append(needy, t); len(needy) <= maxOffered {
			fixes = append(fixes, fix)
		}
		all.Edits = append(all.Edits, fix.Edits...)
		if t.Refusal != "" && all.Refusal == "" {
			all.Refusal = "in " + where + ", " + t.Refusal
		}
	}
	if len(needy) < 2 {
		return fixes
	}
	words := needy[0].Words
	if slices.ContainsFunc(needy, func(t Target) bool { return t.Words != words }) {
		words = strings.TrimSuffix(words, ",") + ", and whatever else differs,"
	}
	all.Title = words + " in all " + strconv.Itoa(len(needy)) + " copies: " + names(w, needy)
	if count > maxReworded {
		all.Title = words + " in all copies"
		all.Refusal = "there are more than " + strconv.Itoa(maxReworded)
	}
	return append(fixes, all)
}

// names lists the first few files of targets.
func names(w *rule.Workspace, targets []Target) string {
	const listed = 3
	var files []string
	for _, t := range targets {
		files = append(files, w.Name(t.In.Text.Path()))
	}
	files = slices.Compact(files)
	return strings.Join(files[:min(listed, len(files))], ", ") + rule.AndMore(max(0, len(files)-listed), "file")
}
