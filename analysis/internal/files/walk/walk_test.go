package walk

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func write(t *testing.T, root, name, content string) string {
	t.Helper()
	path := filepath.Join(root, name)
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func create(t *testing.T, root string, names ...string) {
	t.Helper()
	for _, name := range names {
		write(t, root, name, "text")
	}
}

func walkOK(t *testing.T, o Options, paths ...string) Result {
	t.Helper()
	result, err := Walk(t.Context(), paths, o)
	must(t, err)
	return result
}

func relativePaths(root string, r Result) []string {
	var paths []string
	for _, f := range r.Files {
		paths = append(paths, filepath.ToSlash(f.Path[len(root)+1:]))
	}
	return paths
}

func expectFiles(t *testing.T, root string, r Result, want string) {
	t.Helper()
	if got := strings.Join(relativePaths(root, r), " "); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestIgnoreFilesOutsideARepository(t *testing.T) {
	root := t.TempDir()
	create(t, root, "out/keep.md", "out/drop.md", "a/x", "a/y", "x", ".hg/store", "inner/.git/HEAD", "inner/y")
	write(t, root, ".gitignore", "out/*\n!out/keep.md\n.gitignore\ny")
	write(t, root, "a/.gitignore", "x")
	expectFiles(t, root, walkOK(t, Options{}, root), "inner/y out/keep.md x")
}

func TestNamedPathsWinOverRules(t *testing.T) {
	root := t.TempDir()
	create(t, root, ".git/HEAD", "out/a", "out/b.tmp", "c", "d")
	write(t, root, ".gitignore", "*")
	o := selecting(Selection{Exclude: NewGlobs(root, "out/**", "*.tmp", "c")})
	expectFiles(t, root, walkOK(t, o, root, filepath.Join(root, "out"), filepath.Join(root, "c")), "c out/a")
}

func TestOverlappingPathsCountOnce(t *testing.T) {
	root := t.TempDir()
	create(t, root, "a/b", "c")
	var announced []string
	o := Options{OnDir: func(dir string) { announced = append(announced, dir) }}
	r := walkOK(t, o, filepath.Join(root, "a"), root, root, filepath.Join(root, "c"))
	expectFiles(t, root, r, "a/b c")
	if want := []string{root, filepath.Join(root, "a")}; !slices.Equal(r.Dirs, want) || !slices.Equal(announced, want) {
		t.Errorf("got folders %q, announced %q", r.Dirs, announced)
	}
}

func TestGlobs(t *testing.T) {
	root := t.TempDir()
	files := []string{"a.md", "b.txt", "docs/c.md", "docs/old/d.md", "src/docs", "src/e.go"}
	create(t, root, files...)
	for _, c := range []struct{ include, exclude, want string }{
		{"*.md", "", "a.md docs/c.md docs/old/d.md"},
		{"/*.{md,txt}", "", "a.md b.txt"},
		{"docs/", "old", "docs/c.md"},
		{"./docs", "**/old/**", "docs/c.md"},
		{"docs", "docs/*.md", "docs/old/d.md src/docs"},
		{".", "docs/ *.go", "a.md b.txt src/docs"},
	} {
		o := selecting(Selection{
			Include: NewGlobs(root, strings.Fields(c.include)...), Exclude: NewGlobs(root, strings.Fields(c.exclude)...),
		})
		expectFiles(t, root, walkOK(t, o, root), c.want)
		for _, name := range files {
			if (Omits(root, filepath.Join(root, name), o) != Kept) == slices.Contains(strings.Fields(c.want), name) {
				t.Errorf("%+v: Excluded disagrees on %s", c, name)
			}
		}
	}
	o := selecting(Selection{Exclude: NewGlobs(root, "docs/old")})
	expectFiles(t, root, walkOK(t, o, filepath.Join(root, "docs")), "docs/c.md")
}

func TestLimits(t *testing.T) {
	root := t.TempDir()
	create(t, root, "a/deep", "y", "z")
	big := write(t, root, "big", strings.Repeat("x", 1025))
	const reason = "larger than the limit of 1 KiB (max-file-size)"
	r := walkOK(t, Options{Select: selecting(Selection{MaxFileSize: 1024}).Select, MaxFiles: 3, MaxTotalSize: 12}, root)
	if !slices.Equal(r.Skipped, []Skip{{big, reason}}) || r.Capped != "" {
		t.Errorf("got %+v", r)
	}
	if _, err := Walk(t.Context(), []string{big}, selecting(Selection{MaxFileSize: 1024})); err == nil || err.Error() != "cannot read "+big+": "+reason {
		t.Errorf("got %v", err)
	}
	if _, err := Read(File{Path: big}, 1024); err == nil || err.Error() != reason {
		t.Errorf("got %v", err)
	}
	for want, o := range map[string]Options{"3 files (max-files)": {MaxFiles: 3}, "1033 bytes of text (max-total-size)": {MaxTotalSize: 1033}} {
		r := walkOK(t, o, root)
		expectFiles(t, root, r, "big y z")
		if !strings.HasSuffix(r.Capped, want) {
			t.Errorf("got %q", r.Capped)
		}
	}
}

func TestLargeBinariesDoNotCountAsText(t *testing.T) {
	root := t.TempDir()
	film := write(t, root, "film", strings.Repeat("\x00", 2<<20))
	write(t, root, "wide", strings.Repeat("a\x00", 1<<19))
	r := walkOK(t, Options{MaxTotalSize: 1 << 20}, root)
	expectFiles(t, root, r, "wide")
	if !slices.Equal(r.Skipped, []Skip{{film, "binary file"}}) {
		t.Errorf("got %v", r.Skipped)
	}
}

func TestVanishingAndMissing(t *testing.T) {
	root := t.TempDir()
	create(t, root, "a", "gone/b")
	gone := filepath.Join(root, "gone")
	r := walkOK(t, Options{OnDir: func(dir string) {
		if dir == gone {
			must(t, os.RemoveAll(gone))
		}
	}}, root)
	expectFiles(t, root, r, "a")
	_, walkErr := Walk(t.Context(), []string{gone}, Options{})
	_, readErr := Read(File{Path: gone}, 10)
	if len(r.Skipped) > 0 || !errors.Is(walkErr, fs.ErrNotExist) || !errors.Is(readErr, fs.ErrNotExist) {
		t.Errorf("got %v, %v, %v", r.Skipped, walkErr, readErr)
	}
}

func TestCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Walk(ctx, []string{t.TempDir()}, Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestManyStarsEnd(t *testing.T) {
	p := parsePatterns(strings.Repeat("**/a*a*a*a*/", 20)+"b/*", false)[0]
	if p.match(slices.Repeat([]string{strings.Repeat("a", 100)}, 100), false) {
		t.Error("matched without a b")
	}
}

func BenchmarkWalkKernelManual(b *testing.B) {
	home, _ := os.UserHomeDir()
	root := filepath.Join(cmp.Or(os.Getenv("REFRAIN_CORPORA"), filepath.Join(home, ".cache", "refrain-corpora")), "linux")
	for b.Loop() {
		_, err := Walk(b.Context(), []string{root}, Options{})
		must(b, err)
	}
}

func selecting(s Selection) Options { return Options{Select: func(string) *Selection { return &s }} }
