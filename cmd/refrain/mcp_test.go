//go:build unix

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	refunds = "You may return any unused item within 30 days of delivery, and we will refund the full price " +
		"to the card that paid for it, less the cost of postage.\n"
	hours = "The workshop opens at nine on weekdays and closes at six, except in August, when the whole staff " +
		"is away and orders wait until the first Monday of September.\n"
)

var shorterRefunds = strings.Replace(refunds, "30", "14", 1)

type arguments = map[string]any

// An answer has the fields that the tools share with the command line.
type answer struct {
	Total       int
	Occurrences []report.Place
	Findings    []report.FindingJSON
}

type mcpSession struct {
	*mcp.ClientSession
	t *testing.T
}

func runGit(t *testing.T, args ...string) {
	t.Helper()
	cmd := exec.Command("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
	cmd.Args = append(cmd.Args, args...)
	cmd.Env = append(os.Environ(), "GIT_CONFIG_GLOBAL="+os.DevNull)
	cmd.Stderr = t.Output()
	must(t, cmd.Run())
}

func save(t *testing.T, path, content string) {
	t.Helper()
	must(t, errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(content), 0o644)))
}

// enterShop makes a repository in which two files share a passage.
func enterShop(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "docs/faq.md", "# Questions\n\n"+refunds)
	save(t, "guide.md", "# Guide\n\n"+refunds)
	save(t, "hours.md", hours)
	runGit(t, "init", "-q")
	runGit(t, "add", ".")
	runGit(t, "commit", "-qm", "Open the shop")
}

func connect(t *testing.T, args ...string) mcpSession {
	t.Helper()
	transport := &mcp.CommandTransport{Command: exec.Command("refrain", append([]string{"mcp"}, args...)...)}
	session, err := mcp.NewClient(&mcp.Implementation{Name: "test"}, nil).Connect(t.Context(), transport, nil)
	must(t, err)
	t.Cleanup(func() { must(t, session.Close()) })
	return mcpSession{session, t}
}

// text returns a result, or a tool error, as a model reads it.
func (s mcpSession) text(tool string, args arguments) (text string, failed bool) {
	result, err := s.CallTool(s.t.Context(), &mcp.CallToolParams{Name: tool, Arguments: args})
	if err != nil {
		s.t.Errorf("%s: %v", tool, err)
		return "", true
	}
	return result.Content[0].(*mcp.TextContent).Text, result.IsError
}

func (s mcpSession) call(tool string, args arguments) (a answer) {
	s.t.Helper()
	if text, failed := s.text(tool, args); failed || json.Unmarshal([]byte(text), &a) != nil {
		s.t.Errorf("%s: %s", tool, text)
	}
	return a
}

func (s mcpSession) says(tool string, args arguments, fails bool, wanted ...string) {
	s.t.Helper()
	text, failed := s.text(tool, args)
	if failed != fails || slices.ContainsFunc(wanted, func(part string) bool { return !strings.Contains(text, part) }) {
		s.t.Errorf("%s: want %q, and an error to be %v; got %.2000s", tool, wanted, fails, text)
	}
}

func printed(t *testing.T, args ...string) (a answer) {
	t.Helper()
	must(t, json.Unmarshal([]byte(output(t, append(args, "--format", "json")...)), &a))
	if a.Total == 0 {
		a.Total = len(a.Findings)
	}
	return a
}

