// Package history finds the missed edits of past commits that are still there.
//
// It takes two passes over each stretch of the log. The first compares every changed file with its
// parent's, and looks the old wording of each edit up in today's texts. Few commits leave any. For
// those, the second reads the files that have it as they were then, and runs the rule as a review
// of that commit would. What it finds is carried forward to today's texts.
package history

import (
	"context"
	"maps"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/git"
	"github.com/refrain-lsp/refrain/analysis/internal/parallel"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/missed"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A Search holds what is needed to go through one log.
type Search struct {
	Repository *git.Repository
	// Today holds the texts of the log's tip, and Paths says which file of the repository each is.
	Today *rule.Workspace
	Paths map[string]corpus.ID
	// Judges reports whether the changes to a file are of interest, given its path today.
	Judges func(path string) bool
	// Read returns a version of a file as the rules read it, or nil if they do not. It is called in parallel.
	Read func(path string, blob git.Blob) *rule.Source
	// Progress is told how many commits of the log have been examined.
	Progress func(commits int)

	blobs    *git.BlobReader
	names    names
	versions map[version]*rule.Source // of the last stretch
	reported map[text.Place]bool      // the twins of the findings so far
}

// A Finding is a missed edit, and the commit that made it.
type Finding struct {
	Group  rule.Group
	Commit git.Commit
}

// stretch is how many changed files are read at once. More saves passes over today's texts, and takes memory.
const stretch = 250

// A commit knows where its files are today.
type commit struct {
	git.Commit
	today     map[string]corpus.ID // by Change.Path
	survivors []corpus.ID
}

// A batch is a stretch of the log, with the blobs that the stretch before it did not have.
type batch struct {
	commits []*commit
	wanted  []version
	blobs   []git.Blob
	err     error
}

type version struct{ path, blob string }

// Run returns the findings of a log, newest first.
func (s *Search) Run(ctx context.Context, log *git.Log) (findings []Finding, err error) {
	ctx, cancel := context.WithCancel(ctx)
	s.blobs = s.Repository.NewBlobReader(s.Today.Settings.MaxFileSize)
	s.names, s.reported = newNames(s.Paths), map[text.Place]bool{}
	batches := make(chan batch, 1)
	go func() { // git unpacks the next stretch while this one is compared
		defer close(batches)
		s.fetch(ctx, log, batches)
	}()
	defer func() {
		cancel()
		for range batches {
			continue
		}
		s.blobs.Close()
	}()
	for b := range batches {
		if err := b.err; err != nil {
			return nil, err
		}
		s.tokenize(b)
		s.findSurvivors(b.commits)
		for _, c := range b.commits {
			found, err := s.review(ctx, c)
			if err != nil {
				return nil, err
			}
			findings = append(findings, found...)
		}
		s.Progress(b.commits[len(b.commits)-1].Position)
	}
	return findings, ctx.Err()
}

// edited reports whether a change may hold an edit to a text that still exists.
func (c *commit) edited(change git.Change) bool {
	_, exists := c.today[change.Path]
	return exists && change.OldBlob != "" && change.OldBlob != change.Blob
}

func (c *commit) versions() (all []version) {
	for _, change := range c.Changes {
		if c.edited(change) {
			all = append(all, version{change.OldPath, change.OldBlob}, version{change.Path, change.Blob})
		}
	}
	return all
}

func (s *Search) fetch(ctx context.Context, log *git.Log, batches chan<- batch) {
	reader := s.Repository.NewBlobReader(s.Today.Settings.MaxFileSize)
	defer reader.Close()
	var b batch
	var before map[version]bool
	now := map[version]bool{}
	send := func() {
		b.blobs, b.err = readAll(ctx, reader, b.wanted)
		batches <- b
		b, before, now = batch{}, now, map[version]bool{}
	}
	for logged, err := range log.Commits(ctx) {
		if err != nil {
			batches <- batch{err: err}
			return
		}
		c := &commit{Commit: logged, today: s.names.follow(logged.Changes)}
		maps.DeleteFunc(c.today, func(_ string, id corpus.ID) bool { return !s.Judges(s.names.paths[id]) })
		b.commits = append(b.commits, c)
		for _, v := range c.versions() {
			if !before[v] && !now[v] {
				b.wanted = append(b.wanted, v)
			}
			now[v] = true
		}
		if len(now) >= 2*stretch {
			send()
		}
	}
	if len(b.commits) > 0 {
		send()
	}
}

func (s *Search) tokenize(b batch) {
	read := make([]*rule.Source, len(b.wanted))
	parallel.Do(len(read), func(i int) { read[i] = s.Read(b.wanted[i].path, b.blobs[i]) })
	versions := map[version]*rule.Source{}
	for _, c := range b.commits {
		for _, v := range c.versions() {
			versions[v] = s.versions[v]
		}
	}
	for i, v := range b.wanted {
		versions[v] = read[i]
	}
	s.versions = versions
}

func (s *Search) findSurvivors(commits []*commit) {
	var revisions []missed.Revision
	var owners []*commit
	for _, c := range commits {
		for pair := range slices.Chunk(c.versions(), 2) {
			if before, after := s.versions[pair[0]], s.versions[pair[1]]; before != nil && after != nil {
				revisions, owners = append(revisions, missed.Revision{Before: before, After: after}), append(owners, c)
			}
		}
	}
	parallel.Do(len(revisions), func(i int) { revisions[i].Hunks = rule.Compare(revisions[i].Before, revisions[i].After) })
	for i, ids := range missed.Survivors(s.Today, revisions) {
		owners[i].survivors = append(owners[i].survivors, ids...)
	}
}
