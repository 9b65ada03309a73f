package report

import (
	"fmt"
	"time"

	"github.com/refrain-lsp/refrain/analysis"
)

// An Edit is the words of a missed edit, before and after.
type Edit struct {
	From string `json:"from"`
	To   string `json:"to"`
}

// EditsAndCommit is what a missed edit adds to a finding in JSON.
type EditsAndCommit struct {
	Edits  []Edit `json:"edits,omitempty"`
	Commit string `json:"commit,omitempty"`
}

// EditsAndCommit is empty for a finding of another rule.
func (f Finding) EditsAndCommit() (added EditsAndCommit) {
	for _, e := range f.Edits {
		added.Edits = append(added.Edits, Edit(e))
	}
	if f.Commit != nil {
		added.Commit = f.Commit.Hash
	}
	return added
}

// Origin names the commit of a past missed edit on one line, or is empty. The subject is a stranger's text.
func (f Finding) Origin() string {
	const hashDigits, maxSubject = 10, 200
	if f.Commit == nil {
		return ""
	}
	origin := fmt.Sprintf("in commit %.*s of %s", hashDigits, f.Commit.Hash, f.Commit.Time.UTC().Format(time.DateOnly))
	subject := f.Commit.Subject
	if len(subject) > maxSubject {
		subject = subject[:RuneStart(subject, maxSubject)] + "…"
	}
	if subject == "" {
		return origin
	}
	return origin + ": " + Safe(subject)
}

// EditedWords returns the words to mark in the edited place of a missed edit, and in its twin f.Places[twin].
// A place runs from the first edit to the last, so what lies between several is left out where it can be told.
func EditedWords(f analysis.Finding, twin int) (now, old []analysis.Place) {
	if len(f.Edits) > 1 {
		now, old = analysis.Differences(f.Places[0], f.Places[twin])
	}
	written, removed := 0, 0
	for _, e := range f.Edits {
		written += min(len(e.To), 1)
		removed += min(len(e.From), 1)
	}
	if len(now) < max(written, 1) {
		now = f.Places[:1]
	}
	if len(old) < max(removed, 1) {
		old = f.Places[twin : twin+1]
	}
	return now, old
}
