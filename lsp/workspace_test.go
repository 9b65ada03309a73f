package lsp_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

func TestGitignore(t *testing.T) {
	e := start(t, files{".gitignore": "out/*\n!out/keep.md\n", "out/keep.md": passage, "out/drop.md": passage})
	var found struct{ Locations []location }
	e.command("refrain.findOccurrences", object{"text": "old mill"}, &found)
	if len(found.Locations) != 1 || found.Locations[0].URI != e.uri("out/keep.md") {
		t.Errorf("got %v", found.Locations)
	}
}

func TestChangesOnDisk(t *testing.T) {
	e := start(t, files{"a.md": passage, "b.md": passage})
	e.open("a.md", passage)
	e.expect("a.md", repeated)
	check(t, os.Remove(e.path("b.md")))
	e.expect("a.md")
	e.write("new/deep/c.md", passage)
	e.expect("a.md", repeated)
	e.write(".gitignore", "new/\n")
	e.expect("a.md")
}

func TestRootsChange(t *testing.T) {
	e := newEditor(t, files{"one/a.md": passage, "two/b.md": passage}).launch()
	folder := func(name string) []object { return []object{{"uri": e.uri(name), "name": name}} }
	e.initialize(fmt.Sprintf(`{"workspaceFolders": [{"uri": %q, "name": "one"}]}`, e.uri("one")))
	e.open("one/a.md", passage)
	if n := e.count("old mill"); n != 1 {
		t.Errorf("found %d, want 1", n)
	}
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": folder("two"), "removed": []object{}}})
	e.expect("one/a.md", repeated)
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": []object{}, "removed": folder("two")}})
	e.expect("one/a.md")
}

func TestNoRoot(t *testing.T) {
	for _, root := range []string{`null`, `""`, `"file:///"`, `"untitled:x"`} {
		e := start(t, files{"b.md": passage}, `{"rootUri": `+root+`, "initializationOptions": {"plugin": true}}`)
		e.open("a.md", passage+" to to")
		e.hear("refrain/status", `"ready"`)
		if e.expect("a.md", doubled); e.count("the") != 1 {
			t.Errorf("root %s was scanned", root)
		}
	}
}

func TestSettingsChangeWithoutRestart(t *testing.T) {
	e := start(t, files{"b.md": passage, ".refrain.toml": "min-words = 40\nrules = ['repeated-passage']\n"})
	e.count("scan")
	e.open("a.md", passage)
	e.expect("a.md")
	e.configure(object{"minWords": 10})
	e.expect("a.md", repeated)

	for range 3 {
		e.configure(object{"minWrods": 50})
	}
	e.hear("window/showMessage", "minWrods")
	e.edit("a.md", change{Text: passage + "."})
	e.expect("a.md", repeated)

	e.configure([]any{})
	e.expect("a.md")
	e.write(".refrain.toml", "min-words = 20\n")
	e.expect("a.md", repeated)
	e.write(".refrain.toml", "\nmin-words = 'many'\n")
	e.hear("window/showMessage", "refrain: .refrain.toml:2")
	if shown := e.messages("window/showMessage", ""); len(shown) != 2 {
		t.Errorf("shown: %q", shown)
	}
}

func TestSettingsComeWithInitialize(t *testing.T) {
	for _, key := range []string{"settings", "refrain"} {
		e := start(t, nil, `{"initializationOptions": {"`+key+`": {"minWords": 3, "rules": ["repeated-passage"]}}}`)
		e.open("a.md", "Red kites fly. Go to to bed. Red kites fly.")
		e.expect("a.md", repeated, repeated)
	}
}

func TestSettingsAreFetched(t *testing.T) {
	e := newEditor(t, nil)
	e.settings = object{"rules": []string{repeated}}
	e.launch().initialize(`{"capabilities": {"workspace": {"configuration": true}}}`)
	e.open("a.md", "Go to to bed.")
	e.hear("workspace/configuration", `"section":"refrain"`)
	e.expect("a.md")
	e.mu.Lock()
	e.settings = nil
	e.mu.Unlock()
	e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	e.expect("a.md", doubled)
}

func TestEachRootHasItsOwnSettings(t *testing.T) {
	const text = "Go to to bed."
	e := newEditor(t, files{"one/.refrain.toml": `include = ["docs/**"]`, "two/a.md": text, "three/a.md": text})
	e.scoped = object{e.uri("three"): object{"allow": []string{"to to"}}}
	e.launch().initialize(`{"capabilities": {"workspace": {"configuration": true}}}`, fmt.Sprintf(
		`{"workspaceFolders": [{"uri": %q}, {"uri": %q}, {"uri": %q}]}`, e.uri("one"), e.uri("two"), e.uri("three")))
	for _, name := range []string{"one/a.md", "one/docs/a.md", "two/a.md", "three/a.md"} {
		e.open(name, text)
	}
	e.expect("one/a.md")
	e.expect("one/docs/a.md", doubled)
	e.expect("two/a.md", doubled)
	e.expect("three/a.md")

	e.mu.Lock()
	e.scoped = object{e.uri("two"): object{"exclude": []string{"/a.md"}}}
	e.mu.Unlock()
	e.configure(object{})
	e.expect("two/a.md")
	e.expect("three/a.md", doubled)
}

