package settings

import (
	"os"
	"reflect"
	"slices"
	"strings"
)

// Scopes says which settings govern each file of a workspace, and which edition it lies in.
// It never changes once it is shared.
type Scopes struct {
	// Top governs the files that no entry of Folders does.
	Top *Settings
	// Folders has the settings of each folder that may differ from the one above it.
	Folders map[string]*Settings
	// Editions holds the folders and files that are editions.
	Editions map[string]Edition
}

// Of returns the settings of the file at path.
func (s *Scopes) Of(path string) *Settings {
	if own, ok := innermost(s.Folders, path); ok {
		return own
	}
	return s.Top
}

// EditionOf returns the edition that the file at path lies in.
func (s *Scopes) EditionOf(path string) Edition {
	edition, _ := innermost(s.Editions, path)
	return edition
}

// Widest returns the top's settings, widened so far that they read and report all that some folder's do.
func (s *Scopes) Widest() Settings {
	widest := *s.Top
	for _, own := range s.Folders {
		widest.MinWords = min(widest.MinWords, own.MinWords)
		widest.MinTokens = min(widest.MinTokens, own.MinTokens)
		widest.MinLines = min(widest.MinLines, own.MinLines)
		widest.MaxFileSize = max(widest.MaxFileSize, own.MaxFileSize)
		widest.Rules = slices.Compact(slices.Sorted(slices.Values(slices.Concat(widest.Rules, own.Rules))))
	}
	return widest
}

// Equal reports whether both say the same of every file.
func (s *Scopes) Equal(other *Scopes) bool { return s == other || reflect.DeepEqual(s, other) }

// innermost returns the entry for path, or for the deepest folder that holds it.
func innermost[T any](entries map[string]T, path string) (entry T, found bool) {
	if len(entries) == 0 {
		return entry, false
	}
	for end := len(path); end > 0 && !found; end = strings.LastIndexByte(path[:end], os.PathSeparator) {
		entry, found = entries[path[:end]]
	}
	return entry, found
}

// An Edition is one of several versions of a text, such as the manual of one release. It may hold
// editions of a smaller text. The zero Edition is all that lies outside editions, and holds every other.
type Edition string

// Inner returns an edition within e.
func (e Edition) Inner(name string) Edition { return e + Edition(name) + "\x00" }

// Holds reports whether other is e, or lies within it.
func (e Edition) Holds(other Edition) bool { return strings.HasPrefix(string(other), string(e)) }

// Apart reports whether the texts of two editions are never compared.
func (e Edition) Apart(other Edition) bool { return !e.Holds(other) && !other.Holds(e) }
