//go:build unix

package lsp_test

import (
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

	e.initialize(`{"capabilities": {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}}}}`)
	e.hear("client/registerCapability", "workspace/didChangeWatchedFiles")
	e.count("scan")
	e.open("a.md", passage)
	e.write("b.md", passage)
	e.expect("a.md", repeated)
	if warnings := e.messages("window/showMessage", `"type":2`); len(warnings) != 1 {
		t.Errorf("warnings: %q", warnings)
	}
}
