package lsp_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"
)

func startBasic(t *testing.T, content files) *editor {
	e := newEditor(t, content)
	e.basic = true
	e.apply = object{"applied": true}
	offer := e.launch().initialize(`{"capabilities": {"workspace": {"applyEdit": true}}}`)
	if offer["codeActionProvider"] != true {
		t.Errorf("code actions are offered as %v", offer["codeActionProvider"])
	}
	e.count("scan")
	return e
}

type command struct {
	Title     string `json:"title"`
	Command   string `json:"command"`
	Arguments []any  `json:"arguments"`
}

func (e *editor) fixCommands(in *span) (commands []command) {
	e.t.Helper()
	e.call("textDocument/codeAction", e.actionParams("a.md", in), &commands)
	return commands
}

// applied returns the edits that the server last asked for in a file.
func (e *editor) applied(name string) []textEdit {
	e.t.Helper()
	e.hear("workspace/applyEdit", "")
	requests := e.messages("workspace/applyEdit", "")
	var params action
	check(e.t, json.Unmarshal([]byte(requests[len(requests)-1]), &params))
	return params.Edit.Changes[e.uri(name)]
}

func TestFixesAreCommandsWithoutLiterals(t *testing.T) {
	const text = "Go to to bed, and to to sleep."
	e := startBasic(t, nil)
	e.open("a.md", text)
	second := e.fixCommands(between(0, 0, 1, 0))[1]
	e.call("workspace/executeCommand", second, nil)
	if got := apply(text, e.applied("a.md")...); got != "Go to to bed, and to sleep." {
		t.Errorf("%+v makes %q", second, got)
	}

	e.mu.Lock()
	e.apply = object{"applied": false}
	e.mu.Unlock()
	if err := e.try("workspace/executeCommand", second, nil); codeOf(err) != -32803 {
		t.Errorf("after the editor's refusal: %v", err)
	}
	e.edit("a.md", change{Range: between(1, 0, 1, 0), Text: " More."})
	err := e.try("workspace/executeCommand", second, nil)
	if !strings.Contains(fmt.Sprint(err), "has changed") || len(e.messages("workspace/applyEdit", "")) != 2 {
		t.Errorf("after an edit: %v", err)
	}
}

func TestAFixCommandEditsOtherFilesAsTheyAreThen(t *testing.T) {
	newer := strings.Replace(passage, "forty", "fifty", 1)
	e := startBasic(t, files{"b.md": passage})
	e.open("a.md", newer)
	wording := e.fixCommands(between(0, 3, 0, 3))[0]
	e.open("b.md", "Title\n\n"+passage)
	e.call("workspace/executeCommand", wording, nil)
	if got := apply("Title\n\n"+passage, e.applied("b.md")...); got != "Title\n\n"+newer {
		t.Errorf("b.md becomes %q", got)
	}
}

func TestOtherPlacesAreInTheMessageWithoutRelatedInformation(t *testing.T) {
	e := startBasic(t, files{"b.md": passage})
	e.open("a.md", passage)
	if d := e.expect("a.md", repeated)[0]; d.RelatedInformation != nil || strings.Count(d.Message, "b.md:1") != 1 {
		t.Errorf("got %+v", d)
	}
	e.open("sub/c.md", "Title\n\n"+passage)
	e.edit("a.md", change{Text: passage + "\n\nBetween.\n\n" + passage})
	d := e.expect("a.md", repeated, repeated)[0]
	if d.RelatedInformation != nil || !strings.HasSuffix(d.Message, "(elsewhere: line 5, b.md:1, sub/c.md:3)") {
		t.Errorf("got %+v", d)
	}
}

func TestCompletionWithoutDynamicRegistration(t *testing.T) {
	off := newEditor(t, nil).launch()
	if offer := off.initialize()["completionProvider"]; offer != nil {
		t.Errorf("offered while off: %v", offer)
	}
	off.configure(object{"completion": true})
	off.hear("window/showMessage", "restart")

	inFile := newEditor(t, files{".refrain.toml": "completion = true\n"}).launch().initialize()
	inOptions := newEditor(t, nil).launch().initialize(`{"initializationOptions": {"settings": {"completion": true}}}`)
	if inFile["completionProvider"] == nil || inOptions["completionProvider"] == nil {
		t.Errorf("not offered while on: %v, %v", inFile, inOptions)
	}
}
