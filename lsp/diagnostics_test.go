package lsp_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

func TestTypingACopy(t *testing.T) {
	e := start(t, files{"b.md": "# B\n\n" + passage + ".\n"})
	e.open("a.md", "Start.\n\n")
	e.expect("a.md")
	for i, letter := range passage {
		e.edit("a.md", change{Range: between(2, i, 2, i), Text: string(letter)})
	}
	d := e.expect("a.md", repeated)[0]
	whole := *between(2, 0, 2, len(passage))
	if d.Source != "refrain" || d.Severity != 3 || d.Range != whole {
		t.Errorf("got %+v", d)
	}
	if len(d.RelatedInformation) != 1 || d.RelatedInformation[0].Location != (location{e.uri("b.md"), whole}) {
		t.Errorf("related: %+v", d.RelatedInformation)
	}
	e.edit("a.md", change{Range: &whole})
	e.expect("a.md")
}

func TestPositions(t *testing.T) {
	for _, c := range []struct {
		offered, text string
		want          *span
	}{
		{`[]`, "😀 to to", between(0, 3, 0, 8)},
		{`["utf-8", "utf-16"]`, "😀 to to", between(0, 3, 0, 8)},
		{`["utf-8"]`, "😀 to to", between(0, 5, 0, 10)},
		{`["utf-32"]`, "😀 to to", between(0, 2, 0, 7)},
		{`[]`, "one\rto to", between(1, 0, 1, 5)},
		{`[]`, "one\r\nto to", between(1, 0, 1, 5)},
	} {
		e := start(t, nil, `{"capabilities": {"general": {"positionEncodings": `+c.offered+`}}}`)
		e.open("a.md", c.text)
		if d := e.expect("a.md", doubled)[0]; d.Range != *c.want || d.Severity != 2 {
			t.Errorf("%s %q: got %+v, want %v", c.offered, c.text, d, *c.want)
		}
		end := c.want.End
		e.edit("a.md", change{Range: between(end.Line, end.Character-2, end.Line, end.Character-1), Text: "g"})
		if e.expect("a.md"); e.count("to go") != 1 {
			t.Errorf("%s %q: the edit landed elsewhere", c.offered, c.text)
		}
	}
}

func TestPlacesInClosedFiles(t *testing.T) {
	utf16 := "\xff\xfe"
	for _, c := range "x\r\n" + passage {
		utf16 += string([]byte{byte(c), 0})
	}
	e := start(t, files{"b.md": "\ufeffé😀 = 1; " + passage, "c.md": utf16})
	e.count("scan")
	e.open("a.md", passage)
	related := e.expect("a.md", repeated)[0].RelatedInformation
	if len(related) != 2 || related[0].Location.Range != *between(0, 9, 0, 9+len(passage)) ||
		related[1].Location.Range != *between(1, 0, 1, len(passage)) {
		t.Errorf("got %+v", related)
	}
}

func TestOtherOpenDocumentsFollow(t *testing.T) {
	e := start(t, files{"b.md": "Saved text."})
	e.open("a.md", passage)
	e.open("b.md", passage)
	e.expect("a.md", repeated)
	e.edit("b.md", change{Range: between(0, 0, 0, 0), Text: "Title\n\n"})
	e.until(func() string {
		at := e.expect("a.md", repeated)[0].RelatedInformation[0].Location.Range
		return unless(at.Start.Line == 2, "the related place is still at %v", at)
	})
	e.close("b.md")
	e.expect("a.md")
	e.expect("b.md")
}

func TestDiagnosticsLeftOut(t *testing.T) {
	e := start(t, nil, `{"initializationOptions": {"settings": {"maxDiagnostics": 2}}}`)
	e.open("a.md", "Go to to bed. Sit in in here. Lie on on it. Be at at home. Out of of tea.")
	if last := e.expect("a.md", doubled, doubled)[1]; !strings.Contains(last.Message, "3 more") {
		t.Errorf("the last message is %q", last.Message)
	}
	e.hear("window/showMessage", "max-diagnostics")
}

func TestACutSearchIsAnnounced(t *testing.T) {
	shorter, fibonacci := "alpha\n\n", "alpha\n\nbeta\n\n"
	for range 12 {
		shorter, fibonacci = fibonacci, fibonacci+shorter
	}
	e := start(t, nil)
	e.open("a.txt", fibonacci)
	e.hear("window/showMessage", "cut short in a.txt")
}

func TestManyCopies(t *testing.T) {
	content := files{}
	for i := range 300 {
		content[fmt.Sprintf("%d.md", i)] = passage
	}
	e := start(t, content)
	e.count("scan")
	e.open("a.md", passage)
	related := e.expect("a.md", repeated)[0].RelatedInformation
	if want := fmt.Sprintf("%d more places", 300-len(related)); len(related) > 50 ||
		!strings.Contains(related[len(related)-1].Message, want) {
		t.Errorf("%d related places, ending in %+v", len(related), related[len(related)-1])
	}
}

