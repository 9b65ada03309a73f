package lsp

import (
	"context"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/lsp/internal/address"
)

type folder struct {
	URI string `json:"uri"`
}

// initialRoots takes the newest of the three ways to name roots that the client used.
func initialRoots(params initializeParams) []address.Address {
	switch {
	case len(params.WorkspaceFolders) > 0:
		return addRoots(nil, params.WorkspaceFolders)
	case params.RootURI != "":
		return addRoots(nil, []folder{{params.RootURI}})
	case filepath.IsAbs(params.RootPath):
		return addRoots(nil, []folder{{string(uri.File(params.RootPath))}})
	}
	return nil
}

// addRoots leaves out what is no folder of this machine, and the top of the
// file system, which is what an empty URI turns into.
func addRoots(roots []address.Address, folders []folder) []address.Address {
	for _, f := range folders {
		if root := address.Of(f.URI); root.File && filepath.IsAbs(root.Path) {
			roots = append(withoutRoot(roots, root.Path), root)
		}
	}
	return roots
}

func withoutRoot(roots []address.Address, path string) []address.Address {
	return slices.DeleteFunc(slices.Clone(roots), func(root address.Address) bool { return root.Path == path })
}

type didChangeFoldersParams struct {
	Event struct {
		Added   []folder `json:"added"`
		Removed []folder `json:"removed"`
	} `json:"event"`
}

func (s *server) didChangeFolders(params didChangeFoldersParams) error {
	for _, f := range params.Event.Removed {
		s.roots = withoutRoot(s.roots, address.Of(f.URI).Path)
	}
	s.roots = addRoots(s.roots, params.Event.Added)
	s.scanRoots()
	s.editor.fetch.raise()
	return nil
}

func (s *server) scanRoots() {
	paths := make([]string, len(s.roots))
	for i, root := range s.roots {
		paths[i] = root.Path
	}
	s.spellings.SetRoots(s.roots)
	s.workspace.SetRoots(paths)
}

// DidChangeWatchedFiles takes the reports of the client's watcher.
func (s *server) DidChangeWatchedFiles(_ context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, event := range params.Changes {
		if a := address.Of(event.URI); a.File {
			paths = append(paths, a.Path)
		}
	}
	if len(paths) > 0 {
		s.workspace.FilesChanged(paths)
	}
	return nil
}
