package analysis

import (
	"context"
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/since"
)

// ChangedSince returns a function that tells whether a place of findings touches a line that has changed since
// the git ref. Paths are those that were given to [Load], and must lie in repositories.
//
// Where ref has moved on since HEAD branched from it, the comparison is with the branching point. During a merge,
// what the other side brings is no change. All of a file that git does not track has changed.
func (w *Workspace) ChangedSince(
	ctx context.Context, ref string, paths []string, findings []Finding,
) (func(Place) bool, error) {
	files := map[string]bool{}
	for _, f := range findings {
		for _, p := range f.Places {
			files[p.Text.Path()] = true
		}
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	w.mu.RLock()
	options := since.Options{MaxFileSize: w.config.baselineOptions().MaxFileSize, Encoding: w.config.Encoding}
	w.mu.RUnlock()
	changed, err := since.Compare(ctx, ref, paths, slices.Sorted(maps.Keys(files)), options)
	if err != nil {
		return nil, err
	}
	return func(p Place) bool {
		return changed[p.Text.Path()].Touches(p.Text.LineOf(p.Start), p.Text.LineOf(p.End))
	}, nil
}

// LoadTip is [Load] and [Workspace.ChangedSince] for a change whose tip is read from git: the commit that it names,
// or else the index. Its Paths limit what is read.
func LoadTip(ctx context.Context, change Change, o Options) (w *Workspace, touched func(Place) bool, err error) {
	c, err := change.resolve(ctx, o)
	if err != nil {
		return nil, nil, err
	}
	entries, err := c.entries(ctx)
	if err != nil {
		return nil, nil, err
	}
	tree, err := loadTree(ctx, c.repository, c.top, entries, c.within, o)
	if err != nil {
		return nil, nil, err
	}
	d, err := tree.setBase(ctx, c.bases, nil)
	changed := map[*Text]since.Lines{}
	return tree.Workspace, func(p Place) bool {
		earlier, differs := d.Changed[baseline.KeyOf(p.Text.Path())]
		if _, known := changed[p.Text]; differs && !known {
			changed[p.Text] = since.Between(append([]*Text{earlier.Text}, earlier.Merged...), p.Text)
		}
		return changed[p.Text].Touches(p.Text.LineOf(p.Start), p.Text.LineOf(p.End))
	}, err
}
