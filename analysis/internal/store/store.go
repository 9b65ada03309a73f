// Package store keeps the closed files of a live workspace in shards: groups of
// files with one suffix array for the rules, and one for search.
package store

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/search"
)

// A File is one version of a closed file. It never changes once it is shared.
type File struct {
	Rules  rule.Source
	Search search.File
	Size   int64 // on disk
}

// A Store deals closed files into shards. A changed file is dead in its shard
// and joins a small new one, and shards merge as they come to be of like size.
// So there are few of them, and a save costs about as much as its file.
// Its zero value is empty.
type Store struct {
	shards []*shard
	homes  map[corpus.ID]home
}

type home struct {
	file  *File
	shard *shard
}

// A shard is the suffix arrays of some files, one for each stream. Its sizes are in bytes of text.
type shard struct {
	ids          []corpus.ID
	words, rules *corpus.Array
	size, live   int
}

// Bounds on the size of a shard. Small ones are cheap to build again, and few are quick to ask.
const (
	smallShard = 1 << 20
	largeShard = 8 << 20
	scanShards = 4
)

// Partition splits files into the parts that each make a shard.
func Partition(files []walk.File) (parts [][]walk.File) {
	total := int64(0)
	for _, f := range files {
		total += f.Size
	}
	target, size, start := min(largeShard, max(smallShard, total/scanShards)), int64(0), 0
	for i, f := range files {
		if size += f.Size; size > target || i == len(files)-1 {
			parts, size, start = append(parts, files[start:i+1]), 0, i+1
		}
	}
	return parts
}

// Add makes a shard of files, which nobody else may hold yet.
func (s *Store) Add(files []*File, b *Batch) {
	if len(files) == 0 {
		return
	}
	if s.homes == nil {
		s.homes = map[corpus.ID]home{}
	}
	added := &shard{}
	var words, tokens [][]int32
	var contents []string
	for _, f := range files {
		s.evict(f.Rules.ID)
		s.homes[f.Rules.ID] = home{f, added}
		added.ids = append(added.ids, f.Rules.ID)
		added.size += len(f.Rules.Text.String())
		contents = append(contents, f.Search.Text.String())
		words = append(words, f.Search.Words.Symbols)
		tokens = append(tokens, f.Rules.Tokens.Symbols)
	}
	builds := []func(){
		func() { added.words = corpus.NewSearchArray(added.ids, words, contents) },
		func() { added.rules = corpus.NewFilteredArray(added.ids, tokens) },
	}
	parallel.Do(len(builds), func(i int) { builds[i]() })
	added.live = added.size
	for i, f := range files {
		f.Search.Words.Symbols, f.Rules.Tokens.Symbols = added.words.Text(i), added.rules.Text(i)
	}
	s.shards = append(s.shards, added)
	b.files, b.added = append(b.files, files...), append(b.added, added)
}

// Files returns all files, in no set order.
func (s *Store) Files() []*File {
	files := make([]*File, 0, len(s.homes))
	for _, h := range s.homes {
		files = append(files, h.file)
	}
	return files
}

// File returns the file with an ID, or nil.
func (s *Store) File(id corpus.ID) *File { return s.homes[id].file }

func (s *Store) evict(id corpus.ID) {
	if h, ok := s.homes[id]; ok {
		h.shard.live -= len(h.file.Rules.Text.String())
		delete(s.homes, id)
	}
}

// Remove drops a file, unless its ID has passed to another link to it.
func (s *Store) Remove(id corpus.ID, path string, b *Batch) {
	if h, ok := s.homes[id]; ok && h.file.Rules.Text.Path() == path {
		s.evict(id)
		b.removed = append(b.removed, id)
	}
}

// Compact merges the small shards once they weigh a quarter of the next larger,
// and builds again any shard of which an eighth is dead.
func (s *Store) Compact() Batch {
	b := Batch{moved: true}
	slices.SortStableFunc(s.shards, func(a, b *shard) int { return cmp.Compare(a.live, b.live) })
	shards, merge, sum := s.shards, 0, 0
	for i, sh := range shards {
		if i > 0 && 4*sum >= sh.live && sum+sh.live <= max(smallShard, shards[len(shards)-1].size) {
			merge = i + 1
		}
		sum += sh.live
	}
	s.shards = nil
	s.rebuild(shards[:merge], &b)
	for _, sh := range shards[merge:] {
		if 8*sh.live <= 7*sh.size {
			s.rebuild([]*shard{sh}, &b)
		} else {
			s.shards = append(s.shards, sh)
		}
	}
	return b
}

func (s *Store) rebuild(shards []*shard, b *Batch) {
	var files []*File
	for _, sh := range shards {
		for _, id := range sh.ids {
			if h := s.homes[id]; h.shard == sh {
				f, words, tokens := *h.file, *h.file.Search.Words, *h.file.Rules.Tokens
				f.Search.Words, f.Rules.Tokens = &words, &tokens
				files = append(files, &f)
			}
		}
	}
	s.Add(files, b)
	b.retired = append(b.retired, shards...)
}
