package analysis_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

const copied = "31 words also appear in b.md:1 [repeated-passage]"

func TestADocumentIsNoCopyOfItsOwnFile(t *testing.T) {
	f := newFixture(t, nil, "a.md", paragraph)
	f.must(os.Symlink(f.path("a.md"), f.path("soft.md")))
	f.must(os.Link(f.path("a.md"), f.path("hard.md")))
	f.settle("soft.md", "hard.md")
	for _, name := range []string{"soft.md", "hard.md", "a.md"} {
		f.set(name, paragraph)
		f.expect(name)
	}
	f.SetDocument(analysis.Document{Path: "git:a.md", Content: paragraph, View: true})
	f.expect("a.md")

	f.write("b.md", paragraph)
	f.settle("b.md")
	f.CloseDocument(f.path("soft.md"))
	f.CloseDocument(f.path("hard.md"))
	f.expect("a.md", copied)
}

func TestADocumentFollowsItsLink(t *testing.T) {
	for _, link := range []func(target, name string) error{os.Link, os.Symlink} {
		f := newFixture(t, nil, "b.md", paragraph)
		f.set("link.md", paragraph+" Not saved.")
		f.must(link(f.path("b.md"), f.path("link.md")))
		f.settle("link.md")
		f.expect("link.md")

		f.write("link.md", paragraph) // which makes it a file of its own
		f.settle("link.md")
		f.expect("link.md", copied)
	}
}

func TestLanguageCountsForWhatIsNoFile(t *testing.T) {
	f := newFixture(t, nil)
	for path, want := range map[string]bool{
		"untitled:Untitled-1": true, "inmemory://model/1": true, "vscode-notebook-cell:/w/a.ipynb#W0s": true,
		"vscode-vfs://host/a.md": false, f.path("notes"): false,
	} {
		f.SetDocument(analysis.Document{Path: path, Language: "python", Content: "x = 1\n"})
		if f.IsCode(path) != want {
			t.Errorf("%s: code is %v", path, !want)
		}
	}
}

func TestIgnoredDocumentsAreNotChecked(t *testing.T) {
	f := newFixture(t, nil, "b.md", paragraph, ".gitignore", "out/\n", "out/a.md", paragraph)
	f.set("out/a.md", paragraph)
	f.expect("out/a.md")
	f.expect("b.md")
	f.write(".gitignore", "")
	f.settle(".gitignore")
	f.expect("out/a.md", copied)
}

func TestSettingsApplyWithoutARestart(t *testing.T) {
	f := newFixture(t, nil, "b.md", paragraph, ".refrain.toml", "min-words = 40\n")
	f.set("a.md", paragraph)
	f.expect("a.md")
	f.must(f.Configure(map[string]any{"minWords": 10}))
	f.expect("a.md", copied)
	f.must(f.Configure(nil))
	f.write(".refrain.toml", "min-words = 'few'\n")
	f.settle(".refrain.toml")
	if f.expect("a.md"); f.SettingsError() == nil {
		t.Error("a bad settings file gave no error")
	}
	f.must(os.Remove(f.path(".refrain.toml")))
	f.settle(".refrain.toml")
	f.expect("a.md", copied)
}

func TestTechnicalEchoesApplyWithoutARestart(t *testing.T) {
	const manual = "Each device driver reads its configuration file. A kernel module has options, parameters and a version.\n\n" +
		"Faults wake the interrupt service routine at once. Nothing may sleep in the interrupt service routine."
	for _, open := range []bool{false, true} {
		f := newFixture(t, map[string]any{"rules": []string{"repeated-phrase"}}, "a.md", manual)
		if open {
			f.set("a.md", manual)
		}
		f.expect("a.md")
		f.must(f.Configure(map[string]any{"technicalEchoes": true}))
		const echo = `"the interrupt service routine" is echoed again on this line [repeated-phrase]`
		f.expect("a.md", echo, echo)
	}
}

func TestAllowedPhrases(t *testing.T) {
	flags := map[string]any{"allow": []string{strings.TrimPrefix(paragraph, "Customers "), "the tuk tuk"}}
	f := newFixture(t, flags, "a.md", paragraph+"\n\nTake the tuk tuk. Hail a tuk tuk.", "b.md", paragraph)
	f.expect("a.md", `"tuk" is doubled [doubled-word]`)
}

func TestSuppressingOnePlaceLeavesTheOthers(t *testing.T) {
	f := newFixture(t, nil, "a.md", paragraph, "b.md", paragraph, "c.md", "<!-- refrain-ignore repeated-passage -->\n"+paragraph)
	f.expect("a.md", copied)
	f.expect("c.md")
}

func TestWarningsOutlastCopiesAtTheLimit(t *testing.T) {
	f := newFixture(t, map[string]any{"max-diagnostics": 1}, "b.md", paragraph)
	f.set("a.md", paragraph+"\n\nFill the the kettle.")
	f.expect("a.md", `"the" is doubled [doubled-word]`)
	if report, _ := f.Report(f.path("a.md")); report.Omitted != 1 {
		t.Errorf("%d omitted, want 1", report.Omitted)
	}
}

func TestADocumentOverTheSizeLimitIsNotChecked(t *testing.T) {
	f := newFixture(t, map[string]any{"max-file-size": len(paragraph)}, "b.md", paragraph)
	f.set("a.md", paragraph+" ")
	f.expect("a.md")
	f.set("a.md", paragraph)
	f.expect("a.md", copied)
}

func TestRebuildKeepsTheFindings(t *testing.T) {
	f := newFixture(t, nil, "b.md", paragraph)
	f.set("a.md", paragraph)
	f.expect("a.md", copied)
	f.Rebuild(f.path("a.md"))
	f.expect("a.md", copied)
}

func TestManyFilesChangeWhileOneIsOpen(t *testing.T) {
	f := newFixture(t, nil)
	f.set("a.md", paragraph)
	var changed []string
	for i := range 200 {
		changed = append(changed, fmt.Sprintf("copies/%03d.md", i))
		f.write(changed[i], paragraph)
	}
	f.settle(changed...)
	f.expect("a.md", "31 words also appear in copies/000.md:1 and 199 more places [repeated-passage]")
	f.must(os.RemoveAll(f.path("copies")))
	f.settle("copies")
	f.expect("a.md")
}