func TestTwoSpellingsAreOneDocument(t *testing.T) {
	e := start(t, nil)
	const first, second = "file:///C:/w/a.md", "file:///c%3A/w/a.md"
	e.open(first, passage+" to to")
	e.expect(first, doubled)
	e.open(second, passage+" to to")
	e.expect(second, doubled)
	e.expect(first)
	check(t, e.Change(first, 2, change{Text: passage}))
	e.versions[second] = 2
	e.expect(second)
}

func TestAnswersInTheClientsSpelling(t *testing.T) {
	e := newEditor(t, files{"a+(b)/closed file.md": passage}).launch()
	root := lspclient.URI(e.root) + "/a+(b)"
	e.initialize(fmt.Sprintf(`{"rootUri": %q}`, root))
	open := root + "/x@[1],.md"
	e.open(open, passage)
	closed := root + "/closed%20file.md"
	if got := e.expect(open, repeated)[0].RelatedInformation[0].Location.URI; got != closed {
		t.Errorf("related to %s, want %s", got, closed)
	}
	var places []location
	e.call("textDocument/references", e.at(open, 0, 1), &places)
	if len(places) != 2 || places[0].URI != closed || places[1].URI != open {
		t.Errorf("references: %v", places)
	}
}

func TestUntitledAndViews(t *testing.T) {
	e := start(t, files{"a.md": passage})
	e.count("scan")
	view := "git:" + strings.TrimPrefix(e.uri("a.md"), "file://") + "?%7B%22ref%22%3A%22HEAD%22%7D"
	e.open(view, passage)
	e.open("a.md", passage)
	e.expect(view)
	e.expect("a.md")
	for _, nameless := range []string{"untitled:Untitled-1", "file://"} {
		e.open(nameless, passage)
		e.expect(nameless, repeated)
		if related := e.expect("a.md", repeated)[0].RelatedInformation; len(related) != 1 ||
			related[0].Location.URI != nameless {
			t.Errorf("related: %+v", related)
		}
		e.close(nameless)
		e.expect("a.md")
	}
}

const pulling = `{"capabilities": {"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}}}`

type pulled struct {
	Kind, ResultID string
	Items          []diagnostic
}

func (e *editor) pull(previous string) (report pulled) {
	e.t.Helper()
	params := lspclient.Document(e.uri("a.md"))
	params["previousResultId"] = previous
	e.call("textDocument/diagnostic", params, &report)
	return report
}

func TestPullDiagnostics(t *testing.T) {
	e := newEditor(t, files{"b.md": passage}).launch()
	if e.initialize(pulling)["diagnosticProvider"] == nil {
		t.Error("pulling is not offered")
	}
	e.count("scan")
	e.open("a.md", passage)
	first := e.pull("")
	if first.Kind != "full" || len(first.Items) != 1 || first.Items[0].Code != repeated {
		t.Fatalf("got %+v", first)
	}
	if again := e.pull(first.ResultID); again.Kind != "unchanged" || again.ResultID != first.ResultID {
		t.Errorf("got %+v", again)
	}
	check(t, os.Remove(e.path("b.md")))
	e.hear("workspace/diagnostic/refresh", "")
	if last := e.pull(first.ResultID); last.Kind != "full" || last.Items == nil || len(last.Items) > 0 {
		t.Errorf("got %+v", last)
	}
	if p, pushed := e.latest("a.md"); pushed {
		t.Errorf("also pushed %+v", p)
	}
}

func TestLensesOfAPullingClientFollowOtherDocuments(t *testing.T) {
	e := start(t, nil, `{"capabilities": {"textDocument": {"diagnostic": {}},
		"workspace": {"diagnostics": {"refreshSupport": true}, "codeLens": {"refreshSupport": true}}}}`)
	const refresh = "workspace/codeLens/refresh"
	e.open("a.md", passage)
	e.open("b.md", "")
	for _, text := range []string{passage, "", passage, ""} {
		before := len(e.messages(refresh, ""))
		e.edit("b.md", change{Text: text})
		e.until(func() string { return unless(len(e.messages(refresh, "")) > before, "no refresh") })
	}
}

func TestClientWithoutRefreshIsPushedToUntilItPulls(t *testing.T) {
	e := newEditor(t, nil).launch()
	if e.initialize(`{"capabilities": {"textDocument": {"diagnostic": {}}}}`)["diagnosticProvider"] != nil {
		t.Error("pulling is offered")
	}
	e.open("a.md", "Go to to bed.")
	e.expect("a.md", doubled)
	if report := e.pull(""); len(report.Items) != 1 {
		t.Errorf("got %+v", report)
	}
	e.expect("a.md")
}

func TestReportClosedFiles(t *testing.T) {
	e := start(t, files{"a.md": passage, "b.md": passage}, pulling)
	e.configure(object{"reportClosedFiles": true})
	e.expect("a.md", repeated)
	e.open("a.md", passage)
	e.expect("a.md") // it is pulled now
	e.expect("b.md", repeated)
	e.close("a.md")
	e.expect("a.md", repeated)
	e.write("b.md", "Go to to bed.")
	e.expect("a.md")
	e.expect("b.md", doubled)
	e.configure(object{})
	e.expect("b.md")
}
