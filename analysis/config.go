package analysis

import (
	"fmt"
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A config is the layers of settings, and the folders that paths are relative to.
type config struct {
	Settings
	live                bool
	file, editor, flags settings.Layer
	fileError           error

	roots []string
	base  string // for globs
	cwd   string // for messages on the command line; an editor's are relative to a root
}

func newConfig(live bool, flags map[string]any) (config, error) {
	c := config{live: live}
	layer, err := schema.FromMap("flags", flags)
	if err == nil {
		c.flags = layer
	}
	c.resolve()
	return c, err
}

func (c *config) resolve() {
	c.Settings = schema.Defaults(c.live).With(c.file, c.editor, c.flags)
}

// readFile takes the settings file that governs the first of dirs to have one.
// If that file is bad, the last good settings stay.
func (c *config) readFile(dirs ...string) {
	for _, dir := range dirs {
		if path := settings.Find(dir); path != "" {
			var layer settings.Layer
			if layer, c.fileError = schema.ParseFile(path); c.fileError == nil {
				c.file, c.base = layer, filepath.Dir(path)
				c.resolve()
			}
			return
		}
	}
	c.file, c.fileError, c.base = settings.Layer{}, nil, ""
	c.resolve()
}

func (c *config) scope() files.Scope {
	return files.Scope{Roots: c.roots, Walk: walk.Options{
		Base: c.base, Include: c.Include, Exclude: c.Exclude,
		MaxFileSize: c.MaxFileSize, MaxTotalSize: c.MaxTotalSize, MaxFiles: c.MaxFiles,
	}}
}

// name returns how a message refers to a file.
func (c *config) name(path string) string {
	if !filepath.IsAbs(path) {
		return path
	}
	if c.cwd != "" {
		if relative, err := filepath.Rel(c.cwd, path); err == nil {
			return filepath.ToSlash(relative)
		}
		return filepath.ToSlash(path)
	}
	root, relative := files.RootOf(c.roots, path)
	if root != "" && len(c.roots) > 1 {
		return filepath.Base(root) + "/" + relative
	}
	return relative
}

func (w *Workspace) currentConfig() config {
	w.mu.RLock()
	defer w.mu.RUnlock()
	return w.config
}

// Settings returns the settings in force.
func (w *Workspace) Settings() Settings { return w.currentConfig().Settings }

// SettingsError tells what is wrong with the settings file, if anything.
func (w *Workspace) SettingsError() error { return w.currentConfig().fileError }

// Configure replaces the editor's settings. After an error the last good ones stay.
func (w *Workspace) Configure(editor map[string]any) error {
	layer, err := schema.FromMap("editor settings", editor)
	if err != nil {
		return err
	}
	w.mu.Lock()
	before := w.config.Settings
	w.config.editor = layer
	w.config.resolve()
	changed := !before.Equal(w.config.Settings)
	w.mu.Unlock()
	if changed {
		w.monitor.Request(func(r *files.Request) { r.Walk = true })
		w.options.changed()
	}
	return nil
}

// readSettings reads the settings file again, and reports whether that changed anything.
func (w *Workspace) readSettings() bool {
	w.mu.Lock()
	before := w.config
	w.config.readFile(w.config.roots...)
	after := w.config
	w.mu.Unlock()
	news := fmt.Sprint(before.fileError) != fmt.Sprint(after.fileError)
	if news && after.fileError != nil {
		w.options.note(Error, "", after.fileError.Error())
	}
	return news || !before.Equal(after.Settings)
}
