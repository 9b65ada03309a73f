package commit_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

const (
	name     = ".git/COMMIT_EDITMSG"
	scissors = " ------------------------ >8 ------------------------\n"
)

var texts = formattest.Cases{
	{"One\n\ntwo\n# no\n #3 three\n\nSigned-off-by: No No <a@b>\n", "one two 3 three #"},
	{"One\n#" + scissors + "diff --git no\n\nno\n", "one"},
	{"#1 one\n; no\n;\n", "1 one"},
	{"#1 one\n;" + scissors + "no\n#\n", "1 one"},
	{"One\n\n´´´\nno\n\nno\n´´´\ntwo\n", "one # two"},
}

func TestMessage(t *testing.T) { texts.Check(t, name) }

func TestDoubles(t *testing.T) {
	formattest.CheckDoubles(t, name, "Shut «the‹ the›» door\n\nIt is «the\n‹the» ›last.\n# the the\n#"+scissors+"+the the\n")
	formattest.CheckDoubles(t, "MERGE_MSG", "Shut «the‹ the›» door\n# the the\n")
}

func TestLiveEqualsFresh(t *testing.T) {
	pieces := append(formattest.Split("\n#¦\n#"+scissors+"¦\nAcked-by: ¦\n# refrain-ignore\n"), formattest.Pieces...)
	formattest.LiveEqualsFresh(t, formattest.Detect(name, ""), pieces, 100, 120)
}

func FuzzMessage(f *testing.F) { formattest.Fuzz(f, formattest.Detect(name, ""), texts) }
