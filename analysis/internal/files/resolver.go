package files

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
)

// A Resolver gives the one name of a file that links or letter case give
// several, so that a file is never a copy of itself. It remembers folders.
type Resolver struct{ folders sync.Map }

// Real returns that name.
func (r *Resolver) Real(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
	}
	path = filepath.Join(r.folder(filepath.Dir(path)), filepath.Base(path))
	if runtime.GOOS == "windows" {
		return strings.ToLower(path)
	}
	return path
}

func (r *Resolver) folder(path string) string {
	if known, ok := r.folders.Load(path); ok {
		return known.(string)
	}
	target, err := filepath.EvalSymlinks(path)
	if parent := filepath.Dir(path); err != nil && parent != path {
		target = filepath.Join(r.folder(parent), filepath.Base(path)) // not made yet
	} else if err != nil {
		target = path
	}
	r.folders.Store(path, target)
	return target
}
