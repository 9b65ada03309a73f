package analysis

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/refrain-lsp/refrain/analysis/internal/baseline"
	"github.com/refrain-lsp/refrain/analysis/internal/check"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/history"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A Past selects commits of the repository that holds the working directory.
type Past struct {
	// Paths, if there are any, limit the changes that are judged. Twins may be anywhere.
	Paths []string
	// After is a date such as "2024-03-31" or "6 months ago". If it is empty, all commits count.
	After string
	// OnCommits, unless it is nil, is told how many commits have been examined.
	OnCommits func(done, total int)
}

// History returns the missed edits of past commits whose twins still have the old words at HEAD, newest first.
// Their places lie in the workspace, which holds HEAD. It also counts the commits that it examined.
func History(ctx context.Context, past Past, o Options) (w *Workspace, findings []Finding, commits int, err error) {
	r, err := git.Open(ctx, ".")
	if err != nil {
		return nil, nil, 0, err
	}
	head, err := r.Resolve(ctx, "HEAD")
	if errors.Is(err, git.ErrNoCommit) {
		o.note(Info, "", "the branch that HEAD names has no commit yet, so there is no history to examine")
		c, err := newConfig(false, o)
		return newWorkspace(o, c), nil, 0, err
	}
	if err != nil {
		return nil, nil, 0, err
	}
	paths, err := r.Paths(ctx, past.Paths, head)
	if err != nil {
		return nil, nil, 0, err
	}
	log, today, err := past.open(ctx, r, head, paths, o)
	if err != nil {
		return nil, nil, 0, err
	}
	search := history.Search{
		Repository: r, Paths: today.byPath, Read: today.readVersion, Judges: git.Within(paths),
		Progress: func(done int) {
			if past.OnCommits != nil {
				past.OnCommits(done, log.Len())
			}
		},
	}
	search.Progress(0)
	today.config.chooseRules(func([]string) []string { return []string{string(MissedEdit)} })
	today.checked(func(c *check.Checker) {
		var found []history.Finding
		search.Today = c.Workspace()
		found, err = search.Run(ctx, log)
		for _, f := range found {
			finding := check.NewFinding(f.Group)
			finding.Commit = &Commit{Hash: f.Commit.Hash, Time: f.Commit.Time, Subject: f.Commit.Subject}
			findings = append(findings, finding)
		}
	})
	if err != nil {
		return nil, nil, 0, err
	}
	return today.Workspace, findings, log.Len(), nil
}

// open returns the log, and the texts of HEAD.
func (p Past) open(
	ctx context.Context, r *git.Repository, head string, paths []string, o Options,
) (log *git.Log, today *gitTree, err error) {
	var after time.Time
	if p.After != "" {
		if after, err = git.ParseDate(p.After, time.Now()); err != nil {
			return nil, nil, err
		}
	}
	if shallow, _ := r.IsShallow(ctx); shallow {
		o.note(Warning, "", "the clone is shallow, so older commits were not examined; `git fetch --unshallow` gets them")
	}
	top, err := r.ShownTop()
	if err != nil {
		return nil, nil, err
	}
	entries, err := r.Tree(ctx, head)
	if err != nil {
		return nil, nil, err
	}
	// The log of a file's folder shows what it was called before.
	folders := slices.Clone(paths)
	for i, name := range paths {
		if slices.ContainsFunc(entries, func(e git.Entry) bool { return e.Path == name }) {
			folders[i] = name[:max(0, strings.LastIndexByte(name, '/'))]
		}
	}
	log, err = r.Log(ctx, head, folders, after)
	if err != nil {
		return nil, nil, err
	}
	today, err = loadTree(ctx, r, top, entries, nil, o)
	return log, today, err
}

// readVersion reads a version of a file for the rules, or returns nil if it holds no text.
func (s *gitTree) readVersion(name string, blob git.Blob) *rule.Source {
	t, err := baseline.Decode(s.pathOf(name), blob, s.config.encodingOf(s.pathOf(name)), s.config.MaxFileSize)
	if err != nil {
		return nil
	}
	return new(s.readForRules(t, t.Path(), &s.config))
}
