package store

import (
	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
)

// A Batch is a change to the closed files: first the removals, then the additions.
type Batch struct {
	removed []corpus.ID
	files   []*File
	added   []*shard
	retired []*shard
	// moved says that the files have only changed shards.
	moved bool
}

// Empty reports whether b changes nothing.
func (b Batch) Empty() bool { return len(b.removed)+len(b.added)+len(b.retired) == 0 }

// ApplyTo makes the change in the search index, and in a table of all files.
func (b Batch) ApplyTo(index *search.Index, files map[corpus.ID]*File) {
	for _, id := range b.removed {
		delete(files, id)
	}
	added := make(map[corpus.ID]*search.File, len(b.files))
	for _, f := range b.files {
		files[f.Rules.ID] = f
		added[f.Rules.ID] = &f.Search
	}
	words := func(sh *shard) *corpus.Array { return sh.words }
	index.Apply(b.removed, added, arrays(b.added, words), arrays(b.retired, words))
}

// ForRules returns the change as the rules take it.
func (b Batch) ForRules() check.Batch {
	rules := func(sh *shard) *corpus.Array { return sh.rules }
	change := check.Batch{
		Removed: b.removed, Arrays: arrays(b.added, rules), Retired: arrays(b.retired, rules), Moved: b.moved,
	}
	for _, f := range b.files {
		change.Added = append(change.Added, &f.Rules)
	}
	return change
}

func arrays(shards []*shard, of func(*shard) *corpus.Array) (all []*corpus.Array) {
	for _, sh := range shards {
		all = append(all, of(sh))
	}
	return all
}
