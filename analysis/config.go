package analysis

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/editions"
	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/project"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/store"
)

// A config is the settings of all folders, and the folders that paths are relative to.
type config struct {
	Settings // of the workspace as a whole
	live     bool
	setup    project.Setup
	project  *project.Project

	roots []string
	cwd   string // for messages on the command line; an editor's are relative to a root
}

func newConfig(live bool, o Options) (c config, err error) {
	c = config{live: live, setup: project.Setup{Schema: schema, Live: live, LikeCheck: o.LikeCheck, Tree: project.Disk}}
	if c.setup.Flags, err = schema.FromMap("flags", o.Flags); err == nil && o.Config != "" {
		c.setup.Config, err = filepath.Abs(o.Config)
	}
	c.use(c.setup, project.New(c.setup))
	return c, err
}

func (c *config) use(setup project.Setup, p *project.Project) {
	c.setup, c.project, c.Settings = setup, p, *p.Top()
}

// chooseRules replaces the rules of every folder of a workspace that is read once.
func (c *config) chooseRules(choose func(rules []string) []string) {
	c.project.ChooseRules(choose)
	c.Settings = *c.project.Top()
}

func (c *config) scope() files.Scope { return c.project.Scope(c.roots) }

func (c *config) encodingOf(path string) string { return c.project.SettingsOf(path).Encoding }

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

// Settings returns the settings in force for the workspace as a whole.
func (w *Workspace) Settings() Settings { return w.currentConfig().Settings }

// SettingsOf returns the settings in force for a file or document.
func (w *Workspace) SettingsOf(path string) Settings {
	return *w.currentConfig().project.SettingsOf(path)
}

// SettingsError tells what is wrong with the settings files, if anything.
func (w *Workspace) SettingsError() error { return w.currentConfig().project.Err() }

// Configure replaces the editor's settings. After an error the last good ones stay.
func (w *Workspace) Configure(editor map[string]any) error { return w.ConfigureRoots(editor, nil) }

// ConfigureRoots is Configure for an editor in which some roots have settings of their own, in place of editor.
func (w *Workspace) ConfigureRoots(editor map[string]any, byRoot map[string]map[string]any) error {
	layer, err := schema.FromMap("editor settings", editor)
	layers := map[string]settings.Layer{}
	for _, root := range slices.Sorted(maps.Keys(byRoot)) {
		if err == nil {
			layers[filepath.Clean(root)], err = schema.FromMap("editor settings for "+filepath.Base(root), byRoot[root])
		}
	}
	if err != nil {
		return err
	}
	if w.reconfigure(func(c *config) { c.setup.Editor, c.setup.EditorByRoot = layer, layers }) {
		w.monitor.Request(func(r *files.Request) { r.Walk = true })
		w.options.changed()
	}
	return nil
}

// reconfigure changes the setup, and reports whether that calls for a walk.
func (w *Workspace) reconfigure(change func(*config)) bool {
	w.mu.Lock()
	before, c := w.config.project, &w.config
	change(c)
	c.use(c.setup, before.Reconfigure(c.setup))
	after := c.project
	w.mu.Unlock()
	return w.noteSettings(before, after)
}

// adopt puts the project of a walk into effect, and reports whether that changed any settings. If the setup
// has changed since the project was renewed from another, it is renewed again with that setup.
func (w *Workspace) adopt(p, from *project.Project) bool {
	w.mu.Lock()
	before, c := w.config.project, &w.config
	if before != from {
		p = p.Reconfigure(c.setup)
	}
	c.use(c.setup, p)
	w.mu.Unlock()
	return w.noteSettings(before, p)
}

// noteSettings tells of a new error in the settings files, and reports whether anything differs.
func (w *Workspace) noteSettings(before, after *project.Project) bool {
	err := after.Err()
	news := fmt.Sprint(before.Err()) != fmt.Sprint(err)
	if news && err != nil {
		w.options.note(Error, "", err.Error())
	}
	if news = news || !before.Scopes().Equal(after.Scopes()); news {
		w.reconfigurations.Add(1)
	}
	return news
}

// Reconfigurations counts the changes to any folder's settings, and to how the open documents are read.
func (w *Workspace) Reconfigurations() int64 { return w.reconfigurations.Load() }

// settleEditions decides which of all files lie in editions, and tells of those that were newly found.
func (w *Workspace) settleEditions(c *config, all []*store.File, finder *editions.Finder) {
	var judged []editions.File
	for _, f := range all {
		if t := f.Rules.Text; !f.Rules.Format.Muted() {
			judged = append(judged, editions.File{Path: t.Path(), Content: t.String(), Code: f.Rules.Format.IsCode()})
		}
	}
	found := c.project.SettleEditions(judged, finder)
	w.mu.Lock()
	before := w.editions
	w.editions = found
	w.mu.Unlock()
	if len(found) > 0 && !slices.EqualFunc(found, before, slices.Equal) {
		w.options.note(Info, "", editions.Describe(found, c.name))
	}
}

// Editions returns the sets of folders and files that were found to be editions of one text, each from old to new.
// It leaves out those that the settings name.
func (w *Workspace) Editions() [][]string {
	w.mu.RLock()
	defer w.mu.RUnlock()
	return slices.Clone(w.editions)
}
