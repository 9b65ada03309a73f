//go:build !unix

package walk

import (
	"io/fs"
	"path/filepath"
)

// identity is a file's path with its links resolved. Hard links are not recognised.
type identity string

func identify(path string, _ fs.FileInfo) identity {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return identity(resolved)
	}
	return identity(path)
}

func hasOtherNames(fs.FileInfo) bool { return false }
