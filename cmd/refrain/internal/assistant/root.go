package assistant

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// maxPath is the longest path that Linux takes, in bytes.
const maxPath = 4096

// A root is the folder that is served, as an absolute path without links.
type root string

func openRoot(folder string) (root, error) {
	path, err := filepath.Abs(folder)
	if err == nil {
		path, err = filepath.EvalSymlinks(path)
	}
	if err != nil {
		return "", fmt.Errorf("%s: %w", folder, cause(err))
	}
	if root(path).check() != nil {
		return "", fmt.Errorf("%s is not a folder", folder)
	}
	return root(path), nil
}

func (r root) check() error {
	if info, err := os.Stat(string(r)); err != nil || !info.IsDir() {
		return errors.New("the workspace's folder is gone")
	}
	return nil
}

// resolve returns the real path of a file or folder in r, which need not exist.
func (r root) resolve(given string) (string, error) {
	if len(given) > maxPath {
		return "", fmt.Errorf("path is longer than %d bytes", maxPath)
	}
	if strings.ContainsRune(given, 0) {
		return "", errors.New("path has a NUL character")
	}
	path := filepath.Clean(given)
	if !filepath.IsAbs(path) && filepath.IsLocal(path) {
		path = filepath.Join(string(r), path)
	}
	resolved, err := followLinks(path)
	switch {
	case filepath.IsAbs(path) && err == nil && holds(string(r), resolved):
		return resolved, nil
	case !holds(string(r), path):
		return "", fmt.Errorf("path %q is outside the workspace; give one relative to its root, without \"..\"", given)
	case err != nil:
		return "", fmt.Errorf("path %q: %w", given, err)
	}
	return "", fmt.Errorf("path %q leads outside the workspace, through a link", given)
}

// followLinks resolves as much of path as exists.
func followLinks(path string) (string, error) {
	resolved, err := filepath.EvalSymlinks(path)
	parent := filepath.Dir(path)
	switch {
	case errors.Is(err, syscall.ENOTDIR):
		return "", errors.New("a part of it is a file, not a folder")
	case !errors.Is(err, fs.ErrNotExist) || parent == path:
		return resolved, cause(err)
	}
	if _, err := os.Lstat(path); err == nil {
		return "", errors.New("it is a broken link, which may lead outside the workspace")
	}
	resolved, err = followLinks(parent)
	return filepath.Join(resolved, filepath.Base(path)), err
}

// holds reports whether path is folder, or lies in it.
func holds(folder, path string) bool {
	rest, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(rest)
}

// shorten makes the paths in a message relative to r.
func (r root) shorten(message string) string {
	if filepath.Dir(string(r)) == string(r) {
		return message
	}
	return strings.ReplaceAll(message, string(r)+string(filepath.Separator), "")
}

// cause strips the path from an error of package os, since it may be the far end of a link.
func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
