package subtitle_test

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

const times = "00:00:01,000 --> 00:00:02,000\n"

var subRip = formattest.Cases{
	{"1\n" + times + "{\\an8}<i>O</i>ne\n<font color=\"red\">two</font>\n\n2\n" + times + "1 < 3", "one two 1 3"},
	{"1\n" + times + "one\n2\n" + times + "two\n\nthree\n\n3\n", "one two three"},
}

var webVTT = formattest.Cases{
	{"WEBVTT no\nKind: no\n\nSTYLE\n::cue {}\n\nNOTE no\nno\n\nname\n00:01.000 --> 00:02.000 align:start\n<v Ann>caf&eacute; <c.a>one", "café one"},
	{"WEBVTT\n\n" + times + " \none<00:00:01.500><c> two</c> <ruby>x<rt>no</rt></ruby>", "one two x"},
	{"WEBVTT\n\nNOTE refrain-ignore\n\n" + times + "no\n\n" + times + "yes", "# yes"},
}

func TestSubRip(t *testing.T) { subRip.Check(t, "a.srt") }
func TestWebVTT(t *testing.T) { webVTT.Check(t, "a.vtt") }

func TestDoubles(t *testing.T) {
	for _, name := range []string{"a.srt", "a.vtt"} {
		formattest.CheckDoubles(t, name,
			"1\n"+times+"Shut «the\n‹the» ›door of\n\n2\n"+times+"of <i>«the‹ the›»</i> house\n",
			"1\n"+times+"- It is\n- Is it?\n<v Ann>It is <v Bob>is it\n",
		)
	}
}

func TestSuppression(t *testing.T) {
	const head, cue = "WEBVTT\n\n", "1\n" + times + "Shut the the door\n"
	if got, want := formattest.Suppressed("a.vtt", head+cue), head+"NOTE refrain-ignore doubled-word\n\n"+cue; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := formattest.Suppressed("a.vtt", "WEBVTT\n"+cue); !strings.HasPrefix(got, "WEBVTT\nNOTE") {
		t.Errorf("the header must stay first, but got %q", got)
	}
	if got := formattest.Suppressed("a.srt", cue); got != "" {
		t.Errorf("SubRip has no comments, but got %q", got)
	}
}

func TestLiveEqualsFresh(t *testing.T) {
	pieces := formattest.Split(times + "¦" + times + "¦1\n¦\n¦\n¦\n\n¦ ¦the ¦the¦<i>¦<¦>¦<rt>¦</rt>¦<v ¦{\\¦}¦&amp;¦NOTE ¦refrain-ignore")
	for _, name := range []string{"a.srt", "a.vtt"} {
		formattest.LiveEqualsFresh(t, formattest.Detect(name, ""), pieces, 150, 120)
	}
}

func FuzzSubRip(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.srt", ""), subRip) }
func FuzzWebVTT(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.vtt", ""), webVTT) }
