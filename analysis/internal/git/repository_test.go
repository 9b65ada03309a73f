package git

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestOpen(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "docs/api/a.md", "a")
	linked := newFolder(t).in("linked")
	f.git("worktree", "add", "-q", linked.dir)
	bare := f.clone("--bare")
	for dir, want := range map[folder][]string{
		f:                 {f.dir, "", f.path(".git"), f.path(".git")},
		f.in("docs/api"):  {f.dir, "docs/api/", f.path(".git"), f.path(".git")},
		linked.in("docs"): {linked.dir, "docs/", f.path(".git/worktrees/linked"), f.path(".git")},
		bare:              {"", "", bare.dir, bare.dir},
	} {
		r := dir.open()
		equal(t, []string{r.Top, r.Prefix, r.GitDir, r.CommonDir}, want)
		tree := must(r.Tree(t.Context(), must(r.Resolve(t.Context(), "HEAD"))))
		equal(t, contents(t, r, tree), map[string]string{"docs/api/a.md": "a"})
	}
}

func TestOpenSaysWhatIsWrong(t *testing.T) {
	t.Setenv("LANGUAGE", "de")
	t.Setenv("LC_ALL", "C.UTF-8")
	f := newRepository(t)
	fails(t, errorOf(Open(t.Context(), t.TempDir())), ErrNoRepository, "git init")
	fails(t, errorOf(Open(t.Context(), f.path("absent"))), os.ErrNotExist, "absent")
	fails(t, errorOf(f.open().Resolve(t.Context(), "HEAD")), ErrNoCommit, "first commit")
	t.Setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
	fails(t, errorOf(Open(t.Context(), f.dir)), ErrOwnership, "run: git config --global --add safe.directory")
	t.Setenv("PATH", t.TempDir())
	fails(t, errorOf(Open(t.Context(), f.dir)), ErrNoGit, "install git")
}

func stagedPaths(f folder) (paths []string) {
	for _, e := range must(f.open().Index(f.t.Context())) {
		paths = append(paths, e.Path)
	}
	return paths
}

func TestHookVariablesHoldForTheirRepositoryOnly(t *testing.T) {
	other := newRepository(t)
	other.commit("start", "other.md", "o")
	f := newRepository(t)
	f.commit("start", "docs/a.md", "a")
	f.write("b.md", "b")
	t.Setenv("GIT_INDEX_FILE", ".git/next-index")
	f.git("add", "b.md")
	t.Chdir(f.path("docs"))
	for _, variables := range [][]string{
		{"GIT_INDEX_FILE", ".git/next-index"},
		{"GIT_INDEX_FILE", f.path(".git/next-index")},
		{"GIT_DIR", f.path(".git")},
		{"GIT_WORK_TREE", ".."},
	} {
		t.Setenv(variables[0], variables[1])
		r := f.in("docs").open()
		equal(t, []string{r.Top, r.Prefix}, []string{f.dir, "docs/"})
		equal(t, stagedPaths(f.in("docs")), []string{"b.md"})
		equal(t, stagedPaths(other), []string{"other.md"})
	}
}

func TestGitDirApartFromTheWorkingTree(t *testing.T) {
	f := newRepository(t)
	f.commit("start", "docs/a.md", "a")
	apart := newFolder(t).path("store")
	check(os.Rename(f.path(".git"), apart))
	t.Chdir(f.dir)
	t.Setenv("GIT_DIR", apart)
	t.Setenv("GIT_WORK_TREE", ".")
	r := f.in("docs").open()
	equal(t, []string{r.Top, r.Prefix, r.GitDir}, []string{f.dir, "docs/", apart})
	equal(t, stagedPaths(f), []string{"docs/a.md"})
}

func TestResolve(t *testing.T) {
	f := newRepository(t)
	first := f.commit("the first", "a.md", "a")
	f.git("tag", "-am", "tag", "v1")
	f.git("update-ref", "refs/heads/-dash", first)
	f.commit("second", "HEAD", "a file named like a ref")
	r := f.open()
	for _, ref := range []string{"HEAD~", "v1", first, first[:10], "-dash", ":/the first"} {
		equal(t, must(r.Resolve(t.Context(), ref)), first)
	}
	for _, ref := range []string{
		"", "nowhere", "--all", "--output=leak", "^main", "HEAD:a.md", "HEAD^{tree}", "HEAD~9", "v1..main",
		"a\nb", "a\x00", "@{upstream}", r.BlobID([]byte("absent")),
	} {
		fails(t, errorOf(r.Resolve(t.Context(), ref)), ErrBadRef, "no commit")
	}
	if _, err := r.Tree(t.Context(), "--help"); err == nil {
		t.Error("an option passed for a hash")
	}
}

