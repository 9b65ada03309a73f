package markdown_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var dialects = formattest.Cases{
	// MyST
	{"´´´{note}\n:class: x\n\na\n´´´\nb\n\n´´´{code-block} c\n:caption: x\ny\n´´´\nc", "a b # c"},
	{"´´´´{admonition} A *b*\n---\nclass: x\n---\nc\n´´´py\nx\n´´´\n~~~{tip} d\ne\n~~~\n´´´´\nf", "a b c # d e f"},
	{":::{warning}\n\n:name: x\n:alt: |\n:  y\na\n:::\n::::{code-cell}\nx\n:::\n::::\n:::{own} x\nb\n:::", "a # b"},
	{"- ´´´{figure} x.png\n  a\n  ´´´\n- b\n\n´´´{versionadded} 1.2 c\n´´´", "a b c"},
	{"´´´{python}\nx\n´´´\n´´´{r, echo=FALSE}\nx\n´´´\n´´´{eval-rst}\nx\n´´´\na", "# a"},
	{"(x-y)=\n# a\n% x\nb\n% y\n+++ {\"x\": 1}", "a b"},
	{"{ref}´x´ {doc}´a <x>´ {term}´b´ {py:func}´~x.c´ {cite:p}´x´ {math}´x´ <project:x.md> [d]{.x} {e}", "a b c d e"},
	{"{numref}´a %s {name} b <x>´ <gh-issue:1>", "a b"},
	{"´´´{py:function} x(y)\n:async:\na\n´´´\n´´´{confval} x\nb\n´´´", "a b"},
	// MkDocs
	{"# A { data-x }\n\n*[X]: y", "a"},
	{"!!! note inline \"A\"\n    b\n\n    === \"C\"\n\n        d\n\n            x\n???+ tip\n\n    e", "a b c d # e"},
	{"a\n:   b\n\n    c\n\n        x\n\nd\n\n: e\n\n    f", "a b c # d e f"},
	{"a :material-check:{ .lg } :x::y: [b](u){ target=_blank } [c](u){ x } d { #x }", "a b c d"},
	{"std::a::b 1:c:2 {d, e} ´#!py f´", "std a b 1 c 2 d e f"},
	{"/// tip | A\nb\n///\n--8<-- \"x.md\"\n\n{* x.py *} {!x.md!}\n\n::: x.y\n\nc", "a b # c"},
	// Docusaurus and Obsidian
	{":::warning[A **b**]{#x}\nc\n:::\n\n:::tip D\n:::\n::: {.x}\ne\n:::", "a b c d e"},
	{"import Tabs from '@theme/Tabs';\n\n<Tabs>\n\n    a {x}\n\n</Tabs>", "# a"},
	{"import taxes from 'abroad' rose {/* x */}\n\n    x", "import taxes from abroad rose #"},
	{"[[X#Y|a *b*]] [[C]] ![[x.png|300]] [[1]](u)\n\n| [[X\\|d]] |", "a b c 1 d"},
	{"> [!tip]- A\n> b %%x%% c\n\n%%\nx\n\ny\n%%\nd 5%% e", "a b c d 5 e"},
	{"export const A = () => (\n  <b/>\n)\n\na {x}", "# a"},
	{"<Tabs>\n\n    a\n\n<div>\n <iframe\n  src=\"x\"\n ></iframe>", "a"},
	{"a ^x-1\n\nb^2\n\n^y", "a b 2"},
	// Links
	{"[a](/u \"x\" ) [b](/u (x)) [c](/u 'x \\' y') ![x][r] ![x] \\![d](u) [@x](u) e [f]({{ x }}/{{ y }})", "a b c d e f"},
	{"[a]: b \"c\" d\n\n[x]:\n  /u\n  \"x\"\n[x]: <u v> (x)\n[//]: # (x (y))\ne", "a b c d e"},
}

func TestDialects(t *testing.T) { dialects.Check(t, "a.md") }

func FuzzDialects(f *testing.F) { formattest.Fuzz(f, markdown.Syntax.Format(), dialects) }

func TestDoublesInDialects(t *testing.T) {
	formattest.Mended{
		"´´´{note}\nShut the« the» door.\n´´´",
		"!!! note \"Shut the« the» door\"",
		":::warning[Shut the« the» door]\n:::",
		"[[Page#Part|the« the» door]] and [[the the]] and [[the the|door]]",
		"Shut the [[Page|«the »door]].",
		"> [!tip] Backups\n> Backups run at night.",
		":::tip Backups\nBackups run at night.\n:::",
		"Backups\n: Backups run at night.",
		"[Note]: Press \"OK\" and« and» wait.",
		"---\ntitle: Shut the« the» door # of of\nslug: of of\nx:\n  title: of of\n---\ndoor",
		"---\ndescription: >-\n  Shut the\n  «the »door of\n\n  of wood\ntitle: 'It''s ´of of´ the« the» door'\n---",
		"---\ntitle: Shut the the door # refrain-ignore\ndescription:\n  en: of of\n---",
		"+++\ntitle = \"A \\\"b\\\" of« of» c\"\ndescription = '''\nto« to» d'''\n[x]\ntitle = \"of of x\"\n+++",
	}.Check(t, "a.md")
}

var pieces = strings.Split("\n```{note}¦\n````{tab} a\n¦\n````\n¦\n~~~{tip}\n¦\n:::{note}\n¦\n:::{math}\n¦\n:::\n¦:::tip[¦"+
	"\n:a: b\n¦\n: ¦\n!!! a \"¦\n=== \"a\"\n¦\n/// a | ¦\n> [!a] ¦[[¦]]¦%%¦\n%% ¦\n% ¦{ref}`¦{ .a¦:a:¦\n(a)=\n¦\n[a]:¦ u¦ \"t\"¦"+
	"\nimport A from 'a'\n¦---\ntitle: ¦\ndescription: |\n ¦<ab:", "¦")

func TestLiveEqualsFreshInDialects(t *testing.T) {
	formattest.LiveEqualsFresh(t, markdown.Syntax.Format(), slices.Concat(formattest.Pieces, pieces, pieces), 300, 80)
}
