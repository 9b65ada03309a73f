package walk

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// newRepository keeps the user's own configuration away from git and the walk.
func newRepository(t *testing.T, initFlags ...string) string {
	t.Helper()
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Setenv("XDG_CONFIG_HOME", "")
	t.Setenv("GIT_CONFIG_GLOBAL", filepath.Join(home, ".gitconfig"))
	t.Setenv("GIT_CONFIG_NOSYSTEM", "1")
	root := t.TempDir()
	git(t, root, append([]string{"init", "-q"}, initFlags...)...)
	return root
}

func git(t *testing.T, dir string, args ...string) string {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), "git", append([]string{"-C", dir}, args...)...).Output()
	if err != nil {
		t.Fatalf("git %v: %v", args, err)
	}
	return string(out)
}

// agreeWithGit checks Walk, and Excluded on the candidates, against git's list.
func agreeWithGit(t *testing.T, dir string, candidates []string) {
	t.Helper()
	want := strings.FieldsFunc(git(t, dir, "ls-files", "-zco", "--exclude-standard"), func(r rune) bool { return r == 0 })
	slices.Sort(want)
	got := relativePaths(dir, walkOK(t, Options{}, dir))
	for _, path := range slices.Concat(got, want, candidates) {
		listed := slices.Contains(want, path)
		if slices.Contains(got, path) != listed || (Omits(dir, filepath.Join(dir, path), Options{}) != Kept) == listed {
			t.Errorf("%q: git lists it: %v, and we disagree", path, listed)
		}
	}
}

func TestAwkwardRulesAgreeWithGit(t *testing.T) {
	root := newRepository(t)
	files := strings.Split("out/keep.md|out/drop.md|out/in/keep.md|gone/keep.md|#a|!b|c d|a.log|docs/a.log|docs/b.log|top|docs/top|"+
		"x/y|x/m/n/y|z/x/y|build|docs/build/a|all/a/b|all.md|é.txt|e.txt|1.num|a.num|].br|-.br|b.br|[open|local|docs/local|"+
		"global|docs/deep/only|docs/deep/er/only|crlf|marked|p/q/r|pxq", "|")
	create(t, root, files...)
	write(t, root, ".gitignore", strings.Join([]string{
		"\uFEFFmarked", "out/*", "!out/keep.md", "gone/", "!gone/keep.md", `\#a`, `\!b`, `c\ d  `, "# all.md", "", "*.log",
		"/top", "x/**/y", "build/", "all/**", "?.txt", "[[:digit:]].num", "[]-].br", "[open", `bad\`, "crlf\r", "p**r", "p[/x]q",
	}, "\n"))
	write(t, root, "docs/.gitignore", "!b.log\n!local\ndeep/only")
	write(t, root, ".git/info/exclude", "local\n!a.log")
	write(t, os.Getenv("HOME"), ".config/git/ignore", "global")
	agreeWithGit(t, root, files)
	agreeWithGit(t, filepath.Join(root, "docs"), nil)
	agreeWithGit(t, filepath.Join(root, "docs", "deep"), nil)

	write(t, os.Getenv("HOME"), "my ignore", "ALL.md\n[B-C].br")
	write(t, os.Getenv("HOME"), ".gitconfig", "[Core]\n\texcludesFile = \"~/my ignore\" ; mine\n")
	agreeWithGit(t, root, files)
	git(t, root, "config", "core.ignorecase", "true")
	agreeWithGit(t, root, files)
}

func TestRandomRulesAgreeWithGit(t *testing.T) {
	root := newRepository(t)
	random := rand.New(rand.NewPCG(3, 4))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	var files []string
	for range 40 {
		dir := pick("", "a/", "b/", "ab/") + pick("", "a/", "b/") + pick("", "", "ab/")
		files = append(files, dir+pick("c", "ac", "a.c", "b c", "é", "]", "-", "!c", "#"))
	}
	create(t, root, files...)
	part := func() string {
		if random.IntN(2) == 0 {
			return pick("a", "b", "ab", "c", "*", "**", "**", "***", "", "*b**", "**c")
		}
		// No "a**": git's shortcut for plain prefixes makes it cross folders, against the manual.
		return pick("", "a", "b", "?", "[ab]", "[!a]", "[^a-b]", `\a`, `\!`, "[]-]", "[[:alpha:]]", "[[:x:]]", "[", "#", `[\]]`, "[b-a]") +
			pick("", "*", "?", "c", "b", "*c", " ", `\ c`, ".[b-d]")
	}
	for round := range 150 {
		var all strings.Builder
		for _, name := range []string{".git/info/exclude", ".gitignore", "a/.gitignore", "a/b/.gitignore"} {
			var rules strings.Builder
			for range random.IntN(5) {
				fmt.Fprintln(&rules, pick("", "", "!")+pick("", "", "/")+pick("", "", part()+"/", part()+"/"+part()+"/")+part()+pick("", "", "/"))
			}
			write(t, root, name, rules.String())
			fmt.Fprintf(&all, "%s: %q\n", name, rules.String())
		}
		if agreeWithGit(t, root, nil); t.Failed() {
			t.Fatalf("round %d:\n%s", round, &all)
		}
	}
}

func TestTrackedFilesAreNeverIgnored(t *testing.T) {
	for _, format := range []string{"sha1", "sha256"} {
		root := newRepository(t, "--object-format="+format)
		long := "out/" + strings.Repeat("n", 200)
		files := []string{"a.log", "b.log", "c.log", long, "out/sub/kept", "out/sub/new", "out/other/new", "out-a", "z.log"}
		create(t, root, files...)
		write(t, root, ".gitignore", "*.log\nout/\n!new")
		git(t, root, "add", "-f", "a.log", long, "out/sub/kept", "out-a", "z.log")
		agreeWithGit(t, root, files)
		git(t, root, "add", "-fN", "b.log") // needs the extended flags of version 3
		agreeWithGit(t, root, files)
		git(t, root, "update-index", "--index-version=4")
		agreeWithGit(t, root, files)

		index := readOptional(filepath.Join(root, ".git", "index"))
		for cut := range index {
			if paths := parseIndex(index[:cut], format); !slices.Equal(paths, parseIndex(index, format)[:len(paths)]) {
				t.Fatalf("cut at %d: got %q", cut, paths)
			}
		}
	}
}

func TestLinkedWorktreeSharesExcludes(t *testing.T) {
	root := newRepository(t)
	git(t, root, "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "empty", "--allow-empty")
	linked := filepath.Join(t.TempDir(), "linked")
	git(t, root, "worktree", "add", "-q", linked)
	write(t, root, ".git/info/exclude", "private")
	create(t, linked, "private", "public")
	agreeWithGit(t, linked, []string{"private", "public"})
}
