package lsp_test

import (
	"strings"
	"testing"
)

const lateFee = `def late_fee(loan, today):
    weeks, rest = divmod(max(0, (today - loan.end).days), 7)
    fee = weeks * loan.tool.weekly_rate + rest * loan.tool.daily_rate
    if loan.member.reduced:
        fee = round(fee / 2, 2)
    return min(fee, loan.tool.price)
`

func TestAForgottenRenameIsMarkedAndFixed(t *testing.T) {
	const settings = "rules = ['similar-code']\ncode-navigation = true"
	e := newEditor(t, files{"a.py": lateFee, ".refrain.toml": settings}).scanned()
	e.open("a.py", lateFee)
	e.open("b.py", strings.Replace(strings.Replace(lateFee, "loan", "Loan", 5), " / ", " * ", 1))
	spot := between(5, 20, 5, 24)
	if got := e.expect("b.py", "similar-code")[0]; got.Range != *spot {
		t.Errorf("the diagnostic is at %v: %s", got.Range, got.Message)
	}
	e.hoverWith("b.py", 3, 5, "- a.py:1 says “loan” where this says “Loan”; says “/” where this says “*”")

	var differences struct{ A, B []span }
	whole := func(name string) object { return object{"uri": e.uri(name), "range": between(0, 0, 5, 36)} }
	e.command("refrain.differences", object{"a": whole("a.py"), "b": whole("b.py")}, &differences)
	if len(differences.B) != 6 || differences.B[0] != *between(0, 13, 0, 17) {
		t.Errorf("differences: %v", differences)
	}

	var actions []action
	e.call("textDocument/codeAction", e.actionParams("b.py", spot), &actions)
	edits := actions[0].Edit.Changes[e.uri("b.py")]
	if len(edits) != 1 || edits[0] != (textEdit{Range: *spot, NewText: "Loan"}) {
		t.Fatalf("the first action is %+v", actions[0])
	}
	e.edit("b.py", change{Range: spot, Text: "Loan"})
	e.until(func() string {
		got := e.expect("b.py", "similar-code")[0].Message
		return unless(strings.Contains(got, `with "loan" for "Loan"; 1 edit`), "the message is %q", got)
	})
}
