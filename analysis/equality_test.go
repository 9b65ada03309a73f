package analysis_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/analysis/internal/rename"
)

var seeds = flag.Int("seeds", 6, "how many random sessions the equality test plays")

var allRules = map[string]any{
	"rules":      []string{"doubled-word", "repeated-passage", "drifted-copy", "repeated-code", "repeated-phrase"},
	"min-tokens": 20, "min-lines": 2,
}

var (
	names = []string{"a.md", "b.txt", "c.rst", "d.html", "e.tex", "f.adoc", "g.go", "h.py"}
	// marks open and close the blocks and comments of those formats.
	marks = []string{
		"\n", "\n\n", "\r\n", ". ", ", ", "\n```\n", "\n```go\n", "\n/** ", "`", "**", "<!--", "-->", "/*", "*/", "// ", "# ", "::\n\n  ", "\n----\n", "<pre>", "</pre>",
		"\\begin{verbatim}", "\\end{verbatim}", `"""`, "| ", "\n- ", "é😀", "漢字を書く", "\n<!-- refrain-ignore -->\n", "\n<!-- refrain-ignore drifted-copy -->\n",
	}
)

// An author edits texts, with much copying.
type author struct {
	*rand.Rand
	texts map[string]string
}

func (a author) prose(n int) string {
	var words []string
	for range n {
		words = append(words, []string{"the", "of", "kettle", "Garden", "lantern", "river"}[a.IntN(6)]+strings.Repeat("s", a.IntN(9)/2))
		if a.IntN(9) == 0 {
			words[len(words)-1] += "\n"
		}
	}
	return strings.ReplaceAll(strings.Join(words, " "), "\n ", "\n")
}

func (a author) edit(content string) string {
	text, from := []rune(content), []rune(a.texts[names[a.IntN(len(names))]])
	at, cut, with := a.IntN(len(text)+1), 0, ""
	switch kind := a.IntN(10); {
	case len(text) > 2500:
		cut = a.IntN(1500)
	case kind < 3:
		start := a.IntN(len(from) + 1)
		with = string(from[start:min(len(from), start+a.IntN(500))])
	case kind < 5:
		with, cut = string(rune('a'+a.IntN(26))), a.IntN(2)
	case kind < 7:
		with = marks[a.IntN(len(marks))]
	case kind < 8:
		cut = a.IntN(30)
	default:
		with = a.prose(a.IntN(60))
	}
	return string(text[:at]) + with + string(text[min(len(text), at+cut):])
}

func describeFindings(t *testing.T, w *analysis.Workspace) (lines []string) {
	findings, err := w.Findings(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range findings {
		lines = append(lines, fmt.Sprintf("%s %d %s %s", f.Rule, f.Words, show(f.Places), f.MessageAt(len(f.Places)-1)))
	}
	return lines
}

// expectAsFresh loads the working directory, which must have the findings of f.
func (f *fixture) expectAsFresh(flags map[string]any, seed, step int) (loaded *analysis.Workspace, findings []string) {
	loaded, err := analysis.Load(f.t.Context(), nil, analysis.Options{Flags: flags})
	f.must(err)
	got, want := describeFindings(f.t, f.Workspace), describeFindings(f.t, loaded)
	if !slices.Equal(got, want) {
		f.t.Fatalf("seed %d, step %d:\nlive:\n%s\nfresh:\n%s", seed, step, strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	return loaded, got
}

func TestLiveWorkspaceEqualsAFreshLoad(t *testing.T) {
	rules := map[string]bool{}
	for seed := range *seeds {
		flags := maps.Clone(allRules)
		if seed%2 == 1 {
			maps.Copy(flags, layers)
		}
		f, fresh := newFixture(t, flags), t.TempDir()
		t.Chdir(fresh)
		a := author{rand.New(rand.NewPCG(uint64(seed), 0)), map[string]string{}}
		saved, open, lastSaved := map[string]string{}, map[string]string{}, map[string]string{}
		for step := range 250 {
			a.act(f, saved, open)
			maps.Copy(lastSaved, saved)
			closeRenamed(f, saved, open, lastSaved)
			a.texts = maps.Clone(saved)
			if maps.Copy(a.texts, open); a.IntN(3) > 0 {
				continue
			}
			for _, name := range names {
				f.must(os.RemoveAll(name))
				if content, ok := a.texts[name]; ok {
					f.must(os.WriteFile(filepath.Join(fresh, name), []byte(content), 0o644))
				}
			}
			loaded, got := f.expectAsFresh(flags, seed, step)
			for _, line := range got {
				rules[strings.Fields(line)[0]] = true
			}
			compareSearches(f, loaded, a.prose(2))
			compareStats(f, open)
		}
	}
	if len(rules) != 5 {
		t.Errorf("the sessions met only %v", rules)
	}
}

// closeRenamed closes each document whose deleted file is much like another. It would follow that
// as a rename, of which a fresh load can know nothing.
func closeRenamed(f *fixture, saved, open, lastSaved map[string]string) {
	for name, content := range open {
		alike := func(other string) bool { return other == content || rename.SharedLines(lastSaved[name], other) >= 0.5 }
		if _, exists := saved[name]; !exists && slices.ContainsFunc(slices.Collect(maps.Values(saved)), alike) {
			delete(open, name)
			f.CloseDocument(f.path(name))
		}
	}
}

// act edits, opens, closes, reopens, saves or deletes one text.
func (a author) act(f *fixture, saved, open map[string]string) {
	name := names[a.IntN(len(names))]
	content, isOpen := open[name]
	switch kind := a.IntN(20); {
	case kind == 0:
		delete(open, name)
		f.CloseDocument(f.path(name))
	case kind == 1:
		delete(saved, name)
		f.must(os.RemoveAll(f.path(name)))
		f.settle(name)
	case kind == 6 && isOpen:
		// The rules may meet a document that was closed, opened and typed into since they last saw it.
		for range 3 {
			f.CloseDocument(f.path(name))
			for range 1 + a.IntN(2) {
				content = a.edit(content)
				f.set(name, content)
			}
			f.Report(f.path(name))
		}
		open[name] = content
	case kind < 6:
		if saved[name] = a.edit(saved[name]); isOpen && kind < 4 {
			saved[name] = content
		}
		f.write(name, saved[name])
		f.settle(name)
	default:
		if !isOpen {
			content = saved[name]
		}
		open[name] = a.edit(content)
		f.set(name, open[name])
	}
}

func compareSearches(f *fixture, loaded *analysis.Workspace, text string) {
	for _, q := range []analysis.Query{{}, {Exact: true}, {Typos: 1, Limit: 5}, {Prefix: true, Limit: 7}} {
		q.Text = "the " + text
		got, err := f.Find(f.t.Context(), q)
		f.must(err)
		want, err := loaded.Find(f.t.Context(), q)
		f.must(err)
		if got.Total != want.Total || show(got.Places) != show(want.Places) {
			f.t.Fatalf("%+v: live %d at %s, fresh %d at %s", q, got.Total, show(got.Places), want.Total, show(want.Places))
		}
	}
}

func compareStats(f *fixture, open map[string]string) {
	for name, content := range open {
		for _, unit := range []analysis.Unit{analysis.Letters, analysis.Words} {
			got, err := f.Stats(f.t.Context(), f.path(name), unit, 8)
			f.must(err)
			if want := analysis.Measure(content, unit, 8); !reflect.DeepEqual(got, want) {
				f.t.Fatalf("%s: live %+v, fresh %+v", name, got, want)
			}
		}
	}
}
