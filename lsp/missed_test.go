package lsp_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/internal/lspclient"
)

// The severities of diagnostics.
const (
	warning = iota + 2
	information
	hint
)

const (
	policy = "Customers may return any unopened item within 30 days for a full refund, provided they keep " +
		"the original receipt and bring it to our desk before closing time on weekdays."
	lanterns = "Lanterns hang along the river path, where herons wade at dusk and one last ferry ties up " +
		"beside a willow that nobody has pruned since its old miller moved inland."
	summing = `package a

func total(items []item, limit int) (sum int) {
	for i := 0; i < len(items); i++ {
		if items[i].price > limit {
			sum += items[i].price * items[i].count
		} else {
			sum -= discount(items[i], limit)
		}
	}
	return sum
}
`
	previews = `{"capabilities": {"workspace": {"workspaceEdit": {"documentChanges": true, "changeAnnotationSupport": {}}}}}`
)

var (
	twins     = files{"a.md": policy, "b.md": policy}
	fortnight = reworded("30", "14")
	// number is where the policy has its number.
	number = between(0, 46, 0, 48)
)

func reworded(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(policy) }

type listedGroup struct {
	Rule, Preview       string
	Known               bool
	Edits               []struct{ From, To string }
	Locations, Passages []location
}

func (e *editor) list(argument object) []listedGroup {
	e.t.Helper()
	var list struct{ Groups []listedGroup }
	e.command("refrain.listRepeats", argument, &list)
	return list.Groups
}

// brought describes the groups that are not known.
func (e *editor) brought() string {
	var all []string
	for _, g := range e.list(object{}) {
		if !g.Known {
			all = append(all, fmt.Sprint(g.Rule, g.Edits))
		}
	}
	return strings.Join(all, " ")
}

func TestWhatAChangeMisses(t *testing.T) {
	for _, c := range []struct {
		name         string
		base, change files // by default the twins; an empty text deletes its file
		want         string
	}{
		{"a number", nil, files{"a.md": fortnight}, "missed-edit[{30 14}]"},
		{"the first word", nil, files{"a.md": reworded("Customers", "Buyers")}, "missed-edit[{Customers Buyers}]"},
		{"a word put in", nil, files{"a.md": reworded("may ", "may not ")}, "missed-edit[{ not}]"},
		{"a word dropped", nil, files{"a.md": reworded("unopened ", "")}, "missed-edit[{unopened }]"},
		{"renamed at once", nil, files{"a.md": "", "z.md": fortnight}, "missed-edit[{30 14}]"},
		{"the same edit in both", nil, files{"a.md": fortnight, "b.md": fortnight}, ""},
		{"deleted", nil, files{"a.md": ""}, ""},
		{"moved", nil, files{"a.md": lanterns, "c.md": policy}, ""},
		{"wrapped", nil, files{"a.md": reworded("any ", "any\n")}, ""},
		{"a sentence after", nil, files{"a.md": policy + " Gift cards are never refunded."}, ""},
		{"pasted and adapted", nil, files{"c.md": fortnight}, "drifted-copy[]"},
		{
			"code", files{"a.go": summing, "b.go": summing},
			files{"a.go": strings.Replace(summing, "i < len", "i <= len", 1)}, "missed-edit[{< <=}]",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			if c.base == nil {
				c.base = twins
			}
			e := newRepository(t, c.base).scanned()
			for name, text := range c.change {
				if text == "" {
					check(t, os.Remove(e.path(name)))
				} else {
					e.open(name, cmp.Or(c.base[name], text))
					e.edit(name, change{Text: text})
					e.write(name, text)
				}
				e.notify("textDocument/didSave", lspclient.Document(e.uri(name)))
			}
			if got := e.brought(); got != c.want {
				t.Errorf("the list has %q, want %q", got, c.want)
			}
			for name := range e.versions {
				e.until(func() string {
					p, ok := e.latest(name)
					var loud []string
					for _, d := range p.Diagnostics {
						if d.Severity != hint {
							loud = append(loud, d.Code)
						}
					}
					rule, _, _ := strings.Cut(c.want, "[")
					current := ok && *p.Version == e.versions[name]
					return unless(current && strings.Join(loud, " ") == rule, "%s has %+v", name, p)
				})
			}
		})
	}
}

