package echo

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func readCorpusFile(b *testing.B, name string) string {
	b.Helper()
	root := os.Getenv("REFRAIN_CORPORA")
	if root == "" {
		home, _ := os.UserHomeDir()
		root = filepath.Join(home, ".cache", "refrain-corpora")
	}
	data, err := os.ReadFile(filepath.Join(root, name))
	if err != nil {
		b.Fatalf("set REFRAIN_CORPORA to the folder of corpora: %v", err)
	}
	return string(data)
}

// BenchmarkKeystroke adds and removes a word near the start of a document.
func BenchmarkKeystroke(b *testing.B) {
	bible := readCorpusFile(b, "kjv/kjv.txt")
	for name, text := range map[string]string{"300KB": bible[:300_000], "Bible": bible} {
		const at, word = 5000, " word "
		v := token.NewVocabulary()
		reader, plain := formattest.NewReader(v), formattest.Detect("a.txt", "")
		live := reader.Live(text, plain)
		add := live.Update(text[:at]+word+text[at:], at, at, at+len(word))
		remove := token.Splice{Start: add.Start, OldEnd: add.NewEnd, NewEnd: add.OldEnd}
		streams := []*token.Stream{&live.Tokens().Stream, &reader.Read(text, plain).Stream}
		b.Run(name+"/new", func(b *testing.B) {
			for b.Loop() {
				New(v, streams[1]).Groups(false)
			}
		})
		b.Run(name+"/quoted", func(b *testing.B) {
			groups := New(v, streams[1]).Groups(false)
			for b.Loop() {
				for _, g := range groups {
					for _, start := range g.Starts {
						Quoted(token.String(text), streams[1], start)
					}
				}
			}
		})
		b.Run(name+"/update", func(b *testing.B) {
			b.ReportAllocs()
			e := New(v, streams[1])
			for i := 0; b.Loop(); i++ {
				e.Update(streams[i%2], []token.Splice{add, remove}[i%2])
				e.Groups(false)
			}
		})
	}
}