func TestMergeBase(t *testing.T) {
	ctx := t.Context()
	f := newRepository(t)
	fork := f.commit("fork")
	f.commit("on main")
	f.git("checkout", "-q", "--orphan", "apart")
	f.commit("apart")
	f.git("checkout", "-qb", "topic", fork)
	f.commit("on topic")
	r := f.open()
	equal(t, must(r.MergeBase(ctx, "main", "HEAD")), fork)
	equal(t, must(r.IsShallow(ctx)), false)
	fails(t, errorOf(r.MergeBase(ctx, "apart", "HEAD")), ErrUnrelated, `"apart" and "HEAD"`)

	r = f.clone("--depth=1", "--no-single-branch").open()
	equal(t, must(r.IsShallow(ctx)), true)
	fails(t, errorOf(r.MergeBase(ctx, "origin/main", "HEAD")), ErrShallow, "--unshallow")
	fails(t, errorOf(r.MergeBase(ctx, "HEAD~", "HEAD")), ErrShallow, "--unshallow")
}

func TestMergeHeads(t *testing.T) {
	f := newRepository(t)
	f.commit("start")
	var heads []string
	for _, name := range []string{"a", "b"} {
		f.git("checkout", "-qb", name, "main")
		heads = append(heads, f.commit(name, name, name))
	}
	f.git("checkout", "-q", "main")
	f.commit("more")
	r := f.open()
	equal(t, must(r.MergeHeads(t.Context())), nil)
	f.git("merge", "--no-commit", "a", "b")
	equal(t, must(r.MergeHeads(t.Context())), heads)
	f.git("merge", "--abort")
	equal(t, must(r.MergeHeads(t.Context())), nil)
	t.Setenv("GITHEAD_"+heads[0], "a")
	equal(t, must(r.MergeHeads(t.Context())), heads[:1])
}

func TestWatchPathsChangeWhenHeadMoves(t *testing.T) {
	for _, format := range []string{"files", "reftable"} {
		t.Run(format, func(t *testing.T) {
			t.Setenv("GIT_DEFAULT_REF_FORMAT", format)
			f := newRepository(t)
			if _, err := os.Stat(f.path(".git/reftable")); err != nil && format == "reftable" {
				t.Skip("reftable needs git 2.45")
			}
			watchMoves(t, f, "commit --allow-empty -m first")
			linked := newFolder(t).in("linked")
			f.git("worktree", "add", "-q", linked.dir)
			for i, f := range []folder{f, linked} {
				topic := []string{"topic/a", "other/b"}[i]
				watchMoves(t, f, "checkout -b "+topic, "commit --allow-empty -m second")
				f.git("pack-refs", "--all")
				watchMoves(t, f, "commit --allow-empty -m third", "reset --soft HEAD~", "checkout --detach HEAD~",
					"merge --no-ff --no-commit "+topic, "merge --abort", "commit --allow-empty -m fourth")
			}
		})
	}
}

// watchMoves checks that each command makes, replaces or removes one of the paths to watch.
func watchMoves(t *testing.T, f folder, commands ...string) {
	r := f.open()
	for _, command := range commands {
		paths := must(r.WatchPaths(t.Context()))
		before := map[string]os.FileInfo{}
		for _, path := range paths {
			equal(t, lacksFolder(path), false)
			before[path], _ = os.Stat(path)
		}
		f.git(strings.Fields(command)...)
		if !slices.ContainsFunc(paths, func(path string) bool {
			old := before[path]
			now, _ := os.Stat(path)
			if old == nil || now == nil {
				return old != now
			}
			return !now.IsDir() && (!os.SameFile(old, now) || !old.ModTime().Equal(now.ModTime()))
		}) {
			t.Errorf("git %s changed none of %q", command, paths)
		}
	}
}
