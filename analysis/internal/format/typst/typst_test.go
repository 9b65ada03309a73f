package typst_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/typst"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"= A <x>\nb *c* _d_ @x-y:z. e\n\n1. f\n/ G: h\n+ i", "a b c d e f g h i"},
	{"#import \"x.typ\": y\n#set text(\n  font: \"x]\",\n  z: [x\n\nx],\n)\n#show x: y => y\na", "# a"},
	{"#let x = [a]; b #[#set x(y: [z]); c] d", "# a b # c d"},
	{"#let f(x) = {\n  let y = \"[\" // [\n  if x [a] else [b]\n}\nc", "# a b # c"},
	{"a #x.y(z, [b])[c][d].e f #x. G #(1 + x) #\"x\" #1.5em h#x;i", "a b c d f g h i"},
	{"#if x == \"]\" [a] else if y { z } else [b] c #for (x, y) in z [d] e #context x.y() f", "a b c d e f"},
	{"a $x \\$ \"$\" #box[$y$]$ b\n$ x\n  y $\nc", "a b # c"},
	{"a ´b_c´ ´´´rs d´´´ ´´ e\n´´´´\n´´´\nx\n\n´´´´\nf ´x", "a b c d e # f #"},
	{"a // x\nb /* x /* y */\n\nz */ c https://x.y/z d", "a b c d"},
	{"#strong[W]ord caf\\u{e9} pas-?sen\\#gers snake_case a~b \\\nc", "word café passen gers snake case a b c"},
	{"#note[a [b] c\n\n== D\n- e] f ] g", "a b c d e f g"},
	{"#table(columns: 2,\n  [a], [b],\n  $x$, ´x´, [c])\n#figure(image(\"x\"), caption: [d]) <x>", "a b c d"},
	{strings.Repeat("#x([", 20) + "x" + strings.Repeat("])", 20) + " a", "a"},
}

func TestTypst(t *testing.T) { texts.Check(t, "a.typ") }

func FuzzTypst(f *testing.F) { formattest.Fuzz(f, typst.Syntax.Format(), texts) }

func TestDoubles(t *testing.T) {
	formattest.Mended{
		"= Shut the« the» door\ndoor of\n«of »wood",
		"Shut« the» #emph[the] door, the #link(\"u\")[«the »wall] and *the*« the».",
		"Go #emph[«»to] to; #emph[to]« to», then.",
		"#figure(caption: [Shut the« the» door])",
		"The door#footnote[Door of« of» wood.] and #table([a], [of], [of]) of $x$ of @x of",
		"#set document(title: [the the door])\n#let x = \"the the door\" // the the door",
		"- door\n- door\n\n/ door: door",
		"#note[\n  // refrain-ignore\n  Shut the the door.\n\n  Shut the« the» door.\n]",
		"Shut the the door. /* refrain-ignore */\nShut the« the» door.",
	}.Check(t, "a.typ")
}

var pieces = strings.Split("#¦#a¦#a(¦#a[¦#emph[¦#link(¦)[¦#[¦#{¦#let ¦#set ¦#if ¦ else ¦#context ¦;¦]¦]¦)¦$¦\n= ¦\n+ ¦"+
	"@a¦<a>¦\\u{e9}¦-?¦~¦.a¦((((((((", "¦")

func TestLiveEqualsFresh(t *testing.T) {
	formattest.LiveEqualsFresh(t, typst.Syntax.Format(), slices.Concat(formattest.Pieces, pieces, pieces), 300, 80)
}
