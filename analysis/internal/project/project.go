// Package project works out what governs each file of a workspace: the settings files and
// the attribute files of the folders above it, the editor's settings for its root, and the flags.
package project

import (
	"cmp"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A Setup is all that a project depends on, apart from its files.
type Setup struct {
	Schema *settings.Schema
	Live   bool // an editor's defaults apply
	Tree   Tree
	// LikeCheck keeps the default rules of the command line, even if Live is set.
	LikeCheck bool
	// Roots are the outermost folders to be read.
	Roots []string
	// Fallback is a folder whose settings a root takes if it has no file.
	Fallback string
	// Config is a file that takes the place of those at and above the roots.
	Config string
	// Base is the folder that globs are relative to where there is no file.
	// Without one, it is the folder that a walk starts from.
	Base string

	// Editor holds for each root that has no entry in EditorByRoot.
	Editor       settings.Layer
	EditorByRoot map[string]settings.Layer
	Flags        settings.Layer
}

// A Project reads each folder's files once, when it is first asked about that folder.
// After they change, Renew gives another. It is safe for concurrent use.
type Project struct {
	setup Setup
	// aliases gives the root that each real path stands for, where a link leads to a root.
	aliases map[string]string

	mu       sync.Mutex // covers the fields below
	top      *scope
	folders  map[string]folder
	scopes   map[string]*scope         // of the roots, and of the folders below them that have a file
	layers   map[string]settings.Layer // by path: the last good content of each settings file
	earlier  map[string]settings.Layer // the layers of the project that this one renews
	failures map[string]error          // by path
	editions map[string]settings.Edition
	shared   *settings.Scopes // nil when stale
}

type folder struct {
	*scope
	attributes *walk.Attributes
}

// New reads the settings of the roots.
func New(setup Setup) *Project { return open(setup, nil, nil) }

// Renew reads the settings of the roots again. The editions stay until they are next set,
// and a file that has gone bad keeps its last good settings.
func (p *Project) Renew(setup Setup) *Project {
	p.mu.Lock()
	defer p.mu.Unlock()
	return open(setup, maps.Clone(p.layers), p.editions)
}

// Reconfigure is Renew for a project that is used before its folders are walked: it reads all that p has read.
func (p *Project) Reconfigure(setup Setup) *Project {
	next := p.Renew(setup)
	p.mu.Lock()
	defer p.mu.Unlock()
	for dir := range p.scopes {
		next.folderAt(dir)
	}
	return next
}

func open(setup Setup, earlier map[string]settings.Layer, editions map[string]settings.Edition) *Project {
	p := &Project{
		setup: setup, earlier: earlier, editions: editions,
		aliases: map[string]string{}, folders: map[string]folder{}, scopes: map[string]*scope{},
		layers: map[string]settings.Layer{}, failures: map[string]error{},
	}
	var roots []*scope
	for _, root := range setup.Roots {
		if target := (&files.Resolver{}).Real(root); target != root {
			p.aliases[target] = root
		}
		roots = append(roots, p.folderAt(root).scope)
	}
	p.top = p.topOf(roots)
	return p
}

// topOf returns the settings of the whole workspace: those of the first root to have a file.
// No root's limits may cut another's scan short, so the widest count.
func (p *Project) topOf(roots []*scope) *scope {
	if len(roots) == 1 {
		return roots[0]
	}
	var stack []source
	if i := slices.IndexFunc(roots, func(s *scope) bool { return len(s.files) > 0 }); i >= 0 {
		stack = roots[i].files
	}
	top := p.resolve(stack, p.overrides("", stack))
	for _, root := range roots {
		top.MaxFiles = max(top.MaxFiles, root.MaxFiles)
		top.MaxTotalSize = max(top.MaxTotalSize, root.MaxTotalSize)
	}
	return top
}

// folderAt returns what applies in dir. The caller holds mu.
func (p *Project) folderAt(dir string) folder {
	f, known := p.folders[dir]
	if known {
		return f
	}
	if slices.Contains(p.setup.Roots, dir) {
		f = p.openRoot(dir)
	} else if root, _ := files.RootOf(p.setup.Roots, dir); root != "" {
		f = p.enter(p.folderAt(filepath.Dir(dir)), dir)
	} else {
		return folder{scope: p.top}
	}
	p.folders[dir] = f
	return f
}

// enter adds the files of dir to what applies in its parent.
func (p *Project) enter(f folder, dir string) folder {
	f.attributes = p.attributesIn(dir, f.attributes)
	if own := p.readIn(dir); own != nil {
		f.scope = p.resolve(slices.Concat(f.files, own), f.overrides)
		p.scopes[dir], p.shared = f.scope, nil
	}
	return f
}

func (p *Project) attributesIn(dir string, above *walk.Attributes) *walk.Attributes {
	content := p.setup.Tree.Attributes(filepath.Join(dir, walk.AttributesFileName))
	if p.setup.Tree.IsTop(dir) {
		return walk.TopAttributes(dir, content, p.setup.Tree == Disk)
	}
	return above.With(dir, content)
}

func (p *Project) openRoot(root string) (f folder) {
	for _, dir := range p.descent(root) {
		f.attributes = p.attributesIn(dir, f.attributes)
	}
	stack := p.filesAbove(root)
	f.scope = p.resolve(stack, p.overrides(root, stack))
	p.scopes[root] = f.scope
	return f
}

// descent lists the folders from the top of the repository, or else of the file system, down to dir.
func (p *Project) descent(dir string) []string {
	if parent := filepath.Dir(dir); parent != dir && !p.setup.Tree.IsTop(dir) {
		return append(p.descent(parent), dir)
	}
	return []string{dir}
}

// filesAbove returns the settings files that govern a root, the nearest last.
func (p *Project) filesAbove(root string) (stack []source) {
	if path := p.setup.Config; path != "" {
		layer, err := p.setup.Schema.ParseNamedFile(path)
		p.failures[path] = err
		base := filepath.Dir(path)
		if _, holds := files.Below(base, root); !holds && base != root || p.holdsBase(base) {
			base = cmp.Or(p.baseOf(root), root)
		}
		return []source{{layer: layer, base: base, name: filepath.Base(path)}}
	}
	for _, start := range []string{root, p.setup.Fallback} {
		if start == "" || len(stack) > 0 {
			break
		}
		for _, dir := range p.descent(start) {
			stack = append(stack, p.readIn(dir)...)
		}
	}
	// A project within another is not left empty by an include that was written for other folders.
	for i := range len(stack) - 1 {
		if s := &stack[i]; !walk.NewGlobs(s.base, s.values().Include...).Reach(stack[len(stack)-1].base) {
			s.layer = s.layer.Without("include")
		}
	}
	return stack
}

// holdsBase reports whether dir lies above the base and outside any repository there, as /tmp does.
func (p *Project) holdsBase(dir string) bool {
	_, above := files.Below(dir, p.setup.Base)
	return above && !p.setup.Tree.IsTop(p.descent(dir)[0])
}

func (p *Project) baseOf(root string) string {
	if p.setup.Live {
		return root
	}
	return p.setup.Base
}

// readIn returns the settings file of dir, if it has one.
func (p *Project) readIn(dir string) []source {
	path := filepath.Join(dir, settings.FileName)
	layer, found, err := p.setup.Tree.Settings(p.setup.Schema, path)
	if !found {
		return nil
	}
	if p.failures[path] = err; err != nil {
		layer = p.earlier[path]
	}
	p.layers[path] = layer
	name := settings.FileName
	if root, relative := files.RootOf(p.setup.Roots, path); root != "" {
		name = relative
	}
	return []source{{layer: layer, base: dir, name: name}}
}

// overrides returns the layers that win over all files at and below a root.
func (p *Project) overrides(root string, stack []source) []source {
	base := p.baseOf(root)
	if len(stack) > 0 {
		base = stack[len(stack)-1].base
	}
	editor, own := p.setup.EditorByRoot[root]
	if !own {
		editor = p.setup.Editor
	}
	return []source{{editor, base, "the editor's settings"}, {p.setup.Flags, base, "a flag"}}
}

// in returns what applies in a folder.
func (p *Project) in(dir string) folder {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.folderAt(dir)
}

// Top returns the settings of the workspace as a whole.
func (p *Project) Top() *settings.Settings { return &p.top.Settings }

// Err tells what is wrong with the settings files that have been read.
func (p *Project) Err() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	var all []error
	for _, path := range slices.Sorted(maps.Keys(p.failures)) {
		all = append(all, p.failures[path])
	}
	return errors.Join(all...)
}

