// Package files knows which files a workspace has, and when they change. It never reads their text.
package files

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/files/watch"
)

// A Monitor watches the disk and queues requests to look at it. One goroutine
// serves them, and those that queue up are served as one.
type Monitor struct {
	cancel  context.CancelFunc
	wake    chan struct{}
	stopped chan struct{}
	watcher *watch.Watcher

	mu      sync.Mutex // covers the fields below
	pending *Request
	settled chan struct{} // closed when the last request so far is served
}

// A Request says what may have changed.
type Request struct {
	// Roots says that the roots are new, so that every file is read. Walk says that any file may have changed.
	Roots, Walk bool
	// Thorough says that a walk must not trust sizes and times alone.
	Thorough bool

	paths map[string]bool
	done  chan struct{}
}

// Add names paths that may have changed.
func (r *Request) Add(paths []string) {
	for _, path := range paths {
		r.paths[filepath.Clean(path)] = true
	}
}

// Covers reports whether path may have changed.
func (r *Request) Covers(path string) bool { return r.Walk || r.paths[path] }

// StartMonitor calls serve for each request, always with the same inventory. warn tells the user of trouble.
func StartMonitor(serve func(context.Context, *Inventory, *Request), warn func(message string)) *Monitor {
	ctx, cancel := context.WithCancel(context.Background())
	m := &Monitor{
		cancel: cancel, wake: make(chan struct{}, 1), stopped: make(chan struct{}), settled: make(chan struct{}),
	}
	close(m.settled)
	m.watcher = watch.New(watch.Options{
		// The variable lets the ways of other systems be tried on this one.
		Platform: watch.PlatformOf(cmp.Or(os.Getenv("REFRAIN_WATCH_AS"), runtime.GOOS)),
		OnChange: func(paths []string, all bool) {
			m.Request(func(r *Request) {
				r.Add(paths)
				r.Walk = r.Walk || all
			})
		},
		OnFallback: func(reason error) {
			if !errors.Is(reason, watch.ErrByChoice) {
				warn(fmt.Sprintf("cannot watch for file changes (%v), so looking for them every few seconds", reason))
			}
		},
	})
	go func() {
		defer close(m.stopped)
		defer m.watcher.Close()
		inventory := newInventory(m.watcher, warn)
		for {
			select {
			case <-ctx.Done():
				return
			case <-m.wake:
				if r := m.take(); r != nil {
					if r.Thorough {
						r.Add(inventory.suspects())
					}
					serve(ctx, inventory, r)
					close(r.done)
				}
			}
		}
	}()
	return m
}

func (m *Monitor) take() *Request {
	m.mu.Lock()
	defer m.mu.Unlock()
	r := m.pending
	m.pending = nil
	return r
}

// Request lets ask add to the next request. A nil Monitor does nothing.
func (m *Monitor) Request(ask func(*Request)) {
	if m == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.pending == nil {
		m.pending = &Request{paths: map[string]bool{}, done: make(chan struct{})}
		m.settled = m.pending.done
	}
	ask(m.pending)
	select {
	case m.wake <- struct{}{}:
	default:
	}
}

// Stop returns when the monitor has stopped.
func (m *Monitor) Stop() {
	if m != nil {
		m.cancel()
		<-m.stopped
	}
}

// Delegate says whether someone else can report changes, which is preferred where watching is costly.
func (m *Monitor) Delegate(delegated bool) {
	if m != nil {
		m.watcher.Delegate(delegated)
	}
	if m.Polling() {
		m.Request(func(r *Request) { r.Walk = true }) // for what changed while nobody was watching
	}
}

// Polling reports whether nothing is watched, so that changes are seen late.
func (m *Monitor) Polling() bool { return m != nil && m.watcher.Polling() }

// Wait returns when the requests so far have been served.
func (m *Monitor) Wait(ctx context.Context) error {
	if m == nil {
		return nil
	}
	m.mu.Lock()
	settled := m.settled
	m.mu.Unlock()
	select {
	case <-settled:
		return nil
	case <-m.stopped:
		return context.Canceled
	case <-ctx.Done():
		return ctx.Err()
	}
}
