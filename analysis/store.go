package analysis

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/walk"
)

// A store deals closed files into shards. A changed file is dead in its shard
// and joins a small new one, and shards merge as they come to be of like size.
// So there are few of them, and a save costs about as much as its file.
type store struct {
	shards []*shard
	homes  map[corpus.ID]home
}

type home struct {
	file  *file
	shard *shard
}

// A shard is the suffix arrays of some files, one for each stream. Its sizes are in bytes of text.
type shard struct {
	ids          []corpus.ID
	words, rules *corpus.Segment
	size, live   int
}

// A batch is a change to the closed files: first the removals, then the additions.
type batch struct {
	removed []corpus.ID
	files   []*file
	added   []*shard
	retired []*shard
	// moved says that the files have only changed shards.
	moved bool
}

func (b batch) empty() bool { return len(b.removed)+len(b.added)+len(b.retired) == 0 }

// Bounds on the size of a shard. Small ones are cheap to build again, and few are quick to ask.
const (
	smallShard = 1 << 20
	largeShard = 8 << 20
	scanShards = 4
)

func partition(files []walk.File) (parts [][]walk.File) {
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

// add makes a shard of files, which nobody else may hold yet.
func (s *store) add(files []*file, b *batch) {
	if len(files) == 0 {
		return
	}
	added := &shard{}
	var streams [2][][]int32
	for _, f := range files {
		s.evict(f.id)
		s.homes[f.id] = home{f, added}
		added.ids, added.size = append(added.ids, f.id), added.size+len(f.text.String())
		streams[0], streams[1] = append(streams[0], f.words.Symbols), append(streams[1], f.reading.Symbols)
	}
	var segments [2]*corpus.Segment
	builders := [2]func([]corpus.ID, [][]int32) *corpus.Segment{corpus.NewSegment, corpus.NewSievedSegment}
	parallel.Do(len(segments), func(i int) { segments[i] = builders[i](added.ids, streams[i]) })
	added.words, added.rules, added.live = segments[0], segments[1], added.size
	for i, f := range files {
		f.words.Symbols, f.reading.Symbols = added.words.Text(i), added.rules.Text(i)
	}
	s.shards = append(s.shards, added)
	b.files, b.added = append(b.files, files...), append(b.added, added)
}

func (s *store) evict(id corpus.ID) {
	if h, ok := s.homes[id]; ok {
		h.shard.live -= len(h.file.text.String())
		delete(s.homes, id)
	}
}

// remove drops a file, unless its ID has passed to another link to it.
func (s *store) remove(id corpus.ID, path string, b *batch) {
	if h, ok := s.homes[id]; ok && h.file.text.Path() == path {
		s.evict(id)
		b.removed = append(b.removed, id)
	}
}

// compact merges the small shards once they weigh a quarter of the next larger,
// and builds again any shard of which an eighth is dead.
func (s *store) compact() batch {
	b := batch{moved: true}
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

func (s *store) rebuild(shards []*shard, b *batch) {
	var files []*file
	for _, sh := range shards {
		for _, id := range sh.ids {
			if h := s.homes[id]; h.shard == sh {
				f, words, reading := *h.file, *h.file.words, *h.file.reading
				f.words, f.reading = &words, &reading
				files = append(files, &f)
			}
		}
	}
	s.add(files, b)
	b.retired = append(b.retired, shards...)
}

// applyTo makes the change in one of the two indexes, and in its table of files.
func (b batch) applyTo(index *corpus.Index, files map[corpus.ID]*file, segment func(*shard) *corpus.Segment) {
	for _, id := range b.removed {
		index.Remove(id)
		delete(files, id)
	}
	for _, sh := range b.added {
		index.Add(segment(sh))
	}
	for _, f := range b.files {
		files[f.id] = f
	}
	for _, sh := range b.retired {
		index.Retire(segment(sh))
	}
}

// install puts a batch into effect: for search at once, then for the rules.
func (w *Workspace) install(b batch, skipped []Skipped) {
	w.mu.Lock()
	b.applyTo(&w.search, w.files, func(sh *shard) *corpus.Segment { return sh.words })
	w.skipped = skipped
	w.mu.Unlock()
	if !b.empty() {
		w.installForRules(b)
	}
}
