package history

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/missed"
)

// review returns what a commit missed and is still there. Its workspace holds the
// files that it edited, and those that have the old wording today.
func (s *Search) review(ctx context.Context, c *commit) (findings []Finding, err error) {
	if len(c.survivors) == 0 {
		return nil, nil
	}
	then := &rule.Workspace{
		Reader: s.Today.Reader, Vocabulary: s.Today.Vocabulary, Settings: s.Today.Settings, Name: s.Today.Name,
		Scopes: s.Today.Scopes, Closed: map[corpus.ID]*rule.Source{},
	}
	base := rule.Base{Changed: map[corpus.ID]rule.Earlier{}}
	add := func(id corpus.ID, version *rule.Source) {
		source := *version
		source.ID = id
		then.Closed[id] = &source
	}
	added := map[string]bool{}
	for _, change := range c.Changes {
		added[change.Path] = change.OldBlob == ""
		before, after := s.versions[version{change.OldPath, change.OldBlob}], s.versions[version{change.Path, change.Blob}]
		if id := c.today[change.Path]; c.edited(change) && before != nil && after != nil {
			add(id, after)
			base.Changed[id] = rule.Earlier{Source: before}
		}
	}
	twins, err := s.readThen(ctx, c, added, func(id corpus.ID) bool { return then.Closed[id] == nil })
	if err != nil {
		return nil, err
	}
	for id, version := range twins {
		add(id, version)
	}
	then.SetBase(base)
	latest := func(then *rule.Source) *rule.Source { return s.Today.Source(then.ID) }
	for _, g := range missed.Remaining(then, s.Today, latest) {
		// An edit that was undone and made again is told once, with the later commit.
		if twin := g.Place(1); !s.reported[twin] {
			s.reported[twin] = true
			findings = append(findings, Finding{g, c.Commit})
		}
	}
	return findings, nil
}

// readThen returns the survivors that are wanted as they were at a commit, unless that added them.
func (s *Search) readThen(
	ctx context.Context, c *commit, added map[string]bool, wanted func(corpus.ID) bool,
) (map[corpus.ID]*rule.Source, error) {
	ids := slices.DeleteFunc(slices.Clone(c.survivors), func(id corpus.ID) bool { return !wanted(id) })
	if len(ids) == 0 {
		return nil, nil
	}
	tree, err := s.Repository.Blobs(ctx, c.Hash)
	if err != nil {
		return nil, err
	}
	found := map[version]corpus.ID{}
	for _, id := range ids {
		if path := s.names.former(id, tree); path != "" && !added[path] {
			found[version{path, tree[path]}] = id
		}
	}
	versions := slices.Collect(maps.Keys(found))
	blobs, err := readAll(ctx, s.blobs, versions)
	if err != nil {
		return nil, err
	}
	sources := map[corpus.ID]*rule.Source{}
	for i, v := range versions {
		if source := s.Read(v.path, blobs[i]); source != nil {
			sources[found[v]] = source
		}
	}
	return sources, nil
}

// readAll fails if a partial clone lacks one of the versions.
func readAll(ctx context.Context, reader *git.BlobReader, versions []version) ([]git.Blob, error) {
	ids := make([]string, len(versions))
	for i, v := range versions {
		ids[i] = v.blob
	}
	blobs, err := reader.ReadAll(ctx, ids)
	for i, b := range blobs {
		if errors.Is(b.Err, git.ErrMissing) {
			return nil, fmt.Errorf("%s: %w", versions[i].path, b.Err)
		}
	}
	return blobs, err
}
