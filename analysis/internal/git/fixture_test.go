package git

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

func TestMain(m *testing.M) {
	// The tests may themselves run in a hook.
	for _, name := range repositoryVariables {
		_ = os.Unsetenv(name)
	}
	for name, value := range map[string]string{
		"GIT_CONFIG_NOSYSTEM": "1", "GIT_CONFIG_GLOBAL": os.DevNull, "GIT_CEILING_DIRECTORIES": os.TempDir(),
		"GIT_AUTHOR_NAME": "test", "GIT_AUTHOR_EMAIL": "test@example.invalid",
		"GIT_COMMITTER_NAME": "test", "GIT_COMMITTER_EMAIL": "test@example.invalid",
	} {
		_ = os.Setenv(name, value)
	}
	m.Run()
}

// A folder is where a test runs the real git, with none of the package's precautions.
type folder struct {
	t   *testing.T
	dir string
}

func newFolder(t *testing.T) folder { return folder{t, must(realPath(t.TempDir()))} }

func newRepository(t *testing.T, options ...string) folder {
	f := newFolder(t)
	f.git(append([]string{"init", "-q", "-b", "main"}, options...)...)
	f.git("config", "maintenance.auto", "false")
	return f
}

func (f folder) path(name string) string { return filepath.Join(f.dir, name) }
func (f folder) in(name string) folder   { return folder{f.t, f.path(name)} }

func (f folder) try(input string, args ...string) (string, error) {
	cmd := exec.Command("git", args...)
	cmd.Dir = f.dir
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.Output()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		err = fmt.Errorf("git %q: %s", args, exit.Stderr)
	}
	return strings.TrimSpace(string(out)), err
}

func (f folder) git(args ...string) string {
	f.t.Helper()
	out, err := f.try("", args...)
	if err != nil {
		f.t.Fatal(err)
	}
	return out
}

// write takes names and contents in turn.
func (f folder) write(files ...string) {
	for i := 0; i < len(files); i += 2 {
		check(os.MkdirAll(filepath.Dir(f.path(files[i])), 0o755))
		check(os.WriteFile(f.path(files[i]), []byte(files[i+1]), 0o644))
	}
}

func (f folder) commit(subject string, files ...string) string {
	f.t.Helper()
	f.write(files...)
	f.git("add", "-A")
	f.git("commit", "-q", "--allow-empty", "-m", subject)
	return f.git("rev-parse", "HEAD")
}

func (f folder) clone(options ...string) folder {
	f.git("config", "uploadpack.allowFilter", "true")
	clone := newFolder(f.t)
	clone.git(append([]string{"clone", "-q", "file://" + filepath.ToSlash(f.dir), "."}, options...)...)
	return clone
}

func (f folder) open() *Repository {
	f.t.Helper()
	r, err := Open(f.t.Context(), f.dir)
	if err != nil {
		f.t.Fatal(err)
	}
	return r
}

// contents reads the entries, and checks their sizes and hashes.
func contents(t *testing.T, r *Repository, entries []Entry) map[string]string {
	t.Helper()
	reader := r.NewBlobReader(1 << 20)
	defer reader.Close()
	files := map[string]string{}
	for _, e := range entries {
		data := must(reader.Read(t.Context(), e.Blob))
		equal(t, Entry{e.Path, r.BlobID(data), int64(len(data)), e.Sparse}, e)
		files[e.Path] = string(data)
	}
	equal(t, len(files), len(entries))
	return files
}

func readLog(t *testing.T, r *Repository, after time.Time, paths ...string) (commits []Commit, err error) {
	log := must(r.Log(t.Context(), must(r.Resolve(t.Context(), "HEAD")), paths, after))
	for c, err := range log.Commits(t.Context()) {
		if err != nil {
			return commits, err
		}
		commits = append(commits, c)
	}
	return commits, nil
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func fails(t *testing.T, err, kind error, remedy string) {
	t.Helper()
	if !errors.Is(err, kind) || !strings.Contains(err.Error(), remedy) {
		t.Errorf("got the error %v, want %q with %q", err, kind, remedy)
	}
}

// lines returns n lines that only those with the same name share.
func lines(name string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "line %d of %s\n", i, name)
	}
	return b.String()
}
