package lsp_test

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

type textEdit struct {
	Range                 span
	NewText, AnnotationID string
}

type action struct {
	Title, Kind string
	IsPreferred bool
	Diagnostics []diagnostic
	Disabled    struct{ Reason string }
	Command     command
	Edit        struct {
		ChangeAnnotations map[string]struct {
			Label, Description string
			NeedsConfirmation  bool
		}
		Changes         map[string][]textEdit
		DocumentChanges []struct {
			TextDocument struct {
				URI     string
				Version json.RawMessage
			}
			Edits []textEdit
		}
	}
}

func (e *editor) actionParams(name string, in *span, only ...string) object {
	params := lspclient.Document(e.uri(name))
	params["range"], params["context"] = in, object{"diagnostics": []any{}, "only": only}
	return params
}

func (e *editor) actions(in *span, only ...string) (actions []action) {
	e.t.Helper()
	e.call("textDocument/codeAction", e.actionParams("a.md", in, only...), &actions)
	return actions
}

// positionOf counts lines and UTF-16 units the slow way.
func positionOf(text string, offset int) position {
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text[:offset]), "\n")
	return position{Line: len(lines) - 1, Character: len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func offsetOf(text string, p position) int {
	for offset := range text {
		if positionOf(text, offset) == p && (offset == 0 || text[offset-1:offset+1] != "\r\n") {
			return offset
		}
	}
	return len(text)
}

func apply(text string, edits ...textEdit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b textEdit) int {
		return cmp.Compare(offsetOf(text, a.Range.Start), offsetOf(text, b.Range.Start))
	})
	for _, edit := range slices.Backward(edits) {
		text = text[:offsetOf(text, edit.Range.Start)] + edit.NewText + text[offsetOf(text, edit.Range.End):]
	}
	return text
}

const versioned = `{"capabilities": {"workspace": {"workspaceEdit": {"documentChanges": true}}}}`

func TestDoubledWordActions(t *testing.T) {
	const text = "Title\r\n\r\n😀 Fill the kettle kettle.\r\n"
	e := start(t, nil, versioned)
	e.open("a.md", "")
	e.edit("a.md", change{Text: text})
	actions := e.actions(between(2, 14, 2, 14))
	if len(actions) < 2 || !actions[0].IsPreferred || actions[0].Kind != "quickfix" {
		t.Fatalf("got %+v", actions)
	}
	removal := actions[0].Edit.DocumentChanges[0]
	if got := apply(text, removal.Edits...); got != "Title\r\n\r\n😀 Fill the kettle.\r\n" ||
		string(removal.TextDocument.Version) != "2" {
		t.Errorf("version %s becomes %q", removal.TextDocument.Version, got)
	}
	if others := e.actions(between(2, 14, 2, 14), "refactor"); len(others) > 0 {
		t.Errorf("refactorings: %+v", others)
	}
	suppressed := apply(text, actions[1].Edit.DocumentChanges[0].Edits...)
	if strings.Count(suppressed, "\n") != strings.Count(suppressed, "\r\n") ||
		!strings.Contains(suppressed, "refrain-ignore") {
		t.Errorf("suppressed: %q", suppressed)
	}
	e.edit("a.md", change{Text: suppressed})
	e.expect("a.md")
}

func TestPlainEditsForClientsWithoutVersions(t *testing.T) {
	e := start(t, nil)
	e.open("a.md", "Go to to bed.")
	edit := e.actions(between(0, 4, 0, 4))[0].Edit
	if got := apply("Go to to bed.", edit.Changes[e.uri("a.md")]...); got != "Go to bed." || edit.DocumentChanges != nil {
		t.Errorf("got %q from %+v", got, edit)
	}
}

// wording returns the last action that edits other files than a.md, which is the one for all copies.
func (e *editor) wording() (action, bool) {
	e.t.Helper()
	for _, a := range slices.Backward(e.actions(between(0, 3, 0, 3))) {
		if files := a.Edit.DocumentChanges; len(files) > 0 && files[0].TextDocument.URI != e.uri("a.md") {
			return a, true
		}
	}
	return action{}, false
}

func TestApplyWording(t *testing.T) {
	newer := strings.Replace(passage, "forty", "fifty", 1)
	e := start(t, files{"c.md": passage}, versioned)
	e.count("scan")
	e.open("a.md", newer)
	e.open("b.md", passage)
	a, _ := e.wording()
	var versions []string
	for _, file := range a.Edit.DocumentChanges {
		versions = append(versions, string(file.TextDocument.Version))
		if got := apply(passage, file.Edits...); got != newer {
			t.Errorf("%s becomes %q", file.TextDocument.URI, got)
		}
	}
	if !slices.Equal(versions, []string{"1", "null"}) {
		t.Errorf("versions %q", versions)
	}
}

func TestNoEditForAFileThatChangedOnDisk(t *testing.T) {
	e := start(t, files{"b.md": passage}, versioned)
	newer := strings.Replace(passage, "forty", "fifty", 1)
	e.open("a.md", newer)
	e.expect("a.md", drifted)
	moved := "A new first line.\n\n" + passage
	e.write("b.md", moved)
	// The watcher may or may not have told the server by now.
	if a, ok := e.wording(); ok {
		if got := apply(moved, a.Edit.DocumentChanges[0].Edits...); got != "A new first line.\n\n"+newer {
			t.Errorf("b.md becomes %q", got)
		}
	}
}

func TestAnOvertakenRequestGetsEditsForItsOwnVersion(t *testing.T) {
	e := start(t, nil, versioned)
	e.open("a.md", "Go to to bed.")
	for line := range 100 {
		_, reply := e.Request("textDocument/codeAction", e.actionParams("a.md", between(line, 4, line, 4)))
		e.edit("a.md", change{Range: between(0, 0, 0, 0), Text: "\n"})
		r := <-reply
		var actions []action
		check(t, cmp.Or(r.Err, json.Unmarshal(r.Result, &actions)))
		file := actions[0].Edit.DocumentChanges[0]
		if version, _ := json.Marshal(line + 1); string(file.TextDocument.Version) != string(version) ||
			file.Edits[0].Range.Start.Line != line {
			t.Fatalf("version %d was offered %+v", line+1, file)
		}
	}
}
