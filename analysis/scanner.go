package analysis

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/refrain-lsp/refrain/analysis/internal/watch"
)

// A scanner keeps the closed files of a live workspace equal to the disk. One
// goroutine serves its requests, and those that queue up are served as one.
type scanner struct {
	cancel  context.CancelFunc
	wake    chan struct{}
	stopped chan struct{}
	polling atomic.Bool

	mu      sync.Mutex // covers the fields below
	pending *request
	settled chan struct{} // closed when the last request so far is served
}

// A request says what may have changed.
type request struct {
	roots bool // report progress
	walk  bool // any file
	paths map[string]bool
	done  chan struct{}
}

func startScanner(w *Workspace) *scanner {
	ctx, cancel := context.WithCancel(context.Background())
	s := &scanner{cancel: cancel, wake: make(chan struct{}, 1), stopped: make(chan struct{}), settled: make(chan struct{})}
	close(s.settled)
	watcher := watch.New(watch.Options{
		OnChange: func(paths []string, all bool) { s.request(func(r *request) { r.add(paths); r.walk = r.walk || all }) },
		OnFallback: func(reason error) {
			s.polling.Store(true)
			w.options.note(Warning, "", fmt.Sprintf("cannot watch for file changes (%v), so looking for them every few seconds", reason))
		},
	})
	go func() {
		defer close(s.stopped)
		defer watcher.Close()
		d := newDisk(w, watcher)
		for {
			select {
			case <-ctx.Done():
				return
			case <-s.wake:
				s.serve(ctx, d)
			}
		}
	}()
	return s
}

func (s *scanner) serve(ctx context.Context, d *disk) {
	s.mu.Lock()
	r := s.pending
	s.pending = nil
	s.mu.Unlock()
	if r == nil {
		return
	}
	defer close(r.done)
	defer func() {
		if cause := recover(); cause != nil {
			d.w.options.note(Error, "", fmt.Sprintf("internal error while reading the workspace: %v\n%s", cause, debug.Stack()))
			d.w.Rebuild("")
		}
	}()
	d.refresh(ctx, r)
}

func (r *request) add(paths []string) {
	for _, path := range paths {
		r.paths[filepath.Clean(path)] = true
	}
}

func (s *scanner) request(ask func(*request)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.pending == nil {
		s.pending = &request{paths: map[string]bool{}, done: make(chan struct{})}
		s.settled = s.pending.done
	}
	ask(s.pending)
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

func (s *scanner) stop() {
	s.cancel()
	<-s.stopped
}

func (w *Workspace) request(ask func(*request)) {
	if w.scanner != nil {
		w.scanner.request(ask)
	}
}

// SetRoots sets the folders of a live workspace and reads their settings file.
// It scans them in the background, and then watches them.
func (w *Workspace) SetRoots(roots []string) {
	roots = slices.Clone(roots)
	for i, root := range roots {
		roots[i] = filepath.Clean(root)
	}
	w.mu.Lock()
	w.config.roots = roots
	w.mu.Unlock()
	w.readSettings()
	w.request(func(r *request) { r.roots, r.walk = true, true })
}

// readSettings reads the settings file again, and reports whether that changed anything.
func (w *Workspace) readSettings() bool {
	w.mu.Lock()
	before := w.config
	w.config.readFile(w.config.roots...)
	after := w.config
	w.mu.Unlock()
	news := fmt.Sprint(before.fileError) != fmt.Sprint(after.fileError)
	if news && after.fileError != nil {
		w.options.note(Error, "", after.fileError.Error())
	}
	return news || !before.Equal(after.Settings)
}

// FilesChanged tells a live workspace of changes on disk that it may have missed.
func (w *Workspace) FilesChanged(paths []string) {
	w.request(func(r *request) { r.add(paths) })
}

// Polling reports whether watching failed, so that changes on disk are seen late
// unless FilesChanged tells of them.
func (w *Workspace) Polling() bool { return w.scanner != nil && w.scanner.polling.Load() }

// Wait returns when the scans asked for so far have ended.
func (w *Workspace) Wait(ctx context.Context) error {
	s := w.scanner
	if s == nil {
		return nil
	}
	s.mu.Lock()
	settled := s.settled
	s.mu.Unlock()
	select {
	case <-settled:
		return nil
	case <-s.stopped:
		return context.Canceled
	case <-ctx.Done():
		return ctx.Err()
	}
}
