//go:build unix

package git

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// plant writes a script that leaves a mark, and returns a function that tells whether it has run.
func plant(path string) (ran func() bool) {
	check(os.MkdirAll(filepath.Dir(path), 0o755))
	check(os.WriteFile(path, []byte("#!/bin/sh\n: >'"+path+".ran'\nexit 1\n"), 0o755))
	return func() bool { return os.Remove(path+".ran") == nil }
}

// fileStates describes all that lies in a folder, to show that nothing was written.
func fileStates(f folder) (states []string) {
	check(filepath.WalkDir(f.dir, func(path string, entry fs.DirEntry, err error) error {
		info := must(entry.Info())
		states = append(states, fmt.Sprint(path, info.Size(), info.ModTime()))
		return err
	}))
	return states
}

// readEverything calls all that the package offers.
func readEverything(t *testing.T, f folder) {
	ctx := t.Context()
	before := fileStates(f)
	r := f.open()
	contents(t, r, must(r.Tree(ctx, must(r.MergeBase(ctx, "HEAD~", "HEAD")))))
	contents(t, r, must(r.Index(ctx)))
	must(r.IsShallow(ctx))
	must(r.MergeHeads(ctx))
	must(r.WatchPaths(ctx))
	fails(t, errorOf(r.Resolve(ctx, ":a.md")), ErrBadRef, "")
	equal(t, len(must(readLog(t, r, time.Time{}))), 1)
	equal(t, fileStates(f), before)
}

func TestNothingThatTheRepositoryNamesRuns(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "a.md", "a", "old.md", lines("old", 20), ".gitattributes", "* filter=trap diff=trap\n")
	f.git("mv", "old.md", "new.md")
	f.commit("edit", "a.md", "b", "new.md", lines("old", 21))
	signature := "\ngpgsig -----BEGIN PGP SIGNATURE-----\n \n -----END PGP SIGNATURE-----\n\n"
	signed := strings.Replace(f.git("cat-file", "commit", "HEAD"), "\n\n", signature, 1)
	f.git("update-ref", "HEAD", must(f.try(signed, "hash-object", "-w", "-t", "commit", "--stdin")))
	f.write("a.md", "c")

	script := newFolder(t).path("trap")
	ran := plant(script)
	f.git("config", "log.showSignature", "true")
	for _, trap := range []struct{ key, command string }{
		{"gpg.program", "log -1"},
		{"diff.trap.textconv", "diff HEAD~ HEAD"},
		{"diff.external", "diff --no-textconv HEAD~ HEAD"},
		{"filter.trap.clean", "diff --no-ext-diff --no-textconv HEAD"},
		{"filter.trap.smudge", "cat-file --filters HEAD:a.md"},
		{"core.fsmonitor", "ls-files"},
	} {
		f.git("config", trap.key, script)
		_, _ = f.try("", strings.Fields(trap.command)...)
		if !ran() {
			t.Errorf("git %s did not run %s, so this test shows nothing of it", trap.command, trap.key)
		}
	}
	for _, key := range []string{
		"filter.trap.process", "diff.trap.command", "core.pager", "pager.ls-tree", "core.alternateRefsCommand",
	} {
		f.git("config", key, script)
	}
	for _, hook := range []string{"post-index-change", "reference-transaction"} {
		check(os.Symlink(script, f.path(".git/hooks/"+hook)))
	}
	readEverything(t, f)
	equal(t, ran(), false)
}

func TestGitInTheFolderDoesNotRun(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "a.md", "a")
	f.commit("edit", "a.md", "b")
	ran := plant(f.path("git"))
	t.Chdir(f.dir)
	t.Setenv("PATH", ".::"+os.Getenv("PATH"))
	readEverything(t, f)
	equal(t, ran(), false)
}

