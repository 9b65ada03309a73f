package watch

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"
)

const (
	// maxSettles bounds the wait under steady churn, in units of Options.Settle.
	maxSettles = 4
	// pollPerDir spaces the polls of a large tree, so that they stay a small load.
	pollPerDir = 2 * time.Millisecond
)

// deliver makes all the callbacks. No timer runs while nothing happens,
// unless a top folder is missing.
func (w *Watcher) deliver() {
	var missing []string
	for {
		var retry <-chan time.Time
		if len(missing) > 0 {
			retry = time.After(w.options.Poll)
		}
		select {
		case <-w.done:
			return
		case <-retry:
			missing = w.reportReturned(missing)
		case <-w.pending.wake:
			if !w.settle() {
				return
			}
			if _, failure := w.state(); failure != nil {
				w.poll(failure)
				return
			}
			missing = append(missing, w.report(w.pending.take())...)
		}
	}
}

// settle waits for a pause in the events. It returns false after Close.
func (w *Watcher) settle() bool {
	limit := time.After(maxSettles * w.options.Settle)
	for {
		select {
		case <-w.done:
			return false
		case <-w.pending.wake:
		case <-limit:
			return true
		case <-time.After(w.options.Settle):
			return true
		}
	}
}

// report delivers a batch, and returns the top folders that vanished in it.
//
// A watch follows its folder through a move and goes on reporting the old
// path, and adding the new path then does nothing. So the watches at and below
// each path that went away are dropped first. After lost events any folder may
// have moved, and all are dropped.
func (w *Watcher) report(b batch) (missing []string) {
	tops := w.drop(func(dir string) bool { return b.all || b.wentAway(dir) })
	missing = slices.DeleteFunc(tops, exists)
	touched := map[string]bool{}
	for path := range b.gone {
		touched[filepath.Dir(path)] = true
	}
	w.recount(touched)
	if b.all {
		w.options.OnChange(nil, true)
	} else if len(b.gone) > 0 {
		w.options.OnChange(slices.Sorted(maps.Keys(b.gone)), false)
	}
	return missing
}

// wentAway reports whether dir or a folder above it was removed or renamed.
func (b batch) wentAway(dir string) bool {
	for !b.gone[dir] {
		parent := filepath.Dir(dir)
		if parent == dir {
			return false
		}
		dir = parent
	}
	return true
}

// reportReturned delivers the folders that exist again, and returns the rest.
func (w *Watcher) reportReturned(missing []string) (rest []string) {
	var returned []string
	for _, dir := range slices.Compact(slices.Sorted(slices.Values(missing))) {
		if exists(dir) {
			returned = append(returned, dir)
		} else {
			rest = append(rest, dir)
		}
	}
	if len(returned) > 0 {
		w.options.OnChange(returned, false)
	}
	return rest
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// poll asks for a rescan again and again, until Close.
func (w *Watcher) poll(reason error) {
	if w.options.OnFallback != nil {
		w.options.OnFallback(reason)
	}
	for round := 1; ; round++ {
		dirs, _ := w.state()
		select {
		case <-w.done:
			return
		case <-time.After(max(w.options.Poll, time.Duration(dirs)*pollPerDir)):
			if !w.delegated.Load() || round%pollsWhileDelegated == 0 {
				w.options.OnChange(nil, true)
			}
		}
	}
}

func (w *Watcher) state() (dirs int, failure error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return len(w.dirs), w.failure
}

// Polling reports whether the watches were given up, or never set.
func (w *Watcher) Polling() bool {
	_, failure := w.state()
	return failure != nil
}
