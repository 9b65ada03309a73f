//go:build unix

package walk

import (
	"io/fs"
	"syscall"
)

// identity is the same for all the names of a file, hard links included.
type identity struct {
	device, inode uint64
	path          string // on file systems that number no inodes
}

func identify(path string, info fs.FileInfo) identity {
	if stat, ok := info.Sys().(*syscall.Stat_t); ok && stat.Ino != 0 {
		return identity{device: uint64(stat.Dev), inode: stat.Ino} //nolint:unconvert // Dev is narrower on macOS
	}
	return identity{path: path}
}

func hasOtherNames(info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink > 1
}
