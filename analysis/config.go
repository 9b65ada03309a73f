package analysis

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/walk"
)

var schema = settings.NewSchema([]settings.Rule{
	{Name: "doubled-word", InEditor: true, InCheck: true, Summary: "The same word twice in a row."},
	{Name: "repeated-passage", InEditor: true, InCheck: true, Summary: "The same words in two or more places."},
	{Name: "drifted-copy", InEditor: true, InCheck: true, Summary: "A copy that was edited afterwards."},
	{Name: "repeated-code", InEditor: true, InCheck: true, Summary: "The same tokens, whatever the layout and comments."},
	{Name: "repeated-phrase", InEditor: true, Summary: "A phrase that echoes one just before it."},
})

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

func (c *config) walkOptions() walk.Options {
	return walk.Options{
		Base: c.base, Include: c.Include, Exclude: c.Exclude,
		MaxFileSize: c.MaxFileSize, MaxTotalSize: c.MaxTotalSize, MaxFiles: c.MaxFiles,
	}
}

func (c *config) enabled(rule Rule) bool { return c.Enabled(string(rule)) }

// below returns the part of path below dir, if it is there.
func below(dir, path string) (string, bool) {
	rest, ok := strings.CutPrefix(path, strings.TrimSuffix(dir, string(filepath.Separator)))
	if !ok || len(rest) < 2 || rest[0] != filepath.Separator {
		return "", false
	}
	return rest[1:], true
}

// rootOf returns the first root that holds path, and the rest of the path with
// slashes. Outside all roots, only the file's name counts.
func (c *config) rootOf(path string) (root, relative string) {
	for _, root := range c.roots {
		if rest, ok := below(root, path); ok {
			return root, filepath.ToSlash(rest)
		}
	}
	return "", filepath.Base(path)
}

// leadsToRoot reports whether path is a root, or a folder above one.
func (c *config) leadsToRoot(path string) bool {
	return slices.ContainsFunc(c.roots, func(root string) bool {
		_, above := below(path, root)
		return above || path == root
	})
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
	root, relative := c.rootOf(path)
	if root != "" && len(c.roots) > 1 {
		return filepath.Base(root) + "/" + relative
	}
	return relative
}

// excluded reports whether a scan would leave path out, by ignore files or globs.
func (c *config) excluded(path string) bool {
	root, _ := c.rootOf(path)
	return root != "" && walk.Excluded(root, path, c.walkOptions())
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
		w.request(func(r *request) { r.walk = true })
		w.options.changed()
	}
	return nil
}
