package code_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

func TestTextInJSX(t *testing.T) {
	for _, name := range []string{"a.jsx", "a.tsx", "a.js"} {
		formattest.CheckDoubles(t, name,
			`const a = <p title="the the" on={() => f("the the") > 1}>Don't shut «the‹ the›» door</p>`,
			"f(\n  <>\n    Shut «the\n    ‹the» ›door of <b>«the</b> ‹the» ›house\n  </>\n)",
			"return <p>Read «the{\" \"}\n<a href={x}>‹the» ›guide</a></p>",
			`x = <ul>{a.map(b => b < 1 ? <li>«to‹ to›» do</li> : <Row<T> c={<i>«of‹ of›» it</i>} />)}</ul>`,
			`x = <p>to {a} to <span>to</span><br/>to <code>the the</code> <i class="icon">search</i> search it</p>`,
			"x = <p>See http://a.b and `«the‹ the›» door {/* shut «the‹ the›» door */}</p> // shut «the‹ the›» door",
			"const f = <T,>(a: T) => the in in\nconst g = <T>the in in;\nif (a <b && the in in> c) {}",
			"x = <div>\n{/* refrain-ignore */}\n<p>the the</p>\n\n// refrain-ignore\n<p>the the</p>\n</div>",
		)
	}
}

func TestTextInTemplates(t *testing.T) {
	for _, name := range []string{"a.vue", "a.svelte"} {
		formattest.CheckDoubles(t, name,
			"<template>\n  <p :a=\"b > the in in\">\n    Shut «the\n    ‹the» ›door to {{ a in in }} to it\n  </p>\n</template>\n",
			"<script>\nlet a = b <i> the in in // shut «the‹ the›» door\n</script>\n{#if a}<p>«of‹ of›» it</p>{/if}\n<style>\nthe the {}\n</style>",
			"<script src=\"a\"></script>\n<pre>\nthe the\n</pre>\n<template lang=\"pug\">\np a a\n</template>\nShut «the‹ the›» door",
		)
	}
	formattest.CheckDoubles(t, "a.astro", "---\nfor (a in in) {}\n---\n<p>Shut «the‹ the›» door</p>")
}

func TestSuppressionInMarkup(t *testing.T) {
	for _, c := range []struct{ name, before, after, want string }{
		{"a.jsx", "x = (\n<div>\n\n", "<p>Shut the the door</p>\n\n</div>)\n", "{/* refrain-ignore doubled-word */}\n"},
		{"a.jsx", "f()\n\n", "x = <p>\nShut the the door</p>\n", "// refrain-ignore doubled-word\n"},
		{"a.vue", "", "<template>\n<p>Shut the the door</p>\n</template>\n", "<!-- refrain-ignore doubled-word -->\n"},
	} {
		if got := formattest.Suppressed(c.name, c.before+c.after); got != c.before+c.want+c.after {
			t.Errorf("%s: got %q", c.name, got)
		}
	}
}

func TestLiveEqualsFreshInMarkup(t *testing.T) {
	pieces := formattest.Split("(<p>¦(<p>¦</p>¦</p>¦<b>¦</b>¦<br/>¦<a b=\"¦\"¦'¦`¦{¦}¦{\" \"}¦{/*¦*/}¦//¦<¦>¦\n¦\n¦\n¦\n\n¦the ¦the ¦" +
		"<script>¦</script>¦<pre>¦</pre>¦<!--¦-->¦\n---\n¦\nimport ¦// refrain-ignore\n¦(<p>the\n\n\n\nthe</p>")
	for _, name := range []string{"a.jsx", "a.vue"} {
		formattest.LiveEqualsFresh(t, formattest.Detect(name, ""), pieces, 200, 120)
	}
}

var elements = formattest.Cases{{"x = <p a={<b/>}>the the{' '}\n{a ? <i>b</i> : `${c}`}</p>"}, {"<p>a {{ b }}</p>\n<script>c</script>"}}

func FuzzJSX(f *testing.F)      { formattest.Fuzz(f, formattest.Detect("a.jsx", ""), elements) }
func FuzzTemplate(f *testing.F) { formattest.Fuzz(f, formattest.Detect("a.vue", ""), elements) }
