// Package textfile reads one file into a text.
package textfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// Options say how to read.
type Options struct {
	Stdin io.Reader
	// Within, if it is set, is a folder without links in its path. A link to a file outside it is an error.
	Within string
	// KeepDamaged returns the text even of a file that its format cannot read.
	KeepDamaged bool
	// Guessed is told how a file was decoded, if its encoding had to be guessed.
	Guessed func(how string)
}

// Read reads and decodes a file.
func Read(f walk.File, s settings.Settings, o Options) (*text.Text, error) {
	var data []byte
	var err error
	switch {
	case f.Path == Stdin:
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
		o.Guessed("has bytes that are not UTF-8; they were read as Windows-1252")
	} else if decoded.Guessed {
		o.Guessed("not UTF-8 or UTF-16, so read as Windows-1252; the encoding setting names another")
	}
	t := text.New(f.Path, decoded.Content)
	if o.KeepDamaged {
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
	_, below := files.Below(o.Within, target)
	return err != nil || !below && target != o.Within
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

// AsOnDisk reports whether a closed file still holds t, in an encoding that an
// editor will not mistake. The watcher may not have told of a change yet.
func AsOnDisk(t *text.Text, s settings.Settings) bool {
	guessed := false
	now, err := Read(walk.File{Path: t.Path()}, s, Options{Guessed: func(string) { guessed = true }})
	return err == nil && !guessed && now.String() == t.String()
}
