package rule

import (
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Base is the earlier state of a workspace, against which a change is judged. It holds only what
// differs: a closed file that it does not list is its own base, and so the base of a document that hides it.
type Base struct {
	Changed map[corpus.ID]Earlier
	// Deleted holds the texts that are gone.
	Deleted []*Source
	// Judges reports whether the changes to a file are of interest. If it is nil, all are.
	Judges func(path string) bool
}

// Earlier is the versions that a closed file had.
type Earlier struct {
	// Source is nil if the file is new. It has its old path, if the file was renamed.
	Source *Source
	// Merged holds the versions on the other sides of a merge in progress.
	Merged []*Source
}

// comparison remembers a Delta for as long as both its texts stay.
type comparison struct {
	text  *text.Text
	delta *Delta
	// followers has one for the base of an open document, and one for each other side of a merge.
	followers []diff.Follower
}

// baseState is the base of a Workspace, with all that was derived from it.
type baseState struct {
	Base
	version     int
	comparisons map[*Source]comparison
	originals   map[*Source]*Source
}

// SetBase replaces the base. Call it also when a closed file or a document's Original has changed,
// and when a document has closed.
func (w *Workspace) SetBase(b Base) {
	w.base = baseState{b, w.base.version + 1, map[*Source]comparison{}, map[*Source]*Source{}}
}

// Base returns what was last set, and a number that differs after each SetBase.
func (w *Workspace) Base() (b Base, version int) { return w.base.Base, w.base.version }

// Judged reports whether the changes to s are of interest.
func (w *Workspace) Judged(s *Source) bool {
	return w.base.Judges == nil || w.base.Judges(s.Text.Path())
}

var noSource = &Source{Text: text.New("", ""), Tokens: &token.RuleStream{}}

// BaseOf returns what s was in the base. That has no tokens if s is new.
func (w *Workspace) BaseOf(s *Source) *Source {
	if s.RenamedFrom != nil && w.IsNew(s) {
		return s.RenamedFrom
	}
	closed := w.Closed[s.ID]
	if s.Alone || closed == nil {
		return w.original(s)
	}
	earlier, changed := w.base.Changed[s.ID]
	switch {
	case !changed:
		return closed
	case earlier.Source == nil:
		return noSource
	}
	return earlier.Source
}

// IsNew reports whether a text of the workspace has no base, unless it is RenamedFrom.
func (w *Workspace) IsNew(s *Source) bool {
	earlier, changed := w.base.Changed[s.ID]
	if w.Closed[s.ID] == nil {
		return !s.Alone && s.Original == nil
	}
	return !s.Alone && changed && earlier.Source == nil
}

// Deleted returns the texts that are gone, and that no document has for its base.
func (w *Workspace) Deleted() []*Source {
	deleted := w.base.Deleted
	for _, s := range w.Open {
		if i := slices.Index(deleted, s.RenamedFrom); i >= 0 {
			deleted = slices.Concat(deleted[:i], deleted[i+1:])
		}
	}
	return deleted
}

func (w *Workspace) original(s *Source) *Source {
	if s.Original == nil {
		return noSource
	}
	if w.base.originals[s] == nil {
		tokens := w.Reader.Read(s.Original.String(), s.Format)
		w.base.originals[s] = &Source{Text: s.Original, Format: s.Format, Tokens: tokens}
	}
	return w.base.originals[s]
}

// isOwnBase reports whether a document is compared with the text that it was opened with, and still has that.
func (w *Workspace) isOwnBase(s *Source) bool {
	return s.Text == s.Original && (s.Alone || w.Closed[s.ID] == nil)
}

// WillEdit keeps the tokens of a document that is its own base, or its first key would read the whole text again.
func (w *Workspace) WillEdit(s *Source) {
	if w.isOwnBase(s) {
		w.base.originals[s] = &Source{Text: s.Original, Format: s.Format, Tokens: s.Tokens.Copy()}
	}
}

// Delta returns how s differs from its base, or nil if its tokens do not.
// After an edit it costs time in proportion to the number of differences, and reads only near them.
func (w *Workspace) Delta(s *Source) *Delta {
	earlier, changed := w.base.Changed[s.ID]
	if !changed && !s.Open || w.isOwnBase(s) {
		return nil
	}
	c := w.base.comparisons[s]
	if c.text == s.Text {
		return c.delta
	}
	if s.Open && c.followers == nil {
		c.followers = make([]diff.Follower, 1+len(earlier.Merged))
	}
	d := &Delta{Base: w.BaseOf(s)}
	d.Hunks = c.compare(0, d.Base, s)
	for i, other := range earlier.Merged {
		d.Merged = append(d.Merged, c.compare(1+i, other, s))
	}
	if len(d.Hunks) == 0 {
		d = nil
	}
	w.base.comparisons[s] = comparison{s.Text, d, c.followers}
	return d
}

func (c comparison) compare(side int, base, now *Source) []diff.Hunk {
	if c.followers == nil {
		return Compare(base, now)
	}
	return retell(base, now, slices.Clone(c.followers[side].Revision(base.Tokens.Symbols, now.Tokens.Symbols)))
}

// Edited must be told of each edit to an open document, and of the tokens that it left as they were.
func (w *Workspace) Edited(s *Source, untouched diff.Margins) {
	followers := w.base.comparisons[s].followers
	for i := range followers {
		followers[i].Edited(untouched)
	}
}

// Altered returns the texts that may differ from their base, in order of ID.
func (w *Workspace) Altered() (sources []*Source) {
	ids := slices.AppendSeq(slices.Collect(maps.Keys(w.base.Changed)), maps.Keys(w.Open))
	slices.Sort(ids)
	for _, id := range slices.Compact(ids) {
		if s := w.Source(id); s != nil {
			sources = append(sources, s)
		}
	}
	return sources
}

// An Occurrence is a token of the base of a text.
type Occurrence struct {
	ID corpus.ID
	At int
}

// LocateInBase returns where each pattern stood in the bases of the texts, or nothing for one that stood
// in more than limit places. It asks the index about unchanged files if there is one, and scans the rest.
func (w *Workspace) LocateInBase(patterns [][]int32, limit int) [][]Occurrence {
	found := make([][]Occurrence, len(patterns))
	if len(patterns) == 0 {
		return found
	}
	indexed := func(id corpus.ID) bool {
		_, changed := w.base.Changed[id]
		return !changed && w.Index.HasClosed(id)
	}
	var unindexed []*Source
	if w.Index.IsEmpty() {
		unindexed = w.Sources()
	} else {
		unindexed = slices.DeleteFunc(w.Altered(), func(s *Source) bool { return indexed(s.ID) })
		for i, pattern := range patterns {
			w.Index.EachClosed(pattern, func(id corpus.ID, at int) bool {
				if indexed(id) {
					found[i] = append(found[i], Occurrence{id, at})
				}
				return len(found[i]) <= limit
			})
		}
	}
	texts := make([][]int32, len(unindexed))
	for i, s := range unindexed {
		texts[i] = w.BaseOf(s).Tokens.Symbols
	}
	for i, matches := range scanAll(texts, patterns, limit) {
		for pattern, starts := range matches {
			for _, at := range starts[:min(len(starts), max(0, limit+1-len(found[pattern])))] {
				found[pattern] = append(found[pattern], Occurrence{unindexed[i].ID, at})
			}
		}
	}
	for i := range found {
		if len(found[i]) > limit {
			found[i] = nil
		}
	}
	return found
}

// scanAll returns, for each text, the starts of each pattern in it, up to one more than limit.
func scanAll(texts, patterns [][]int32, limit int) []map[int][]int {
	set, matches := corpus.NewPatterns(patterns), make([]map[int][]int, len(texts))
	parallel.Do(len(texts), func(i int) {
		set.Scan(texts[i], func(pattern, at int) bool {
			if matches[i] == nil {
				matches[i] = map[int][]int{}
			}
			matches[i][pattern] = append(matches[i][pattern], at)
			return len(matches[i][pattern]) <= limit
		})
	})
	return matches
}