func TestTheWarningStandsAtBothPlacesUntilUndoneOrMended(t *testing.T) {
	e := newRepository(t, twins).scanned()
	e.open("a.md", policy)
	e.open("b.md", policy)
	both := func(rule string) { e.expect("a.md", rule); e.expect("b.md", rule) }
	e.edit("a.md", change{Range: number, Text: "14"})
	for name, other := range map[string]string{"a.md": "b.md", "b.md": "a.md"} {
		d := e.expect(name, missed)[0]
		if d.Severity != warning || d.Range != *number || d.Data.Known ||
			d.RelatedInformation[0].Location != (location{e.uri(other), *number}) {
			t.Errorf("%s has %+v", name, d)
		}
		var places []location
		e.call("textDocument/references", e.at(name, 0, 47), &places)
		if want := []location{{e.uri("a.md"), *number}, {e.uri("b.md"), *number}}; !slices.Equal(places, want) {
			t.Errorf("references from %s: %v", name, places)
		}
	}
	e.edit("a.md", change{Range: number, Text: "30"})
	both(repeated)
	e.edit("a.md", change{Range: number, Text: "14"})
	both(missed)
	e.edit("b.md", change{Range: number, Text: "14"})
	both(repeated)
}

func TestAMissedEditIsListedAndComparedWithItsPassages(t *testing.T) {
	e := newRepository(t, files{"a.md": policy, "b.md": policy, "c.md": lanterns, "d.md": lanterns}).scanned()
	e.open("b.md", fortnight)
	whole := *between(0, 0, 0, len(policy)-1)
	passages := []location{{e.uri("b.md"), whole}, {e.uri("a.md"), whole}}
	all, only := e.list(object{}), e.list(object{"rule": missed})
	if len(all) != 2 || all[0].Known == all[1].Known || len(only) != 1 || only[0].Rule != missed {
		t.Fatalf("all: %+v\nmissed: %+v", all, only)
	}
	if g := only[0]; g.Locations[0] != (location{e.uri("b.md"), *number}) || !slices.Equal(g.Passages, passages) ||
		!strings.HasPrefix(g.Preview, "Customers may") {
		t.Errorf("got %+v", g)
	}
	var shown struct{ Locations []location }
	e.command("refrain.showCopies", object{"uri": e.uri("b.md"), "position": position{Character: 3}}, &shown)
	if !slices.Equal(shown.Locations, passages) {
		t.Errorf("the copies are %v", shown)
	}
}

func TestTheFixCarriesOnlyTheEdit(t *testing.T) {
	wrapped := reworded("unopened ", "unopened\n", "30 days", "*30* days", "keep ", "``keep``\n")
	for _, c := range []struct{ base, now, file, twin, want string }{
		{policy, fortnight, "b.rst", wrapped, strings.Replace(wrapped, "30", "14", 1)},
		{
			reworded("Customers", "Note", "receipt", "reciept"), reworded("Customers", "Note"),
			"b.md", reworded("Customers", "Tag", "receipt", "reciept"), reworded("Customers", "Tag"),
		},
	} {
		e := newRepository(t, files{"a.md": c.base, c.file: c.twin}).scanned()
		e.open("a.md", c.now)
		fix := e.actions(&e.expect("a.md", missed)[0].Range)[0]
		got := apply(c.twin, fix.Edit.Changes[e.uri(c.file)]...)
		if got != c.want || !strings.Contains(fix.Title, c.file) {
			t.Errorf("%q makes %q", fix.Title, got)
		}
	}
}

