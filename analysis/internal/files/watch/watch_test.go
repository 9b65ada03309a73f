package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/fsnotify/fsnotify"
)

// everything stands for a call with all set.
const everything = "*"

// tree uses a Watcher as a workspace does: after each change it walks again.
type tree struct {
	*testing.T
	root      string
	watcher   *Watcher
	changes   chan []string
	fallbacks chan error
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func newTree(t *testing.T, maxWatches int, connect func() (*fsnotify.Watcher, error)) *tree {
	tr := &tree{T: t, root: filepath.Join(t.TempDir(), "root"), changes: make(chan []string, 1000),
		fallbacks: make(chan error, 10)}
	tr.write("a/b/file")
	tr.watcher = start(Options{
		OnChange: func(paths []string, all bool) {
			if all {
				paths = []string{everything}
			}
			tr.changes <- paths
		},
		OnFallback: func(reason error) { tr.fallbacks <- reason },
		Settle:     5 * time.Millisecond, Poll: 20 * time.Millisecond, MaxWatches: maxWatches,
	}, connect)
	t.Cleanup(tr.watcher.Close)
	tr.walk()
	return tr
}

func (tr *tree) path(name string) string { return filepath.Join(tr.root, name) }

func (tr *tree) write(name string) {
	must(tr.T, os.MkdirAll(filepath.Dir(tr.path(name)), 0o755))
	must(tr.T, os.WriteFile(tr.path(name), []byte("text"), 0o644))
}

func (tr *tree) move(from, to string) { must(tr.T, os.Rename(tr.path(from), tr.path(to))) }

func (tr *tree) walk() {
	dirs := []string{tr.root}
	_ = filepath.WalkDir(tr.root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			tr.watcher.Add(path)
			dirs = append(dirs, path)
		}
		return nil
	})
	tr.watcher.Keep(dirs)
}

// await walks after each change until name is reported, and returns all that was.
func (tr *tree) await(name string) (seen []string) {
	tr.Helper()
	if name != everything {
		name = tr.path(name)
	}
	for timeout := time.After(10 * time.Second); !slices.Contains(seen, name); {
		select {
		case paths := <-tr.changes:
			tr.walk()
			seen = append(seen, paths...)
		case <-timeout:
			tr.Fatalf("%s was not reported, only %q", name, seen)
		}
	}
	return seen
}

// flush waits until all earlier events were delivered, and walked after.
func (tr *tree) flush(marker string) []string {
	tr.Helper()
	tr.write(marker)
	return tr.await(marker)
}

func TestNewNestedFolders(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	tr.write("x/y/z/first")
	tr.await("x")
	tr.flush("x/y/z/second")
}

func TestAtomicSavesAndDeletes(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	for i := range 3 {
		tr.write("temporary")
		tr.move("temporary", "a/b/file")
		tr.await("a/b/file")
		tr.flush(fmt.Sprint("marker", i))
	}
	must(t, os.Remove(tr.path("a/b/file")))
	tr.await("a/b/file")
}

func TestMovedFolderReportsItsNewPath(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	from := "a"
	for i := range 20 {
		to := fmt.Sprint("moved", i)
		tr.move(from, to)
		if i%2 == 0 {
			tr.walk() // a scan that runs ahead of the events
		}
		tr.flush(fmt.Sprint("marker", i))
		tr.flush(to + "/b/file")
		tr.flush(to + "/file")
		from = to
	}
}

func TestReplacedFolder(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	must(t, os.RemoveAll(tr.path("a")))
	tr.write("a/b/other")
	tr.flush("marker")
	tr.flush("a/b/new")
}

func TestRootThatComesBack(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	tr.move("", "../away")
	tr.await("")
	tr.write("file")
	tr.await("")
	tr.flush("new")
}

func TestKeepDropsWatches(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	tr.watcher.Keep([]string{tr.root})
	tr.write("a/b/unwatched")
	if seen := tr.flush("marker"); slices.Contains(seen, tr.path("a/b/unwatched")) {
		t.Errorf("got %q", seen)
	}
}

func TestOverflowAsksForARescan(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	tr.watcher.system.Errors <- fsnotify.ErrEventOverflow
	tr.await(everything)
	tr.flush("a/b/after")
}

func TestFloodStaysBounded(t *testing.T) {
	var p pending
	for i := range 2 * maxPaths {
		p.record(fsnotify.Event{Name: fmt.Sprint(i), Op: fsnotify.Write})
	}
	if b := p.take(); !b.all || len(b.gone) > maxPaths {
		t.Errorf("got %d paths, all %v", len(b.gone), b.all)
	}
}

func TestSteadyChurnIsStillReported(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	var stop atomic.Bool
	stopped := make(chan struct{})
	go func() {
		for !stop.Load() {
			tr.watcher.pending.record(fsnotify.Event{Name: tr.path("log"), Op: fsnotify.Write})
		}
		close(stopped)
	}()
	defer func() { stop.Store(true); <-stopped }()
	tr.await("log")
}

func TestFallsBackOnceThenPolls(t *testing.T) {
	refuse := func() (*fsnotify.Watcher, error) { return nil, syscall.EMFILE }
	for want, tr := range map[error]*tree{syscall.EMFILE: newTree(t, 0, refuse),
		syscall.ENOSPC: newTree(t, 1, fsnotify.NewWatcher)} {
		tr.await(everything)
		tr.await(everything)
		if len(tr.fallbacks) != 1 {
			t.Fatalf("%v: %d warnings", want, len(tr.fallbacks))
		}
		if reason := <-tr.fallbacks; !errors.Is(reason, want) || !strings.Contains(reason.Error(), "limit") {
			t.Errorf("got %v", reason)
		}
	}
}

func TestMissingFolderIsNoFailure(t *testing.T) {
	tr := newTree(t, 0, fsnotify.NewWatcher)
	tr.watcher.Add(tr.path("missing"))
	tr.watcher.Add(tr.path("a/b/file/below"))
	tr.flush("marker")
	tr.watcher.Close()
	tr.watcher.Add(tr.root)
	if len(tr.fallbacks) > 0 {
		t.Error(<-tr.fallbacks)
	}
}