// A home folder is too big to make here, so the cap is lowered to meet it.
func TestBigRootIsCappedAndServesAtOnce(t *testing.T) {
	content := files{}
	for i := range 1500 {
		content[fmt.Sprintf("%d/%d.md", i%30, i)] = fmt.Sprintf("Note number %d.", i)
	}
	e := start(t, content, `{"initializationOptions": {"settings": {"maxFiles": 1000}}}`)
	e.open("a.md", "Go to to   bed.")
	if hover := e.raw("textDocument/hover", e.at("a.md", 0, 4)); !strings.Contains(hover, "2 times") {
		t.Errorf("hover: %s", hover)
	}
	if hover := e.raw("textDocument/hover", e.at("a.md", 0, 9)); hover != "null" {
		t.Errorf("hover on space: %s", hover)
	}
	if actions := e.actions(between(0, 4, 0, 4)); len(actions) == 0 {
		t.Error("no code action")
	}
	e.expect("a.md", doubled)
	e.hear("window/showMessage", "max-files")
	if n := e.count("note number"); n != 1000 {
		t.Errorf("read %d files, want 1000", n)
	}
}

func TestThousandFilesRewritten(t *testing.T) {
	name := func(i int) string { return fmt.Sprintf("%d/%d.md", i%10, i) }
	content := files{name(0): passage}
	for i := 1; i < 1000; i++ {
		content[name(i)] = fmt.Sprintf("Old branch, page %d.", i)
	}
	e := start(t, content)
	e.open("a.md", passage)
	e.expect("a.md", repeated)
	for i := range 1000 {
		e.write(name(i), fmt.Sprintf("New branch, page %d.", i))
		if i%50 == 0 && e.raw("textDocument/hover", e.at("a.md", 0, 1)) == "null" {
			t.Error("hover had nothing to say")
		}
	}
	e.until(func() string {
		before, after := e.count("old branch"), e.count("new branch")
		return unless(before == 0 && after == 1000, "%d old and %d new files", before, after)
	})
	e.expect("a.md")
}

func TestClientReportsOfFilesAreTaken(t *testing.T) {
	e := start(t, nil)
	e.open("a.md", passage)
	e.write("b.md", passage)
	e.notify("textDocument/didSave", lspclient.Document(e.uri("a.md"))) // which is not on disk
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{
		{"uri": e.uri("b.md"), "type": 1}, {"uri": "untitled:x", "type": 3},
	}})
	e.expect("a.md", repeated)
}

// A branch may lack the folder that the editor has open.
func TestRootComesAndGoes(t *testing.T) {
	e := newEditor(t, files{".git/HEAD": ""}).launch()
	e.initialize(fmt.Sprintf(`{"rootUri": %q}`, e.uri("site/docs")))
	e.count("scan")
	e.open("site/docs/a.md", passage)
	for range 2 {
		e.write("site/docs/b.md", passage)
		e.expect("site/docs/a.md", repeated)
		check(t, os.RemoveAll(e.path("site")))
		e.expect("site/docs/a.md")
	}
}

func TestSettingsFileAboveTheRootIsWatched(t *testing.T) {
	e := newEditor(t, files{".refrain.toml": "min-words = 40\n", "docs/b.md": passage}).launch()
	e.initialize(fmt.Sprintf(`{"rootUri": %q}`, e.uri("docs")))
	e.count("scan")
	e.open("docs/a.md", passage)
	e.expect("docs/a.md")
	e.write(".refrain.toml", "min-words = 20\n")
	e.expect("docs/a.md", repeated)
}

func TestFilesOverTheSizeLimitAreNamed(t *testing.T) {
	e := start(t, files{"b.md": passage, "c.png": "\x89PNG\x00\x00\x00"})
	e.open("a.md", passage)
	e.expect("a.md", repeated)
	e.configure(object{"maxFileSize": len(passage) - 1})
	e.hear("window/showMessage", "a.md: not checked")
	e.hear("window/logMessage", "b.md: skipped: larger than")
	if logged := e.messages("window/logMessage", ""); len(logged) != 1 {
		t.Errorf("logged: %q", logged)
	}
}
