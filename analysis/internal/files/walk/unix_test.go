//go:build unix

package walk

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestLinks(t *testing.T) {
	top := t.TempDir()
	root := filepath.Join(top, "root")
	create(t, top, "outside", "root/m", "root/sub/n", "root/odd\n\xFFname")
	write(t, top, "rules", "*")
	for name, target := range map[string]string{
		"a": "m", "sub/up": "..", "over": "..", "self": "self", "broken": "nowhere",
		"out1": "../outside", "out2": "../outside", "sub/.gitignore": "../../rules",
	} {
		must(t, os.Symlink(target, filepath.Join(root, name)))
	}
	must(t, os.Link(filepath.Join(root, "m"), filepath.Join(root, "sub", "hard")))
	r := walkOK(t, Options{}, root, filepath.Join(root, "a"))
	expectFiles(t, root, r, "m odd\n\xFFname out1 sub/.gitignore sub/n")
	var skipped []string
	for _, skip := range r.Skipped {
		skipped = append(skipped, filepath.Base(skip.Path))
	}
	if !slices.Equal(skipped, []string{"broken", "over", "self"}) {
		t.Errorf("got %v", r.Skipped)
	}
	expectFiles(t, root, walkOK(t, selecting(Selection{Include: NewGlobs("", "n")}), filepath.Join(root, "sub", "up")), "sub/up/sub/n")
}

// The path is too long to open, which stops even the superuser.
func TestUnreadableFolderIsSkipped(t *testing.T) {
	root := t.TempDir()
	create(t, root, "a")
	inside, err := os.OpenRoot(root)
	must(t, err)
	must(t, inside.MkdirAll(strings.Repeat(strings.Repeat("d", 200)+"/", 25), 0o755))
	must(t, inside.Close())
	r := walkOK(t, Options{}, root)
	expectFiles(t, root, r, "a")
	if len(r.Skipped) != 1 || r.Skipped[0].Reason != syscall.ENAMETOOLONG.Error() {
		t.Errorf("got %v", r.Skipped)
	}
}

func TestPipes(t *testing.T) {
	root := t.TempDir()
	pipe := filepath.Join(root, ignoreFileName)
	must(t, syscall.Mkfifo(pipe, 0o644))
	const reason = "not a regular file (a named pipe)"
	if r := walkOK(t, Options{}, root); !slices.Equal(r.Skipped, []Skip{{pipe, reason}}) {
		t.Errorf("got %+v", r)
	}
	if _, err := Read(File{Path: pipe}, 100); err == nil || err.Error() != reason {
		t.Errorf("found in a folder: got %v", err)
	}
	named := walkOK(t, Options{}, pipe).Files[0]
	if _, err := Read(named, 100); err == nil || !strings.Contains(err.Error(), "nothing was written") {
		t.Errorf("with no writer: got %v", err)
	}
	go func() {
		if writer, err := os.OpenFile(pipe, os.O_WRONLY, 0); err == nil {
			for _, part := range []string{"slow ", "writer"} {
				time.Sleep(10 * time.Millisecond)
				_, _ = writer.WriteString(part)
			}
			_ = writer.Close()
		}
	}()
	if data, err := Read(named, 100); string(data) != "slow writer" || err != nil {
		t.Errorf("with a writer: got %q, %v", data, err)
	}
}

func TestEndlessDeviceMeetsTheLimit(t *testing.T) {
	if _, err := Read(File{Path: "/dev/zero", Named: true}, 1000); err == nil || !strings.Contains(err.Error(), "max-file-size") {
		t.Errorf("got %v", err)
	}
}
