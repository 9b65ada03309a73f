package history

import (
	"path"
	"strings"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
)

// names follows today's files back through their renames. It is safe for concurrent use.
type names struct {
	today  map[string]corpus.ID
	paths  map[corpus.ID]string
	byStem map[string]corpus.ID

	mu      *sync.Mutex          // covers the fields below
	renamed map[string]corpus.ID // by a former path
	earlier map[corpus.ID][]string
}

func newNames(today map[string]corpus.ID) names {
	n := names{
		today: today, paths: map[corpus.ID]string{}, byStem: map[string]corpus.ID{},
		mu: &sync.Mutex{}, renamed: map[string]corpus.ID{}, earlier: map[corpus.ID][]string{},
	}
	for name, id := range today {
		n.paths[id] = name
		if other, taken := n.byStem[stem(name)]; !taken || id < other {
			n.byStem[stem(name)] = id
		}
	}
	return n
}

func stem(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }

// follow returns the files of today that a commit changed, by their paths in it. Call it for each
// commit, newest first. A branch may use an old name after the log has yet to show the
// rename, so a name that is gone stands for the one that differs only in its extension.
func (n *names) follow(changes []git.Change) map[string]corpus.ID {
	n.mu.Lock()
	defer n.mu.Unlock()
	ids := map[string]corpus.ID{}
	for _, c := range changes {
		id, exists := n.renamed[c.Path]
		if !exists {
			id, exists = n.today[c.Path]
		}
		if !exists {
			id, exists = n.byStem[stem(c.Path)]
		}
		if exists && c.Path != "" {
			ids[c.Path] = id
		}
	}
	for _, c := range changes {
		if id, exists := ids[c.Path]; exists && c.OldPath != "" && c.OldPath != c.Path {
			n.renamed[c.OldPath] = id
			n.earlier[id] = append(n.earlier[id], c.OldPath)
		}
	}
	return ids
}

// former returns the path that a file of today has in a tree, or "". The log may be limited to
// other paths, and then shows no rename of it. So last of all it goes by the file's name alone.
func (n *names) former(id corpus.ID, tree map[string]string) string {
	n.mu.Lock()
	defer n.mu.Unlock()
	for _, name := range append([]string{n.paths[id]}, n.earlier[id]...) {
		if tree[name] != "" {
			return name
		}
	}
	best, own := "", stem(n.paths[id])
	for name := range tree {
		if _, lives := n.today[name]; lives || stem(path.Base(name)) != path.Base(own) {
			continue
		}
		if closer := stem(name) == own; best == "" || closer && stem(best) != own || closer == (stem(best) == own) && name < best {
			best = name
		}
	}
	return best
}
