package lsp

import (
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
)

// An address is a URI from the client, and what it stands for.
type address struct {
	uri  string // as the client spelled it
	path string // the same for all spellings: a file's path, else a canonical URI
	file bool
	view bool // it shows some other document, as a diff or an old revision does
}

// ownText lists the schemes, besides file, whose documents are texts in their
// own right. Editors have no end of schemes for views, so the rest are views.
var ownText = map[string]bool{"untitled": true, "inmemory": true, "vscode-notebook-cell": true, "vscode-vfs": true}

func addressOf[T ~string](spelled T) address {
	if runtime.GOOS == "windows" {
		return addressOn(uri.PlatformWindows, string(spelled))
	}
	return addressOn(uri.PlatformPOSIX, string(spelled))
}

func addressOn(platform uri.Platform, spelled string) address {
	scheme := max(0, strings.IndexByte(spelled, ':')) // whose case does not matter
	u, err := uri.Parse(strings.ToLower(spelled[:scheme]) + spelled[scheme:])
	switch {
	case err != nil:
		return address{uri: spelled, path: "invalid:" + spelled, view: true}
	case !u.IsFile():
		return address{uri: spelled, path: string(u), view: !ownText[u.Scheme()]}
	case u.Path() == "/":
		// An empty root decodes to this, and Neovim calls a nameless buffer "file://".
		return address{uri: spelled, path: "untitled:"}
	}
	if strings.EqualFold(u.Authority(), "localhost") {
		u = uri.FileFor(uri.PlatformPOSIX, u.Path())
	}
	return address{uri: spelled, path: filepath.Clean(uri.FsPathFor(u, platform, false)), file: true}
}

// spellings turns paths back into URIs the way the client writes them, since
// some clients compare URIs as strings.
type spellings struct {
	mu    sync.Mutex // covers all below
	roots []address
	open  map[string]string // by path
	cache map[string]string // by path, for closed files
}

// maxCachedSpellings keeps a long session's searches from growing the cache for ever.
const maxCachedSpellings = 1 << 13

func (s *spellings) setRoots(roots []address) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.roots = roots
	s.cache = nil
}

func (s *spellings) allRoots() []address {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.roots
}

func (s *spellings) opened(a address) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.open == nil {
		s.open = map[string]string{}
	}
	s.open[a.path] = a.uri
}

func (s *spellings) closed(path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.open, path)
}

func (s *spellings) of(path string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if spelled, ok := s.open[path]; ok {
		return spelled
	}
	spelled, ok := s.cache[path]
	if !ok {
		if s.cache == nil || len(s.cache) >= maxCachedSpellings {
			s.cache = map[string]string{}
		}
		spelled = s.spell(path)
		s.cache[path] = spelled
	}
	return spelled
}

// spell begins a closed file's URI as the client began that of its root.
func (s *spellings) spell(path string) string {
	if root, rest, ok := s.split(path); ok {
		tail := uri.FileFor(uri.PlatformPOSIX, "/./"+rest) // the dot keeps a folder "C:" from passing for a drive
		return strings.TrimSuffix(root.uri, "/") + strings.TrimPrefix(string(tail), "file:///.")
	}
	if a := addressOf(path); !filepath.IsAbs(path) && a.path == path && !a.file {
		return path
	}
	return string(uri.File(path))
}

// split finds a root that holds path, and the rest of path, with slashes.
func (s *spellings) split(path string) (root address, rest string, ok bool) {
	const separator = string(filepath.Separator)
	for _, root := range s.roots {
		if rest, ok := strings.CutPrefix(path, strings.TrimSuffix(root.path, separator)+separator); ok {
			return root, filepath.ToSlash(rest), true
		}
	}
	return address{}, "", false
}

// short names a file for people.
func (s *spellings) short(path string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, rest, ok := s.split(path); ok {
		return rest
	}
	return filepath.Base(path)
}

// shorten drops the root from a message that starts with a path in it, since a
// pop-up shows only the start. With several roots the path says which is meant.
func (s *spellings) shorten(message string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.roots) != 1 {
		return message
	}
	return strings.TrimPrefix(message, s.roots[0].path+string(filepath.Separator))
}

func (s *server) location(place analysis.Place) protocol.Location {
	return protocol.Location{URI: uri.URI(s.spellings.of(place.Text.Path())), Range: s.can.encoding.span(place)}
}

func (s *server) locations(places []analysis.Place) []protocol.Location {
	locations := make([]protocol.Location, len(places))
	for i, place := range places {
		locations[i] = s.location(place)
	}
	return locations
}
