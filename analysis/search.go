package analysis

import (
	"context"
	"fmt"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
)

type (
	// A Query is something to find. By default it matches whole words, whatever
	// their case and whatever stands between them.
	Query = search.Query
	// Matches are places in order of path and position.
	Matches = search.Matches
	// A Description tells how a word, and the text around it, is used.
	Description = search.Description
	// Usage counts the occurrences of the words at a place.
	Usage = search.Usage
	// A Follower is a word that comes next, and how often it does.
	Follower = search.Follower
	// Factors counts the distinct factors of a document's letters.
	Factors = search.Factors
	// A Completion is a way in which the workspace goes on with a phrase.
	Completion = search.Completion
	// Stats are the factor counts of a text.
	Stats = search.Stats
	// A Unit is what a text is a sequence of.
	Unit = search.Unit
)

// The units.
const (
	Letters = search.Letters
	Words   = search.Words
)

// Find searches all text, also what the rules skip. It does not wait for a scan.
func (w *Workspace) Find(ctx context.Context, q Query) (Matches, error) {
	lock := w.mu.RLocker()
	if w.monitor == nil {
		lock = &w.mu // the files of Load are tokenized by the first query that needs it
	}
	lock.Lock()
	defer lock.Unlock()
	return w.search.Find(ctx, q)
}

// searching calls use with the document at path, if that is in the search index.
func (w *Workspace) searching(path string, use func(*document)) {
	w.mu.RLock()
	defer w.mu.RUnlock()
	if d := w.documents[path]; d != nil && d.Owner {
		use(d)
	}
}

// Describe tells of the word at offset in an open document, or returns nil if
// there is none. It never waits for the rules or for a tree.
func (w *Workspace) Describe(path string, offset int) (description *Description) {
	w.searching(path, func(d *document) { description = w.search.Describe(d.ID, offset) })
	return description
}

// Complete continues the phrase that ends at offset in an open document, the
// way the workspace words it after the longest context that it knows.
func (w *Workspace) Complete(path string, offset int) (completions []Completion) {
	w.searching(path, func(d *document) { completions = w.search.Complete(d.ID, offset) })
	return completions
}

// Measure returns the statistics of content.
func Measure(content string, unit Unit, maxK int) Stats { return search.Measure(content, unit, maxK) }

// Stats returns the statistics of an open document from its live tree, and waits
// if that is being built. A document that has no tree is measured afresh.
func (w *Workspace) Stats(ctx context.Context, path string, unit Unit, maxK int) (Stats, error) {
	for {
		t, err := w.measurable(path)
		if err != nil {
			return Stats{}, err
		}
		var stats *Stats
		var building *corpus.LiveTree
		w.searching(path, func(d *document) { stats, building = w.search.Stats(d.ID, unit, maxK) })
		if stats != nil {
			return *stats, nil
		}
		if building == nil {
			return Measure(t.String(), unit, maxK), nil
		}
		if err := building.Wait(ctx); err != nil {
			return Stats{}, err
		}
	}
}

func (w *Workspace) measurable(path string) (*Text, error) {
	w.mu.RLock()
	defer w.mu.RUnlock()
	d := w.documents[path]
	if d == nil {
		return nil, fmt.Errorf("%s is not open", path)
	}
	if limit := w.config.project.SettingsOf(path).MaxFileSize; int64(d.Text.Len()) > limit {
		return nil, fmt.Errorf("%s is larger than the limit of %d bytes (max-file-size)", path, limit)
	}
	return d.Text, nil
}