func TestAFixOfAnotherCopyAsksForAPreview(t *testing.T) {
	e := newRepository(t, files{"a.md": policy, "b.md": policy, "c.md": policy}).scanned(previews)
	e.open("a.md", fortnight)
	e.open("c.md", policy)
	asked := func(name string) (all []string) {
		var actions []action
		e.call("textDocument/codeAction", e.actionParams(name, number), &actions)
		for _, a := range actions {
			for _, file := range a.Edit.DocumentChanges {
				if note := a.Edit.ChangeAnnotations[file.Edits[0].AnnotationID]; note.NeedsConfirmation {
					all = append(all, note.Label+" / "+note.Description)
				}
			}
		}
		return all
	}
	const title, reads = `Change "30" to "14" in `, ":1 will read “…any unopened item within 14 days for a full refund,…”"
	inAll := []string{title + "all 2 copies: b.md, c.md / b.md" + reads, title + "all 2 copies: b.md, c.md / c.md" + reads}
	inEach := []string{title + "b.md:1 / b.md" + reads, title + "c.md:1 / c.md" + reads}
	if got := asked("a.md"); !slices.Equal(got, append(inEach, inAll...)) {
		t.Errorf("at the edit: %q", got)
	}
	if got := asked("c.md"); !slices.Equal(got, inAll) {
		t.Errorf("at a twin, whose own fix is in plain sight: %q", got)
	}
}

func TestARefusedFixSaysWhy(t *testing.T) {
	const explanation = `Cannot add "help" in b.rst:1: `
	first := func(basic bool, params ...string) (*editor, json.RawMessage) {
		e := newRepository(t, files{"a.md": policy, "b.rst": policy})
		e.basic = basic
		e.scanned(params...).open("a.md", reworded("our ", "our `help` "))
		var offered []json.RawMessage
		e.call("textDocument/codeAction", e.actionParams("a.md", &e.expect("a.md", missed)[0].Range), &offered)
		if strings.Contains(string(offered[0]), `"edit"`) {
			t.Errorf("got %s", offered[0])
		}
		return e, offered[0]
	}
	var disabled, literal action
	_, raw := first(false,
		`{"capabilities": {"textDocument": {"codeAction": {"codeActionLiteralSupport": {}, "disabledSupport": true}}}}`)
	if check(t, json.Unmarshal(raw, &disabled)); !strings.HasPrefix(disabled.Disabled.Reason, explanation) {
		t.Errorf("with disabled actions: %s", raw)
	}

	e, raw := first(false)
	if check(t, json.Unmarshal(raw, &literal)); !strings.HasPrefix(literal.Title, explanation) {
		t.Errorf("without them: %s", raw)
	}
	e.call("workspace/executeCommand", literal.Command, nil)
	e.hear("window/showMessage", "Cannot add")

	e, raw = first(true)
	e.call("workspace/executeCommand", raw, nil)
	e.hear("window/showMessage", "Cannot add")
}

func TestOldCopiesAreQuietAndAPasteStandsOut(t *testing.T) {
	e := newRepository(t, files{"a.md": policy, "b.md": policy, "c.md": lanterns}).scanned()
	e.open("a.md", policy+"\n\n"+lanterns)
	for _, c := range []struct{ setting, want string }{
		{"information", "[3 true 3 false] 2"}, {"off", "[3 false] 1"}, {"hint", "[4 true 3 false] 1"},
	} {
		e.configure(object{"knownCopies": c.setting})
		e.until(func() string {
			p, _ := e.latest("a.md")
			var seen, lenses []any
			for _, d := range p.Diagnostics {
				seen = append(seen, d.Severity, d.Data.Known)
			}
			e.call("textDocument/codeLens", lspclient.Document(e.uri("a.md")), &lenses)
			got := fmt.Sprint(seen, len(lenses))
			return unless(got == c.want, "%s: severities, known and lenses are %s, want %s", c.setting, got, c.want)
		})
	}
	if echoed := e.actions(number)[0].Diagnostics[0]; !echoed.Data.Known || echoed.Severity != hint {
		t.Errorf("an action echoes %+v", echoed)
	}
}
