package analysis

import (
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/textfile"
)

// readText reads and decodes a file.
func readText(f walk.File, s Settings, o Options) (*Text, error) {
	return textfile.Read(f, s, textfile.Options{
		Stdin: o.Stdin, Within: o.Within, KeepDamaged: o.SearchOnly,
		Guessed: func(how string) { o.note(Info, f.Path, how) },
	})
}

// readForRules tokenizes t. key is its real path.
func (w *Workspace) readForRules(t *Text, key string, c *config) rule.Source {
	_, relative := files.RootOf(c.roots, t.Path())
	f := c.project.TreatmentOf(t.Path()).Hints.Detect(relative, "", t.String())
	return rule.Source{Key: key, Text: t, Format: f, Tokens: w.reader.Read(t.String(), f)}
}

// A meter reports the progress of parallel reading, in order.
type meter struct {
	mu       sync.Mutex
	options  Options
	progress Progress
}

func (m *meter) step() {
	const every = 16
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.progress.Files++; m.progress.Files%every == 0 {
		m.options.progress(m.progress)
	}
}

func (m *meter) finish() {
	m.progress.Done = true
	m.options.progress(m.progress)
}