// Scope returns which files count below some folders.
func (p *Project) Scope(roots []string) files.Scope {
	p.mu.Lock()
	defer p.mu.Unlock()
	scope := files.Scope{Roots: roots, Config: p.setup.Config, Walk: walk.Options{
		Select:       func(dir string) *walk.Selection { return &p.in(dir).selection },
		MaxTotalSize: p.top.MaxTotalSize, MaxFiles: p.top.MaxFiles,
	}}
	for _, root := range p.setup.Roots {
		for _, file := range p.scopes[root].files {
			scope.Lookouts = append(scope.Lookouts, file.base)
		}
	}
	if scope.Config != "" {
		scope.Lookouts = append(scope.Lookouts, filepath.Dir(scope.Config))
	}
	return scope
}

// Scopes returns what the rules need, for the folders that have been read.
func (p *Project) Scopes() *settings.Scopes {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shared != nil {
		return p.shared
	}
	folders := map[string]*settings.Settings{}
	for dir, s := range p.scopes {
		if s != p.top {
			folders[dir] = &s.Settings
		}
	}
	p.shared = &settings.Scopes{
		Top: p.Top(), Folders: withAliases(folders, p.aliases), Editions: withAliases(p.editions, p.aliases),
	}
	return p.shared
}

// withAliases adds the real path of each entry, by which git knows it.
func withAliases[T any](entries map[string]T, aliases map[string]string) map[string]T {
	all := maps.Clone(entries)
	for target, root := range aliases {
		for path, entry := range entries {
			if rest, below := files.Below(root, path); below || path == root {
				all[filepath.Join(target, rest)] = entry
			}
		}
	}
	return all
}

// ChooseRules replaces the rules of every folder that has been read. Nothing may have used them yet.
func (p *Project) ChooseRules(choose func(rules []string) []string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, s := range p.scopes {
		s.Rules = choose(slices.Clone(s.Rules))
	}
}
