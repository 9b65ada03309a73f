package org_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/org"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var texts = formattest.Cases{
	{"#+title: x\n* TODO [#A] A [1/2] :x:y:\nSCHEDULED: <2020-01-02 Thu>\n:PROPERTIES:\n:X:\n:ID: y\n:END:\nb", "a b"},
	{"a\n#+BEGIN_SRC sh\nx\n\n,* y\n#+end_src\n#+begin_quote\nb\n#+end_quote\n: x\nc\n# x\n#d", "a # b # c d"},
	{"#+begin_example\nx\n* A\n:smile:\nb\n** C\n:END:", "# a b c"},
	{"- [X] a\n  1. [@3] b :: c\n + d\n\n| e | f |\n|---+---|\n#+tblfm: x", "a b c d e f"},
	{"[[x][a *b*\nc]] [[#x]] [[./x.png]] [[u][file:x.png]] <https://x.y> file:x.org https://x.y/z <<x>> <<<d>>> [[*E f]] [[x:g]]", "a b c d e f g"},
	{"a[fn:1] b[fn:: c] [cite:@x] [2020-01-02 Thu] [d]\n\n[fn:1] e", "a b c d e"},
	{"a {{{x(y)}}} @@html:<x>@@ src_sh[:x y]{x {y}} call_x(y) src_b", "a src b"},
	{"caf\\eacute{} $x$ \\(x\\) \\[x\\] \\ref{x} a\\\\\n\\begin{align}\nx\n\\end{align}\nb", "café a # b"},
	{"=[[a]]= ~b~ a/b c_d *e*", "a b a b c d e"},
}

func TestOrg(t *testing.T) { texts.Check(t, "a.org") }

func FuzzOrg(f *testing.F) { formattest.Fuzz(f, org.Syntax.Format(), texts) }

func TestDoubles(t *testing.T) {
	formattest.Mended{
		"* Shut the« the» door\ndoor of\n«of »wood",
		"Shut /the« the»/ door, +the« the» wall+ and« the» *the* gate of« of»[fn:1] wood.",
		"Shut the [[the the][«the »door]], not =the the= or the ~the~ and/or or x.",
		"Press [[kbd:][C-c i i]] in [[the the]].",
		"#+title: the the door\n:NOTES:\nthe the door\n:END:\n# the the door",
		"- door\ndoor\n| door | door |\n- door :: door",
	}.Check(t, "a.org")
}

func TestSuppressionKeepsPropertiesUnderTheirHeading(t *testing.T) {
	const heading = "* Shut the the door\nCLOSED: [2020-01-02]\n:PROPERTIES:\n:ID: x\n:END:"
	start := strings.Index(heading, "the")
	edits, ok := formattest.NewReader(token.NewVocabulary()).
		SuppressEdit(heading+"\na\n", org.Syntax.Format(), start, start+len("the the"), "doubled-word")
	if !ok || len(edits) != 2 || edits[0].At != 0 || edits[1].At != len(heading) {
		t.Errorf("got %v, %v", edits, ok)
	}
}

var pieces = strings.Split("\n* ¦\n#+begin_src¦\n#+end_src¦\n#+a: ¦\n:A:\n¦\n:END:\n¦\n: ¦\n# ¦\n# refrain-ignore\n¦[[¦][¦]]¦"+
	"[fn:¦ /¦/ ¦ =¦= ¦~¦{{{¦}}}¦@@¦src_a{¦ file:¦\\eacute¦\\(¦\\)¦<2020-01-02 ¦\nCLOSED: ¦ :a:", "¦")

func TestLiveEqualsFresh(t *testing.T) {
	formattest.LiveEqualsFresh(t, org.Syntax.Format(), slices.Concat(formattest.Pieces, pieces, pieces), 300, 80)
}
