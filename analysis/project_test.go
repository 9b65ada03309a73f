package analysis_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

func TestProjectFilesApplyWithoutARestart(t *testing.T) {
	const doubled = `"to" is doubled [doubled-word]`
	f := newFixture(t, nil, "sub/open.md", "", "sub/closed.md", "Go to to bed.", "sub/a.json", `["Go to to bed."]`)
	f.set("sub/open.md", "Go to to bed.")
	change := func(name, content string, want ...string) {
		t.Helper()
		before := f.Reconfigurations()
		f.write(name, content)
		if f.settle(name); f.Reconfigurations() == before {
			t.Errorf("%q was not counted", content)
		}
		f.expect("sub/open.md", want...)
		f.expect("sub/closed.md", want...)
	}
	change(".gitattributes", "*.md linguist-generated")
	for _, name := range []string{"sub/open.md", "sub/closed.md"} {
		muted := analysis.Muted{Path: f.path(name), Reason: strings.TrimPrefix(f.FileStatus(f.path(name)).Reason, "muted as ")}
		if !strings.Contains(muted.Reason, "linguist-generated") || !slices.Contains(f.Muted(), muted) {
			t.Errorf("got %v, among %v", muted, f.Muted())
		}
	}
	change("sub/.gitattributes", "*.md -linguist-generated", doubled)
	change("sub/.refrain.toml", `allow = ["to to"]`)
	change("sub/.refrain.toml", `allow = [`)
	if f.SettingsError() == nil {
		t.Error("the bad file is not reported")
	}
	change("sub/.refrain.toml", `exclude = ["/*.md"]`)
	if got := f.FileStatus(f.path("sub/open.md")).Reason; got != "excluded by sub/.refrain.toml" {
		t.Errorf("got %q", got)
	}
	change("sub/.refrain.toml", `formats = {"*.json" = "text"}`, doubled)
	f.expect("sub/a.json", doubled)
	f.must(f.SettingsError())
}

func TestEditionsFollowTheDisk(t *testing.T) {
	f := newFixture(t, nil, "spec_1_0.md", paragraph, "spec_2_0.md", paragraph)
	f.set("spec_1_0.md", strings.Replace(paragraph, "30", "14", 1))
	f.expect("spec_1_0.md")
	f.write("spec_2_0.md", paragraph+"\n\n"+author{Rand: rand.New(rand.NewPCG(1, 1))}.prose(300))
	f.settle("spec_2_0.md")
	if len(f.Editions()) > 0 || len(f.marks("spec_1_0.md")) == 0 {
		t.Errorf("%v are still editions", f.Editions())
	}
}

func TestTypingAmongEditionsAndFoldersEqualsAFreshLoad(t *testing.T) {
	flags := map[string]any{"rules": []string{"doubled-word", "repeated-passage", "drifted-copy"}}
	paths := []string{"a.md", "b.md", "v1/a.md", "v1/b.md", "v2/a.md", "v2/b.md", "v3/a.md", "sub/a.md"}
	settings := [][2]string{
		{".refrain.toml", `editions = ["v*"]`}, {".refrain.toml", "editions = [\"v[12]\"]\nmin-words = 12"},
		{"sub/.refrain.toml", "min-words = 35"}, {"v2/.refrain.toml", "min-words = 9"}, {"v2/.refrain.toml", ""},
	}
	for seed := range *seeds {
		f, fresh := newFixture(t, flags), t.TempDir()
		t.Chdir(fresh)
		mirror := func(name, content string) {
			f.must(os.MkdirAll(filepath.Dir(name), 0o755))
			f.must(os.WriteFile(name, []byte(content), 0o644))
		}
		a, texts, found := author{rand.New(rand.NewPCG(uint64(seed), 1)), map[string]string{}}, map[string]string{}, 0
		for step := range 200 {
			if s := settings[min(step, a.IntN(len(settings)))]; step%40 == 0 {
				mirror(s[0], s[1])
				f.write(s[0], s[1])
				f.settle(s[0])
			}
			i := a.IntN(len(paths))
			name, isNew := paths[i], texts[paths[i]] == ""
			texts[name] = a.edit(texts[name]) + a.prose(1)
			a.texts[names[i]] = texts[name]
			if mirror(name, texts[name]); isNew {
				f.write(name, texts[name])
				f.settle(name)
			} else {
				f.set(name, texts[name])
			}
			got := describeFindings(t, f.Workspace)
			if found += len(got); step%4 != 0 {
				continue
			}
			loaded, err := analysis.Load(t.Context(), nil, analysis.Options{Flags: flags})
			f.must(err)
			if want := describeFindings(t, loaded); !slices.Equal(got, want) {
				t.Fatalf("seed %d, step %d:\nlive:\n%s\nfresh:\n%s", seed, step, strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
		}
		if found == 0 {
			t.Error("the session met no finding")
		}
	}
}
