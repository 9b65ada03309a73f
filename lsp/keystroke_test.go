//go:build linux

package lsp

import (
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// A typist drives a server without its loops, so that all the work of a key is done on the calling goroutine.
// Like the one in bench, it goes somewhere, types a few words, and half of the time takes them back.
type typist struct {
	tb           testing.TB
	s            *server
	path         string
	random       *rand.Rand
	version      int
	line, column int
	keys         string // the rest of this burst; \b is backspace
}

// newTypist commits the files in root, and opens one of them with all its trees.
func newTypist(tb testing.TB, root, name string) *typist {
	must := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	for _, command := range []string{"init -q", "add .", "-c user.name=a -c user.email=a@b commit -qm base"} {
		git := exec.Command("git", strings.Fields(command)...)
		git.Dir, git.Env = root, []string{"GIT_CONFIG_NOSYSTEM=1"}
		must(git.Run())
	}
	t := &typist{tb: tb, path: filepath.Join(root, name), random: rand.New(rand.NewPCG(1, 2))}
	t.s = newServer(tb.Context(), strings.NewReader(""), io.Discard, Options{Log: os.Stderr})
	tb.Cleanup(t.s.workspace.Close)
	_, err := t.s.initialize(fmt.Appendf(nil,
		`{"rootUri": %q, "capabilities": {"textDocument": {"publishDiagnostics": {"relatedInformation": true}}}}`,
		lspclient.URI(root)))
	must(err)
	must(t.s.workspace.Wait(tb.Context()))
	content, err := os.ReadFile(t.path)
	must(err)
	var open didOpenParams
	open.TextDocument.URI, open.TextDocument.Text = lspclient.URI(t.path), string(content)
	must(t.s.didOpen(open))
	t.s.publishQueued()
	_, err = t.s.workspace.Stats(tb.Context(), t.path, 0, 1)
	must(err)
	return t
}

// nextKey returns the params of a didChange.
func (t *typist) nextKey() []byte {
	if t.keys == "" {
		t.startBurst()
	}
	key, start := t.keys[:1], t.column
	end := t.column
	if t.keys = t.keys[1:]; key == "\b" {
		key, start = "", start-1
	}
	t.column = start + len(key)
	t.version++
	return fmt.Appendf(nil, `{"textDocument": {"uri": %q, "version": %d}, "contentChanges": [{"range": `+
		`{"start": {"line": %d, "character": %d}, "end": {"line": %[3]d, "character": %[5]d}}, "text": %q}]}`,
		lspclient.URI(t.path), t.version, t.line, start, end, key)
}

func (t *typist) startBurst() {
	doc := t.s.documents.get(t.path)
	t.line = t.random.IntN(doc.text.Lines())
	if marks, _ := doc.lastMarks(); len(marks) > 0 && t.random.IntN(3) == 0 {
		place := marks[t.random.IntN(len(marks))].Place
		t.line = doc.text.LineOf((place.Start + place.End) / 2)
	}
	line := doc.text.Line(t.line)
	t.column = len([]rune(line[:strings.LastIndexByte(line[:t.random.IntN(len(line)+1)], ' ')+1]))
	words := strings.Fields("when the caller has set this flag they shall return to their own land in peace")
	t.keys = strings.Join(words[t.random.IntN(len(words)-4):][:1+t.random.IntN(4)], " ") + " "
	if t.random.IntN(2) == 0 {
		t.keys += strings.Repeat("\b", len(t.keys))
	}
}

func (t *typist) press(key []byte) {
	var params didChangeParams
	err := decode(key, &params)
	if err = cmp.Or(err, t.s.didChange(params)); err != nil {
		t.tb.Fatal(err)
	}
	t.s.publishQueued()
}

func writeFile(tb testing.TB, path, content string) {
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		tb.Fatal(err)
	}
}

// threadTime is the processor time of this thread, which other work on the machine does not add to.
func threadTime() time.Duration {
	var now unix.Timespec
	_ = unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now) // every Linux has this clock
	return time.Duration(now.Nano())
}

// BenchmarkKey follows keys from the change to the written diagnostics, in the corpora of
// scripts/fetch-corpora. The bench program reads its B/op.
func BenchmarkKey(b *testing.B) {
	cache, _ := os.UserCacheDir()
	corpora := cmp.Or(os.Getenv("REFRAIN_CORPORA"), filepath.Join(cache, "refrain-corpora"))
	bible, err := os.ReadFile(filepath.Join(corpora, "kjv/kjv.txt"))
	if err != nil {
		b.Fatal(err)
	}
	alone := func(content []byte) func(*testing.B) {
		return func(b *testing.B) {
			root := b.TempDir()
			writeFile(b, filepath.Join(root, "a.txt"), string(content))
			benchmarkKeys(b, newTypist(b, root, "a.txt"))
		}
	}
	b.Run("bible", alone(bible))
	b.Run("excerpt", alone(bible[280_000:580_000]))
	b.Run("manual", func(b *testing.B) {
		root := b.TempDir()
		if err := os.CopyFS(root, os.DirFS(filepath.Join(corpora, "linux"))); err != nil {
			b.Fatal(err)
		}
		benchmarkKeys(b, newTypist(b, root, "virt/kvm/api.rst"))
	})
}

func benchmarkKeys(b *testing.B, t *typist) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	b.ReportAllocs()
	var times []time.Duration
	for b.Loop() {
		key, began := t.nextKey(), threadTime()
		t.press(key)
		times = append(times, threadTime()-began)
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2].Microseconds()), "median-cpu-µs")
	b.ReportMetric(float64(times[len(times)*99/100].Microseconds()), "p99-cpu-µs")
}
