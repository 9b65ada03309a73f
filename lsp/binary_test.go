package lsp_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"sync"
	"testing"
)

var binaryDir string

func TestMain(m *testing.M) {
	var err error
	if binaryDir, err = os.MkdirTemp("", "refrain-lsp"); err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(binaryDir) }()
	m.Run()
}

// binary builds the program, with the race detector if these tests have it.
var binary = sync.OnceValues(func() (string, error) {
	info, ok := debug.ReadBuildInfo()
	race := ok && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
	path := filepath.Join(binaryDir, "refrain.exe")
	build := exec.Command("go", "build", "-buildvcs=false", fmt.Sprint("-race=", race), "-o", path, "../cmd/refrain")
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%w\n%s", err, out)
	}
	return path, nil
})

// refrain returns a command that fails the test if it reports a race, however it ends.
func refrain(t *testing.T, args ...string) *exec.Cmd {
	t.Helper()
	path, err := binary()
	check(t, err)
	reports := t.TempDir()
	cmd := exec.Command(path, args...)
	cmd.Env = append(os.Environ(), fmt.Sprintf(`GORACE=atexit_sleep_ms=0 log_path="%s"`, filepath.Join(reports, "race")))
	t.Cleanup(func() {
		entries, err := os.ReadDir(reports)
		check(t, err)
		for _, entry := range entries {
			report, err := os.ReadFile(filepath.Join(reports, entry.Name()))
			check(t, err)
			t.Errorf("refrain %s has a race:\n%s", args[0], report)
		}
	})
	return cmd
}
