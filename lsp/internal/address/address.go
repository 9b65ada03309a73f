// Package address converts between a client's URIs and the paths that analysis knows.
package address

import (
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"github.com/refrain-lsp/refrain/analysis"
)

// An Address is a URI from the client, and what it stands for.
type Address struct {
	URI  string // as the client spelled it
	Path string // the same for all spellings: a file's path, else a canonical URI
	File bool
	View bool // it shows some other document, as a diff or an old revision does
}

// ownText lists the schemes, besides file, whose documents are texts in their
// own right. Editors have no end of schemes for views, so the rest are views.
var ownText = map[string]bool{"untitled": true, "inmemory": true, "vscode-notebook-cell": true, "vscode-vfs": true}

// Of tells what a URI stands for.
func Of[T ~string](spelled T) Address {
	if runtime.GOOS == "windows" {
		return on(uri.PlatformWindows, string(spelled))
	}
	return on(uri.PlatformPOSIX, string(spelled))
}

func on(platform uri.Platform, spelled string) Address {
	scheme := max(0, strings.IndexByte(spelled, ':')) // whose case does not matter
	u, err := uri.Parse(strings.ToLower(spelled[:scheme]) + spelled[scheme:])
	switch {
	case err != nil:
		return Address{URI: spelled, Path: "invalid:" + spelled, View: true}
	case !u.IsFile():
		return Address{URI: spelled, Path: string(u), View: !ownText[u.Scheme()]}
	case u.Path() == "/":
		// An empty root decodes to this, and Neovim calls a nameless buffer "file://".
		return Address{URI: spelled, Path: "untitled:"}
	}
	if strings.EqualFold(u.Authority(), "localhost") {
		u = uri.FileFor(uri.PlatformPOSIX, u.Path())
	}
	return Address{URI: spelled, Path: filepath.Clean(uri.FsPathFor(u, platform, false)), File: true}
}

// Spellings turns paths back into URIs the way the client writes them, since
// some clients compare URIs as strings.
type Spellings struct {
	mu      sync.Mutex // covers all below
	roots   []Address
	open    map[string]string // by path
	cache   map[string]string // by path, for closed files
	version int
}

// maxCachedSpellings keeps a long session's searches from growing the cache for ever.
const maxCachedSpellings = 1 << 13

// SetRoots sets the folders whose spelling the files in them follow.
func (s *Spellings) SetRoots(roots []Address) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.version++
	s.roots = roots
	s.cache = nil
}

// AllRoots returns what SetRoots was given.
func (s *Spellings) AllRoots() []Address {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.roots
}

// Opened notes how the client spells a document.
func (s *Spellings) Opened(a Address) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.open == nil {
		s.open = map[string]string{}
	}
	s.version++
	s.open[a.Path] = a.URI
}

// Closed forgets that.
func (s *Spellings) Closed(path string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.version++
	delete(s.open, path)
}

// Version differs after anything that may change how a path is spelled or named.
func (s *Spellings) Version() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.version
}

// URI spells a path.
func (s *Spellings) URI(path string) string {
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
func (s *Spellings) spell(path string) string {
	if root, rest, ok := s.split(path); ok {
		tail := uri.FileFor(uri.PlatformPOSIX, "/./"+rest) // the dot keeps a folder "C:" from passing for a drive
		return strings.TrimSuffix(root.URI, "/") + strings.TrimPrefix(string(tail), "file:///.")
	}
	if a := Of(path); !filepath.IsAbs(path) && a.Path == path && !a.File {
		return path
	}
	return string(uri.File(path))
}

// split finds a root that holds path, and the rest of path, with slashes.
func (s *Spellings) split(path string) (root Address, rest string, ok bool) {
	const separator = string(filepath.Separator)
	for _, root := range s.roots {
		if rest, ok := strings.CutPrefix(path, strings.TrimSuffix(root.Path, separator)+separator); ok {
			return root, filepath.ToSlash(rest), true
		}
	}
	return Address{}, "", false
}

// Short names a file for people.
func (s *Spellings) Short(path string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, rest, ok := s.split(path); ok {
		return rest
	}
	return filepath.Base(path)
}

// Shorten drops the root from a message that starts with a path in it, since a
// pop-up shows only the start. With several roots the path says which is meant.
func (s *Spellings) Shorten(message string) string {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.roots) != 1 {
		return message
	}
	return strings.TrimPrefix(message, s.roots[0].Path+string(filepath.Separator))
}

// NameOf names the line of a place, and its file unless that is from.
func (s *Spellings) NameOf(place analysis.Place, from *analysis.Text) string {
	line := strconv.Itoa(place.Text.LineOf(place.Start) + 1)
	if place.Text == from {
		return "line " + line
	}
	return s.Short(place.Text.Path()) + ":" + line
}
