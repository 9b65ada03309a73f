package release

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

var binary = flag.String("binary", "", "probe the program at this absolute `PATH`, and build none")

const allRules = "doubled-word,repeated-passage,drifted-copy,repeated-code,repeated-phrase"

func TestMain(m *testing.M) {
	flag.Parse()
	if *binary == "" {
		dir, err := os.MkdirTemp("", "refrain-release")
		if err != nil {
			panic(err)
		}
		defer func() { _ = os.RemoveAll(dir) }()
		*binary = filepath.Join(dir, "refrain.exe")
		build := exec.Command("go", "build", "-buildvcs=false", "-o", *binary, "../../cmd/refrain")
		if out, err := build.CombinedOutput(); err != nil {
			panic(fmt.Sprintf("%v\n%s", err, out))
		}
	}
	m.Run()
}

// dependOnSource looks at the program's source, which keeps `go test` from giving a cached result after a change to it.
func dependOnSource(t *testing.T) {
	t.Helper()
	for _, folder := range []string{"analysis", "cmd", "index", "lsp"} {
		must(t, filepath.WalkDir("../../"+folder, func(_ string, entry os.DirEntry, err error) error {
			if err == nil && entry.Name() == "node_modules" {
				return filepath.SkipDir
			}
			return err
		}))
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func write(t *testing.T, path, content string) {
	t.Helper()
	must(t, os.MkdirAll(filepath.Dir(path), 0o755))
	must(t, os.WriteFile(path, []byte(content), 0o644))
}

// rows returns the lines of an input, without blank ones and comments.
func rows(t *testing.T, name string) (lines []string) {
	t.Helper()
	for line := range strings.SplitSeq(read(t, "testdata/inputs/"+name), "\n") {
		if line != "" && line[0] != '#' {
			lines = append(lines, line)
		}
	}
	return lines
}

// workspace returns a new folder with a finding of each rule.
func workspace(t *testing.T) string {
	t.Helper()
	dependOnSource(t)
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	for _, file := range txtar.Parse([]byte(read(t, "testdata/inputs/workspace.txtar"))).Files {
		write(t, filepath.Join(root, file.Name), string(file.Data))
	}
	write(t, filepath.Join(root, "picture.bin"), "\x00\x01\x02\x03\x00\x00\x00\xff")
	return root
}

func run(t *testing.T, dir string, args ...string) (stdout []byte, status int) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), *binary, args...)
	cmd.Dir = dir
	cmd.Env = append(os.Environ(), "GITHUB_WORKSPACE=")
	stdout, err := cmd.Output()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	return stdout, cmd.ProcessState.ExitCode()
}
