package watch

import (
	"maps"
	"slices"
	"sync"

	"github.com/fsnotify/fsnotify"
)

// maxPaths bounds a batch. Past it, a rescan is the cheaper way to catch up.
const maxPaths = 10_000

// batch is what happened since the last delivery.
type batch struct {
	gone map[string]bool // each path touched, and whether it was ever removed or renamed
	all  bool            // events were lost
}

// pending collects events, however long a callback takes.
type pending struct {
	wake chan struct{} // holds a signal when there is news

	mu    sync.Mutex // covers batch
	batch batch
}

// drain reads both channels until they close. Leaving either unread stalls the other.
func (p *pending) drain(system *fsnotify.Watcher) {
	for events, errs := system.Events, system.Errors; events != nil || errs != nil; {
		select {
		case event, open := <-events:
			if open {
				p.record(event)
			} else {
				events = nil
			}
		case _, open := <-errs:
			if open { // an overflow, or another failure that may have cost events
				p.recordLoss()
			} else {
				errs = nil
			}
		}
	}
}

func (p *pending) record(event fsnotify.Event) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.batch.gone == nil {
		p.batch.gone = map[string]bool{}
	}
	if len(p.batch.gone) >= maxPaths {
		p.batch.all = true
	} else if event.Name != "" { // the last event of a removed watch has no name
		p.batch.gone[event.Name] = p.batch.gone[event.Name] || event.Has(fsnotify.Remove|fsnotify.Rename)
	}
	p.signal()
}

func (p *pending) recordLoss() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.batch.all = true
	p.signal()
}

func (p *pending) signal() {
	select {
	case p.wake <- struct{}{}:
	default:
	}
}

func (p *pending) take() batch {
	p.mu.Lock()
	defer p.mu.Unlock()
	b := p.batch
	p.batch = batch{}
	return b
}

// Pending returns the paths that were touched and are waiting for the events to settle.
func (w *Watcher) Pending() []string {
	w.pending.mu.Lock()
	defer w.pending.mu.Unlock()
	return slices.Collect(maps.Keys(w.pending.batch.gone))
}
