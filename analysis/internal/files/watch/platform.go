package watch

import (
	"errors"
	"fmt"
	"os"
)

// A Platform says what watching costs on a kind of system. The zero value is Linux, where it is cheap.
type Platform struct {
	// Descriptors is how many the watches may hold, where each folder and each entry of one takes its own.
	Descriptors int
	// Locks says that a watch keeps the user from renaming the folders above it, so that none may be set.
	Locks bool
}

// descriptorBudget leaves most of macOS's usual 10,240 for a process to the scan, and to other programs.
const descriptorBudget = 4000

// PlatformOf takes a value of GOOS.
func PlatformOf(system string) Platform {
	switch system {
	case "darwin", "dragonfly", "freebsd", "netbsd", "openbsd": // kqueue
		return Platform{Descriptors: descriptorBudget}
	case "windows":
		return Platform{Locks: true}
	}
	return Platform{}
}

// ErrByChoice is the reason for polling where nothing has failed: watches would lock folders, or someone else watches.
var ErrByChoice = errors.New("watching is left to others")

// pollsWhileDelegated is how many polls are done as one while someone else watches.
// Those find what an editor does not report, such as settings above its folder.
const pollsWhileDelegated = 5

// Delegate says whether someone else can report changes. Where watching is
// costly the watcher then gives up its watches for good, and seldom polls.
func (w *Watcher) Delegate(delegated bool) {
	if w.options.Platform == (Platform{}) {
		return
	}
	w.delegated.Store(delegated)
	w.mu.Lock()
	defer w.mu.Unlock()
	if delegated && w.system != nil {
		w.fallBack(ErrByChoice)
	}
}

// afford counts what it takes to watch dir as it is, and falls back if that is past the budget. The caller holds mu.
func (w *Watcher) afford(dir string) bool {
	budget := w.options.Platform.Descriptors
	if budget == 0 {
		return true
	}
	entries, _ := os.ReadDir(dir) // one that cannot be read is not watched either
	w.spent += 1 + len(entries) - w.costs[dir]
	w.costs[dir] = 1 + len(entries)
	if w.spent > budget {
		w.fallBack(fmt.Errorf("%w of %d open files", errBudget, budget))
	}
	return w.spent <= budget
}

var errBudget = errors.New("watching these folders would pass the budget")

// recount looks again at the watched folders among dirs, since a new entry takes a descriptor unasked.
func (w *Watcher) recount(dirs map[string]bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for dir := range dirs {
		if w.system != nil && w.costs[dir] > 0 {
			w.afford(dir)
		}
	}
}
