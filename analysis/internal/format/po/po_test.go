package po_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{{"msgid \"\"\nmsgstr \"Language: en\\n\"\n\n# one\nmsgid \"two\"\nmsgstr \"\"\n\"three\"\n", ""}}

func TestNoPassages(t *testing.T) { texts.Check(t, "a.po") }

func TestDoubles(t *testing.T) {
	formattest.CheckDoubles(t, "a.po",
		"# the the\nmsgctxt \"the the\"\nmsgid \"\"\n\"the the\"\nmsgstr \"\\\"Shut\\\" «the‹ the›» door\"\n",
		"msgid \"a\"\nmsgstr \"\"\n\"Shut «the‹ \"\n\"the›» door\"\n",
		"msgid \"a\"\nmsgstr \"Shut «the\\n\"\n\"‹the» ›door\"\n",
		"msgid \"a\"\nmsgstr \"The «caf\\303\\251‹ ca\"\n\"fé›» opens\"\n",
		"msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"Shut the\"\nmsgstr[1] \"the door «of‹ of›» %s s\"\n",
		"msgid \"\"\nmsgstr \"Last-Translator: the the\\n\"\n\n#~ msgid \"a\"\n#~ msgstr \"Shut the the door\"\n",
		"# refrain-ignore\nmsgid \"a\"\nmsgstr \"Shut the the door\"\n\nmsgid \"b\"\nmsgstr \"Shut «the‹ the›» door\"\n",
	)
}

func TestSuppression(t *testing.T) {
	const head, entry = "msgid \"a\"\nmsgstr \"b\"\n\n", "#: a.c:1\nmsgid \"c\"\nmsgstr \"\"\n\"Shut the the door\"\n"
	if got, want := formattest.Suppressed("a.po", head+entry), head+"# refrain-ignore doubled-word\n"+entry; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLiveEqualsFresh(t *testing.T) {
	pieces := formattest.Split("\nmsgid \"¦\nmsgstr \"¦\nmsgstr \"¦\"¦\"\n\"¦\n¦\n\n¦\\¦\\n¦\\303¦the ¦the ¦é¦#¦\n# refrain-ignore\n")
	formattest.LiveEqualsFresh(t, formattest.Detect("a.po", ""), pieces, 150, 120)
}

func FuzzPO(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.po", ""), texts) }