func sameAnswer(t *testing.T, got, want answer) {
	t.Helper()
	if want.Total == 0 || !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestMCPAnswersAsTheCommandLine(t *testing.T) {
	enterShop(t)
	s := connect(t)
	save(t, "guide.md", "# The the guide\n\n"+shorterRefunds)
	save(t, "more.md", hours+"\nA pale moon rose. She saw that a pale moon rose. Then a pale moon rose again.\n")
	sameAnswer(t, s.call("review_change", nil), printed(t, "review"))
	sameAnswer(t, s.call("list_repeats", nil), printed(t, "check", "--top", "20"))
	sameAnswer(t, s.call("list_repeats", arguments{"limit": 1}), printed(t, "check", "--top", "1"))
	sameAnswer(t, s.call("find_occurrences", arguments{"text": "Unused, item", "limit": 1}),
		printed(t, "find", "unused item", "--limit", "1"))
	sameAnswer(t, s.call("find_occurrences", arguments{"text": "ry, a", "exact": true}), printed(t, "find", "--exact", "ry, a"))
	s.says("review_change", nil, false, `"text":"30"`, `"context":"You may return any unused item within 30 days`)
	s.says("list_repeats", arguments{"path": "docs"}, false, `"total":1`, `"differences":[{"here":{`)

	runGit(t, "add", ".")
	runGit(t, "commit", "-qm", "Shorten refunds")
	s.says("review_change", nil, false, `"total":0`, `"findings":[]`)
	sameAnswer(t, s.call("review_change", arguments{"base": "HEAD~1"}), printed(t, "review", "HEAD~1"))
	// That base is forgotten again.
	s.says("check_text", arguments{"path": "docs/faq.md", "text": refunds}, false, `"total":1`, "drifted-copy")
}

func TestMCPChecksATextAndLeavesNoTrace(t *testing.T) {
	enterShop(t)
	s := connect(t)
	before := s.call("list_repeats", nil)
	var calls sync.WaitGroup
	for range 5 {
		for _, c := range []struct{ path, text, want string }{
			{"hours.md", hours, `"total":0`},
			{"hours.md", "Open open daily.", `"rule":"doubled-word"`},
			{"new/hours.md", hours, `"message":"29 words also appear in hours.md:1"`},
			{"", "\ufeff" + strings.ReplaceAll(hours, ", ", ",\r\n"), `"path":"-"`},
			{"guide.md", shorterRefunds, `"edits":[{"from":"30","to":"14"}]`},
			{"guide.md", refunds, `"known":true`},
			{"guide.md", "", `"total":0`},
		} {
			calls.Go(func() { s.says("check_text", arguments{"path": c.path, "text": c.text}, false, c.want) })
		}
		calls.Go(func() { s.says("find_occurrences", arguments{"text": "workshop"}, false, `"total":1`) })
		calls.Go(func() { s.says("review_change", nil, false, `"total":0`) })
	}
	calls.Wait()
	sameAnswer(t, s.call("list_repeats", nil), before)
	if status, err := exec.Command("git", "status", "--porcelain", "--ignored").Output(); err != nil || len(status) > 0 {
		t.Errorf("the folder changed: %s %v", status, err)
	}
	tried := s.call("check_text", arguments{"path": "guide.md", "text": shorterRefunds})
	save(t, "guide.md", shorterRefunds)
	sameAnswer(t, tried, printed(t, "review"))
}

func TestMCPSeesEachEditAtOnce(t *testing.T) {
	for _, system := range []string{"linux", "windows"} { // the second watches nothing
		t.Run(system, func(t *testing.T) {
			t.Setenv("REFRAIN_WATCH_AS", system)
			enterShop(t)
			s := connect(t)
			// All writes bear one time, as they do within a tick of the clock. It stays recent however slow the test is.
			tick := time.Now().Add(time.Hour)
			for i := range 5 {
				word := fmt.Sprint("word", i)
				save(t, "hours.md", word)
				must(t, os.Chtimes("hours.md", tick, tick))
				must(t, os.RemoveAll("new"))
				save(t, "new/deep/"+word+".md", word)
				s.says("find_occurrences", arguments{"text": word}, false, `"total":2`)
				s.says("find_occurrences", arguments{"text": "word", "exact": true}, false, `"total":2`)
			}
		})
	}
}

func TestMCPFollowsTheSettings(t *testing.T) {
	enterShop(t)
	s := connect(t)
	save(t, ".refrain.toml", "min-words = 'many'")
	s.says("list_repeats", nil, true, ".refrain.toml", "min-words")
	save(t, ".refrain.toml", "rules = ['doubled-word']\nexclude = ['drafts/**']\nmax-results = 2")
	s.says("list_repeats", nil, false, `"total":0`)
	s.says("check_text", arguments{"path": "guide.md", "text": shorterRefunds}, false, "missed-edit")
	s.says("check_text", arguments{"path": "drafts/a.md", "text": "the the"}, false, `"total":0`, "excluded by")
	if a := s.call("find_occurrences", arguments{"text": "the", "limit": 0}); len(a.Occurrences) != 2 || a.Total <= 2 {
		t.Errorf("max-results does not cap %+v", a)
	}
}

func TestMCPKeepsThePlaceAskedAboutAmongMany(t *testing.T) {
	t.Chdir(t.TempDir())
	for i := range 60 {
		save(t, fmt.Sprintf("a%d.md", i), hours)
	}
	s := connect(t)
	s.says("check_text", arguments{"path": "z.md", "text": hours}, false, `"count":61`, `"occurrence":50`, `"path":"z.md"`)
	s.says("review_change", nil, true, "repository")
}

func TestMCPStaysInItsFolder(t *testing.T) {
	enterShop(t)
	top, err := os.Getwd()
	must(t, err)
	must(t, os.Symlink("../hours.md", "docs/linked.md"))
	must(t, os.Symlink("..", "docs/up"))
	must(t, os.Symlink("../missing.md", "docs/broken.md"))
	must(t, os.Symlink("faq.md", "docs/alias.md"))
	save(t, "docs/faq.md", shorterRefunds)
	s := connect(t, "docs")
	for _, path := range []string{
		"..", "../guide.md", "a/../../guide.md", top + "/guide.md", top + "/docs2/a.md",
		"linked.md", "up/guide.md", "up/new/a.md", "broken.md",
	} {
		s.says("check_text", arguments{"path": path, "text": hours}, true, "outside the workspace")
		s.says("list_repeats", arguments{"path": path}, true, "outside the workspace")
	}
	for _, path := range []string{top + "/docs/faq.md", "alias.md", "./a/../faq.md"} {
		s.says("check_text", arguments{"path": path, "text": shorterRefunds}, false, `"total":0`)
	}
	s.says("find_occurrences", arguments{"text": "workshop"}, false, `"total":0`)
	s.says("check_text", arguments{"text": hours}, false, `"total":0`)
	s.says("review_change", nil, false, `"total":0`, "1 changed file")

	must(t, os.Symlink("../hours.md", "docs/.refrain.toml"))
	save(t, ".refrain.toml", "workshop = 1")
	if text, failed := s.text("list_repeats", nil); !failed || strings.Contains(text, "workshop") || strings.Contains(text, top) {
		t.Errorf("bad settings outside the folder gave: %s", text)
	}
}

func TestMCPRefusesBadArguments(t *testing.T) {
	enterShop(t)
	s := connect(t)
	huge := strings.Repeat("é\n", 6<<20)
	for _, c := range []struct {
		tool string
		args arguments
		want string
	}{
		{"find_occurrences", nil, "text"},
		{"find_occurrences", arguments{"text": ""}, "empty"},
		{"find_occurrences", arguments{"text": "?!"}, "exact"},
		{"find_occurrences", arguments{"text": 3}, "string"},
		{"find_occurrences", arguments{"text": "a", "limit": -1}, "limit"},
		{"find_occurrences", arguments{"text": "a", "regex": true}, "regex"},
		{"check_text", arguments{"text": huge}, "4 MiB"},
		{"check_text", arguments{"text": "a", "path": "docs"}, "is a folder"},
		{"check_text", arguments{"text": "a", "path": "guide.md/a.md"}, "not a folder"},
		{"check_text", arguments{"text": "a", "path": "a\x00"}, "NUL"},
		{"review_change", arguments{"base": "nowhere"}, `"nowhere"`},
		{"review_change", arguments{"base": "--all"}, "--all"},
		{"list_repeats", arguments{"path": "nowhere"}, "no such file"},
		{"list_repeats", arguments{"limit": 1.5}, "limit"},
	} {
		s.says(c.tool, c.args, true, c.want)
	}
	s.says("list_repeats", arguments{"path": nil, "limit": nil}, false, `"total":1`)
}

func TestMCPAnswersAllItsInputAndExits(t *testing.T) {
	enterShop(t)
	cmd := exec.Command("refrain", "mcp")
	cmd.Stdin = strings.NewReader(`not JSON
{"id":1}

{"jsonrpc":"2.0","id":2,"method":"initialize","params":{"protocolVersion":"2025-06-18","capabilities":{},"clientInfo":{"name":"test","version":"1"}}}
{"jsonrpc":"2.0","method":"notifications/initialized"}
{"jsonrpc":"2.0","id":3,"method":"tools/call","params":{"name":"list_repeats"}}`)
	out, err := cmd.Output()
	must(t, err)
	lines := strings.Split(strings.TrimSpace(string(out)), "\n")
	for i, want := range []string{"-32700", "-32600", `"serverInfo"`, `"total":1`} {
		if len(lines) != 4 || !json.Valid([]byte(lines[i])) || !strings.Contains(lines[i], want) {
			t.Fatalf("line %d lacks %s:\n%s", i+1, want, out)
		}
	}
}
