package lsp_test

import (
	"os"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

func TestPullForAClosedFile(t *testing.T) {
	e := start(t, files{"a.md": "Go to to bed.\n\n" + passage, "b.md": passage}, pulling)
	first := e.pull("")
	if len(first.Items) != 2 || first.Items[0].Code != doubled || first.Items[1].Code != repeated {
		t.Fatalf("got %+v", first)
	}
	if again := e.pull(first.ResultID); again.Kind != "unchanged" {
		t.Errorf("got %+v", again)
	}
	e.write("a.md", passage)
	if report := e.pull(first.ResultID); len(report.Items) != 1 {
		t.Errorf("after a write: %+v", report)
	}
	check(t, os.Remove(e.path("a.md")))
	e.hear("workspace/diagnostic/refresh", "")
	if report := e.pull(""); report.Kind != "full" || report.Items == nil || len(report.Items) > 0 {
		t.Errorf("after its removal: %+v", report)
	}
}

// settle returns when the server has seen all changes on disk so far.
func (e *editor) settle(marker string) {
	e.t.Helper()
	e.write(marker+".txt", marker)
	e.until(func() string { return unless(e.count(marker) == 1, "%s was not read", marker) })
	e.count(marker) // waits for the end of that scan
}

func (e *editor) move(from, to string) {
	e.t.Helper()
	check(e.t, os.Rename(e.path(from), e.path(to)))
}

// copiesOf returns the files that an open document's passage is a copy of.
func (e *editor) copiesOf(name string) string {
	e.t.Helper()
	var copies struct{ Locations []location }
	e.command("refrain.showCopies", object{"uri": e.uri(name), "position": position{}}, &copies)
	var names []string
	for _, at := range copies.Locations[min(1, len(copies.Locations)):] {
		names = append(names, strings.TrimPrefix(at.URI, e.uri("")+"/"))
	}
	return strings.Join(names, " ")
}

func TestARenamedFileIsNoCopyOfItself(t *testing.T) {
	const text = passage + "\n\nThe end.\n"
	for name, rename := range map[string]func(e *editor){
		"file":         func(e *editor) { e.move("d/a.md", "new.md") },
		"folder":       func(e *editor) { e.move("d", "e") },
		"over another": func(e *editor) { e.move("d/a.md", "other.md") },
		"twice": func(e *editor) {
			e.move("d/a.md", "first.md")
			e.settle("between")
			e.move("first.md", "new.md")
		},
		"with an edit": func(e *editor) {
			check(e.t, os.Remove(e.path("d/a.md")))
			e.write("new.md", passage+"\n\nAnother end.\n")
		},
		"by a copy": func(e *editor) {
			e.write("new.md", text)
			e.settle("between")
			check(e.t, os.Remove(e.path("d/a.md")))
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, files{"d/a.md": text, "twin.md": text, "other.md": "Other."})
			e.count("scan")
			e.open("d/a.md", text)
			e.edit("d/a.md", change{Range: between(3, 0, 3, 0), Text: "Unsaved."})
			e.expect("d/a.md", repeated)
			rename(e)
			e.settle("after")
			if got := e.copiesOf("d/a.md"); got != "twin.md" || e.count("old mill") != 2 {
				t.Errorf("it is a copy of %q", got)
			}
		})
	}
}

func TestAfterARename(t *testing.T) {
	e := start(t, files{"a.md": passage, "twin.md": passage})
	e.count("scan")
	e.open("a.md", passage)
	e.expect("a.md", repeated)
	e.move("a.md", "new.md")
	e.settle("moved")
	e.open("new.md", passage)
	if got := e.copiesOf("new.md"); got != "twin.md" {
		t.Errorf("under its new name it is a copy of %q", got)
	}
	e.write("a.md", passage)
	e.settle("saved")
	if got := e.copiesOf("a.md"); got != "new.md twin.md" {
		t.Errorf("saved under its old name, it is a copy of %q", got)
	}
}

