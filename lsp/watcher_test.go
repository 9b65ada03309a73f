//go:build unix

package lsp_test

import (
	"fmt"
	"syscall"
	"testing"
)

// The server runs in this process, so that it can be out of descriptors for
// just the moment in which it starts its watcher.
func TestWatcherCannotStart(t *testing.T) {
	e := newEditor(t, nil)
	var usual syscall.Rlimit
	check(t, syscall.Getrlimit(syscall.RLIMIT_NOFILE, &usual))
	check(t, syscall.Setrlimit(syscall.RLIMIT_NOFILE, &syscall.Rlimit{Max: usual.Max}))
	_ = e.launchInProcess().try("shutdown", nil, nil) // it has started once it refuses this
	check(t, syscall.Setrlimit(syscall.RLIMIT_NOFILE, &usual))

	e.initialize(watching)
	e.hear("client/registerCapability", "workspace/didChangeWatchedFiles")
	e.count("scan")
	e.open("a.md", passage)
	e.write("b.md", passage)
	e.expect("a.md", repeated)
	e.hear("window/showMessage", `"type":2`)
	if warnings := e.messages("window/showMessage", `"type":2`); len(warnings) != 1 {
		t.Errorf("warnings: %q", warnings)
	}
}

const watching = `{"capabilities": {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}}`

func TestCostlySystemsPreferTheClientsWatcher(t *testing.T) {
	for _, system := range []string{"darwin", "windows"} {
		t.Setenv("REFRAIN_WATCH_AS", system)
		e := start(t, nil, watching)
		e.hear("client/registerCapability", "workspace/didChangeWatchedFiles")
		e.open("a.md", passage)
		e.write("b.md", passage)
		e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("b.md"), "type": 1}}})
		if n := e.count("old mill"); n != 2 {
			t.Errorf("%s: found %d", system, n)
		}
		if shown := e.messages("window/showMessage", ""); len(shown) > 0 {
			t.Errorf("%s: %q", system, shown)
		}
	}
}

func TestCostlySystemsWithoutTheClientsWatcher(t *testing.T) {
	for _, c := range []struct {
		system          string
		files, warnings int
	}{{"darwin", 1, 0}, {"darwin", 4000, 1}, {"windows", 1, 0}} {
		t.Setenv("REFRAIN_WATCH_AS", c.system)
		content := files{".gitignore": "*.o\n"}
		for i := range c.files {
			content[fmt.Sprintf("%d.o", i)] = ""
		}
		e := start(t, content)
		e.count("scan")
		e.open("a.md", passage)
		e.write("b.md", passage)
		e.expect("a.md", repeated)
		if shown := e.messages("window/showMessage", ""); len(shown) != c.warnings {
			t.Errorf("%+v: %q", c, shown)
		}
	}
}
