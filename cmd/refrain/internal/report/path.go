// Package report holds what the output formats share: places as JSON has them,
// paths as the user reads them, and text made safe for a terminal.
package report

import (
	"os"
	"path/filepath"
	"strings"
)

// Paths spells paths relative to one folder. It is not safe for concurrent use.
type Paths struct {
	base  string
	known map[string]string
}

// NewPaths returns Paths relative to the working directory.
func NewPaths() *Paths {
	// Without a working directory the base is empty, and paths stay absolute.
	base, _ := os.Getwd()
	return PathsFrom(base)
}

// PathsFrom returns Paths relative to the absolute path base.
func PathsFrom(base string) *Paths {
	return &Paths{base: base, known: map[string]string{}}
}

// FromCheckout returns a function like Relative that names the files in the folder checkout from there,
// which is where a CI platform looks them up. With no checkout it is Relative.
func (p *Paths) FromCheckout(checkout string) func(path string) string {
	inCheckout := PathsFrom(checkout)
	return func(path string) string {
		if relative := inCheckout.Relative(path); checkout != "" && !strings.HasPrefix(relative, "../") {
			return relative
		}
		return p.Relative(path)
	}
}

// Relative returns path relative to the base, with "/". A name that is not an
// absolute path, such as "-", and a path on another drive stay whole.
func (p *Paths) Relative(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	relative, ok := p.known[path]
	if !ok {
		var err error
		if relative, err = filepath.Rel(p.base, path); err != nil {
			relative = path
		}
		relative = filepath.ToSlash(relative)
		p.known[path] = relative
	}
	return relative
}
