package lsp

import (
	"context"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

type folder struct {
	URI string `json:"uri"`
}

// initialRoots takes the newest of the three ways to name roots that the client used.
func initialRoots(params initializeParams) []address {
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
func addRoots(roots []address, folders []folder) []address {
	for _, f := range folders {
		if root := addressOf(f.URI); root.file && filepath.IsAbs(root.path) {
			roots = append(withoutRoot(roots, root.path), root)
		}
	}
	return roots
}

func withoutRoot(roots []address, path string) []address {
	return slices.DeleteFunc(slices.Clone(roots), func(root address) bool { return root.path == path })
}

type didChangeFoldersParams struct {
	Event struct {
		Added   []folder `json:"added"`
		Removed []folder `json:"removed"`
	} `json:"event"`
}

func (s *server) didChangeFolders(params didChangeFoldersParams) error {
	for _, f := range params.Event.Removed {
		s.roots = withoutRoot(s.roots, addressOf(f.URI).path)
	}
	s.roots = addRoots(s.roots, params.Event.Added)
	s.scanRoots()
	s.editor.fetch.raise()
	return nil
}

func (s *server) scanRoots() {
	paths := make([]string, len(s.roots))
	for i, root := range s.roots {
		paths[i] = root.path
	}
	s.spellings.setRoots(s.roots)
	s.workspace.SetRoots(paths)
}

// DidChangeWatchedFiles takes the reports of the client's watcher.
func (s *server) DidChangeWatchedFiles(_ context.Context, params *protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, event := range params.Changes {
		if a := addressOf(event.URI); a.file {
			paths = append(paths, a.path)
		}
	}
	if len(paths) > 0 {
		s.workspace.FilesChanged(paths)
	}
	return nil
}
