package analysis

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

const stdinPath = "-"

// readText reads and decodes a file.
func readText(f walk.File, s Settings, o Options) (*Text, error) {
	var data []byte
	var err error
	switch {
	case f.Path == stdinPath:
		data, err = readStdin(o.Stdin, s.MaxFileSize)
	case o.leadsOutside(f.Path):
		err = errors.New("link to a file outside the workspace")
	default:
		data, err = walk.Read(f, s.MaxFileSize)
	}
	if pathError := (*fs.PathError)(nil); errors.As(err, &pathError) {
		err = pathError.Err
	}
	if err != nil {
		return nil, err
	}
	decoded, err := format.Decode(f.Path, data, s.Encoding, s.MaxFileSize)
	if err != nil {
		return nil, err
	}
	if decoded.Mended {
		o.note(Info, f.Path, "has bytes that are not UTF-8; they were read as Windows-1252")
	} else if decoded.Guessed {
		o.note(Info, f.Path, "not UTF-8 or UTF-16, so read as Windows-1252; the encoding setting names another")
	}
	t := text.New(f.Path, decoded.Content)
	if o.SearchOnly {
		return t, nil
	}
	if err := format.Damage(t); err != nil {
		return nil, err
	}
	return t, nil
}

// leadsOutside looks only at the last name of path, since a walk follows no link to a folder.
func (o Options) leadsOutside(path string) bool {
	if o.Within == "" {
		return false
	}
	if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
		return false
	}
	target, err := filepath.EvalSymlinks(path)
	return err != nil || !inAny([]string{o.Within}, target)
}

func readStdin(in io.Reader, limit int64) ([]byte, error) {
	if in == nil {
		return nil, errors.New("there is no standard input")
	}
	data, err := io.ReadAll(io.LimitReader(in, limit))
	if n, _ := io.ReadFull(in, make([]byte, 1)); n > 0 {
		return nil, fmt.Errorf("larger than the limit of %d bytes (max-file-size)", limit)
	}
	return data, err
}

// readForRules tokenizes t. key is its real path.
func (w *Workspace) readForRules(t *Text, key string, c *config) rule.Source {
	_, relative := files.RootOf(c.roots, t.Path())
	f := c.project.TreatmentOf(t.Path()).Hints.Detect(relative, "", t.String())
	return rule.Source{Key: key, Text: t, Format: f, Tokens: w.reader.Read(t.String(), f)}
}

// asOnDisk reports whether a closed file still holds t, in an encoding that an
// editor will not mistake. The watcher may not have told of a change yet.
func asOnDisk(t *Text, s Settings) bool {
	guessed := false
	now, err := readText(walk.File{Path: t.Path()}, s, Options{OnNote: func(Note) { guessed = true }})
	return err == nil && !guessed && now.String() == t.String()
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