func TestSparseIndexIsReadWholeAndNotWritten(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "a.md", "a", "in/b.md", "b", "out/deep/c.md", "c")
	f.commit("edit", "a.md", "b")
	f.git("sparse-checkout", "set", "--sparse-index", "in")
	f.write("in/b.md", "staged")
	f.git("add", "in/b.md")
	readEverything(t, f)
	equal(t, stagedPaths(f), []string{"a.md", "in/b.md", "out/deep/c.md"})
	for _, index := range []string{"--sparse-index", "--no-sparse-index"} {
		f.git("sparse-checkout", "reapply", index)
		for _, e := range must(f.open().Index(t.Context())) {
			equal(t, e.Sparse, e.Path == "out/deep/c.md")
		}
	}
}

func TestPartialCloneFetchesNothing(t *testing.T) {
	f := newRepository(t)
	old := f.commit("start", "old.md", lines("old", 20), "same.md", "same")
	f.git("mv", "old.md", "new.md")
	f.commit("edit", "new.md", lines("old", 21))
	script := newFolder(t).path("trap")
	ran := plant(script)
	t.Setenv("GIT_NO_LAZY_FETCH", "0")
	for _, filter := range []string{"blob:none", "tree:0"} {
		clone := f.clone("--filter=" + filter)
		clone.git("config", "remote.origin.uploadpack", script)
		clone.git("config", "protocol.file.allow", "always")
		_, _ = clone.try("", "cat-file", "-p", old+":old.md")
		equal(t, ran(), true)
		before := fileStates(clone)
		r := clone.open()
		// The second time, as a git that does not know GIT_NO_LAZY_FETCH.
		for range 2 {
			fails(t, errorOf(readLog(t, r, time.Time{})), ErrMissing, "partial clone")
			fails(t, errorOf(r.Resolve(t.Context(), r.BlobID([]byte("absent")))), ErrBadRef, "")
			equal(t, len(contents(t, r, must(r.Index(t.Context())))), 2)
			if tree, err := r.Tree(t.Context(), old); filter == "tree:0" {
				fails(t, err, ErrMissing, "partial clone")
			} else {
				equal(t, []int64{tree[0].Size, tree[1].Size}, []int64{-1, 4})
				reader := r.NewBlobReader(1000)
				blobs := must(reader.ReadAll(t.Context(), []string{tree[0].Blob, tree[1].Blob}))
				reader.Close()
				fails(t, blobs[0].Err, ErrMissing, "without --filter")
				equal(t, string(blobs[1].Data), "same")
			}
			r.git = r.git.with("GIT_NO_LAZY_FETCH=0")
		}
		equal(t, ran(), false)
		equal(t, fileStates(clone), before)
	}
}

func TestOddNames(t *testing.T) {
	f := newFolder(t).in("top\nof it ")
	names := []string{"\n:a", " b\t\"é\".md ", "*", "-c", ":(top)d", "e\\f/g\n"}
	f.write("start", "")
	f.git("init", "-q")
	f.commit("start")
	want := map[string]string{"start": ""}
	for _, name := range names {
		f.write(name, name)
		want[name] = name
	}
	head := f.commit("more")
	r := f.in("e\\f").open()
	equal(t, []string{r.Top, r.Prefix}, []string{f.dir, "e\\f/"})
	equal(t, contents(t, r, must(r.Tree(t.Context(), head))), want)
	equal(t, contents(t, r, must(r.Index(t.Context()))), want)
	for _, name := range names {
		changes := must(readLog(t, r, time.Time{}, name))[0].Changes
		equal(t, changes, []Change{{Path: name, Blob: r.BlobID([]byte(name))}})
	}
}

func TestMergeHookIsToldTheHeads(t *testing.T) {
	f := newRepository(t)
	f.commit("start")
	f.git("checkout", "-qb", "topic")
	head := f.commit("topic", "a.md", "a")
	f.git("checkout", "-q", "main")
	check(os.WriteFile(f.path(".git/hooks/pre-merge-commit"), []byte("#!/bin/sh\nenv >.git/env\n"), 0o755))
	f.git("merge", "--no-ff", "--no-edit", "topic")
	equal(t, strings.Contains(string(must(os.ReadFile(f.path(".git/env")))), "GITHEAD_"+head+"="), true)
}
