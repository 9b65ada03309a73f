package analysis

import (
	"context"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/git"
)

// Review reads the tip of a change. The workspace's findings are those that the change brought in.
// Unless o.Flags names the rules, they are missed-edit, and doubled-word if the settings have it on.
func Review(ctx context.Context, change Change, o Options) (*Workspace, error) {
	c, err := change.resolve(ctx, o)
	if err != nil {
		return nil, err
	}
	read := c.readFromGit
	if change.Tip == "" && !change.Staged {
		read = c.readWorkingTree
	}
	w, err := read(ctx, o)
	if err != nil {
		return nil, err
	}
	w.onlyNew = true
	if _, named := o.Flags["rules"]; !named {
		w.config.chooseRules(func(rules []string) []string {
			rules = slices.DeleteFunc(rules, func(name string) bool { return name != string(DoubledWord) })
			return append(rules, string(MissedEdit))
		})
	}
	return w, nil
}

func (c *resolvedChange) readWorkingTree(ctx context.Context, o Options) (*Workspace, error) {
	if c.repository.IsSparse(ctx) {
		o.note(Info, "", "the checkout is sparse, so copies outside it were not seen; --staged, or a tip, reads all files")
	}
	w, err := load(ctx, []string{c.top}, o)
	if err != nil {
		return nil, err
	}
	choose := onlyIn(c.repository, c.bases)
	return w, w.setBaseOnce(ctx, []*git.Repository{c.repository}, c.judges, choose)
}

func (c *resolvedChange) readFromGit(ctx context.Context, o Options) (*Workspace, error) {
	entries, err := c.entries(ctx)
	if err != nil {
		return nil, err
	}
	tree, err := loadTree(ctx, c.repository, c.top, entries, nil, o)
	if err != nil {
		return nil, err
	}
	_, err = tree.setBase(ctx, c.bases, c.judges)
	return tree.Workspace, err
}

// Changed counts the files that differ from their base, among those that are judged.
func (w *Workspace) Changed() int {
	w.checking.Lock()
	defer w.checking.Unlock()
	return len(w.checker.Changed())
}