func TestWhatIsNoRename(t *testing.T) {
	e := start(t, files{"a.md": passage, "twin.md": passage})
	e.count("scan")
	e.open("a.md", passage)
	e.open("unsaved.md", passage)
	e.expect("unsaved.md", repeated)
	check(t, os.Remove(e.path("a.md")))
	e.settle("deleted")
	if got := e.copiesOf("a.md"); got != "twin.md unsaved.md" {
		t.Errorf("a deleted file is a copy of %q", got)
	}
	e.close("a.md")
	e.write("new.md", passage)
	e.settle("written")
	if got := e.copiesOf("unsaved.md"); got != "new.md twin.md" {
		t.Errorf("a file that was never saved is a copy of %q", got)
	}
}

func TestAnIgnoredFileIsCheckedByItself(t *testing.T) {
	e := start(t, files{".gitignore": "notes*\n", "a.md": passage})
	e.count("scan")
	e.open("a.md", passage)
	e.open("notes2.md", passage)
	e.open("notes.md", passage+"\n\nGo to to bed.\n\n")
	e.expect("notes.md", doubled)
	e.edit("notes.md", change{Range: between(4, 0, 4, 0), Text: passage})
	related := e.expect("notes.md", repeated, doubled, repeated)[0].RelatedInformation
	if len(related) != 1 || related[0].Location.URI != e.uri("notes.md") {
		t.Errorf("related: %+v", related)
	}
	if e.copiesOf("a.md")+e.copiesOf("notes2.md") != "" {
		t.Error("other files are copies of it")
	}
	var actions []action
	if e.call("textDocument/codeAction", e.actionParams("notes.md", between(2, 4, 2, 4)), &actions); len(actions) == 0 {
		t.Error("no fix")
	}
	e.open(".git/COMMIT_EDITMSG", "Mend the the fault\n\n"+passage)
	e.expect(".git/COMMIT_EDITMSG", doubled)
	e.write(".gitignore", "")
	e.expect("a.md", repeated)
}

func TestFileStatus(t *testing.T) {
	const text = "Go to to bed."
	e := start(t, files{
		".gitignore":    "notes/\n",
		".refrain.toml": "exclude = [\"old/\"]\nmax-file-size = 100\n",
		"closed.rst":    text,
		"image.md":      "\x00\x01",
	})
	expect := func(name, reason, format string) {
		t.Helper()
		var got struct {
			Checked        bool
			Reason, Format string
		}
		e.command("refrain.fileStatus", object{"uri": e.uri(name)}, &got)
		if got.Checked != (reason == "") || !strings.HasPrefix(got.Reason, reason) || got.Format != format {
			t.Errorf("%s: %+v, want %q and %q", name, got, reason, format)
		}
	}
	for _, c := range []struct{ name, text, reason, format string }{
		{"a.md", text, "", "markdown"},
		{"notes/a.md", text, "", "markdown"},
		{"old/a.md", text, "excluded by .refrain.toml", "markdown"},
		{"notes/old/a.md", text, "excluded by .refrain.toml", "markdown"},
		{"vendor/a.md", text, "muted", "markdown"},
		{"a.csv", text, "muted", "data"},
		{"big.md", text + passage, "larger than the limit", "markdown"},
		{"git:/a.md", text, "a view", "markdown"},
	} {
		e.open(c.name, c.text)
		expect(c.name, c.reason, c.format)
		if c.reason == "" {
			e.expect(c.name, doubled)
		} else {
			e.expect(c.name)
		}
	}
	expect("closed.rst", "", "rst")
	expect("image.md", "binary", "")
	expect("notes/closed.md", "ignored by git", "")
	expect("missing.md", "not a file", "")
	e.configure(object{"include": []string{"*.rst"}})
	expect("a.md", "not included by the editor's settings", "markdown")
	e.expect("a.md")
	err := e.try("workspace/executeCommand", lspclient.Command("refrain.fileStatus", object{}), nil)
	if codeOf(err) != -32602 {
		t.Errorf("without a uri: %v", err)
	}
}
