package project

import (
	"os"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A Tree is where a project's own files are read from.
type Tree interface {
	// Settings reads the settings file at path, if there is one.
	Settings(schema *settings.Schema, path string) (layer settings.Layer, found bool, err error)
	// Attributes returns the content of the attribute file at path, or "".
	Attributes(path string) string
	// IsTop reports whether dir is the top of a repository.
	IsTop(dir string) bool
}

// Disk is the file system.
var Disk Tree = disk{}

type disk struct{}

func (disk) Settings(schema *settings.Schema, path string) (settings.Layer, bool, error) {
	if !exists(path) {
		return settings.Layer{}, false, nil
	}
	layer, err := schema.ParseFile(path)
	return layer, true, err
}

// Attributes follows no link, as git does not.
func (disk) Attributes(path string) string {
	const limit = 100 << 20 // git's own
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	data, _ := walk.Read(walk.File{Path: path}, limit)
	return string(data)
}

func (disk) IsTop(dir string) bool { return exists(filepath.Join(dir, ".git")) }

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
