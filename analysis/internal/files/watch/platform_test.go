package watch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func watchAs(t *testing.T, p Platform) (w *Watcher, fallbacks chan error) {
	fallbacks = make(chan error, 1)
	w = New(Options{
		Platform:   p,
		Settle:     time.Millisecond,
		OnChange:   func([]string, bool) {},
		OnFallback: func(reason error) { fallbacks <- reason },
	})
	t.Cleanup(w.Close)
	return w, fallbacks
}

func fill(t *testing.T, dir string, files int) string {
	for i := range files {
		must(t, os.WriteFile(filepath.Join(dir, fmt.Sprint(i)), nil, 0o644))
	}
	return dir
}

func TestBudgetCountsEveryEntryOnce(t *testing.T) {
	w, fallbacks := watchAs(t, Platform{Descriptors: 10})
	kept, dropped := fill(t, t.TempDir(), 4), fill(t, t.TempDir(), 4)
	w.Add(kept)
	w.Add(dropped)
	w.Add(kept)
	w.Keep([]string{kept})
	w.Add(fill(t, t.TempDir(), 4))
	if w.Polling() {
		t.Fatalf("gave up within the budget: %v", <-fallbacks)
	}
	fill(t, kept, 5) // with no Add, as for a file that is ignored
	select {
	case reason := <-fallbacks:
		if !errors.Is(reason, errBudget) {
			t.Errorf("gave up for %v", reason)
		}
	case <-time.After(10 * time.Second):
		t.Error("still watching past the budget")
	}
}

func TestWhoWatches(t *testing.T) {
	for _, c := range []struct {
		system             string
		delegated, watches bool
	}{
		{"linux", false, true}, {"linux", true, true},
		{"darwin", false, true}, {"darwin", true, false}, {"freebsd", true, false},
		{"windows", false, false}, {"windows", true, false},
	} {
		w, fallbacks := watchAs(t, PlatformOf(c.system))
		w.Delegate(c.delegated)
		w.Add(t.TempDir())
		if w.Polling() == c.watches {
			t.Errorf("%+v: polling is %v", c, w.Polling())
		} else if !c.watches && !errors.Is(<-fallbacks, ErrByChoice) {
			t.Errorf("%+v: reported as a failure", c)
		}
	}
}
