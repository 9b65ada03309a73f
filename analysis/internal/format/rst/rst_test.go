package rst_test

import (
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format/rst"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
)

var texts = formattest.Cases{
	{"===\nOne\n===\n\ntwo::\n\n   code\n\n   more\n\nthree", "one two # three"},
	{"- a::\n\n    code\n\n  b\n#. c\n2. d", "a # b c d"},
	{".. note:: a::\n\n      code\n\n   b::\n\n      code\n\n   c\n\nd", "a # b # c d"},
	{".. note:: a::\n\n        code\n      code\n\n   b", "a # b"},
	{".. note:: a::\n\n   code\n\n   code\n\nb", "a # b"},
	{".. warning:: ::\n\n      code\n\n   a\n\n.. versionchanged:: 3.1 b::\n\n      code\n\n   c", "# a b # c"},
	{".. [1] a::\n\n      code\n\n   b\n\n:field: c::\n\n      code\n\n   d", "a # b c # d"},
	{"term\n   a::\n\n      code\n\n   b\n\n- .. tip:: c::\n\n       code\n\n     d\n\n  e", "term a # b c # d e"},
	{"-\ta::\n\n\t\tcode\n\n\tb\n\n• c::\n\n   code\n\n  d", "a # b c # d"},
	{"-\t.. code:: c\n\n\t   code\n\n\ta", "# a"},
	{".. note ::\n   a\n\n.. tip :: b\n\n.. code ::\n\n   x\n\n.. a comment ::\n   y", "a b #"},
	{"--all  a::\n\n          code\n\n       b", "all a # b"},
	{".. code-block:: c\n   :linenos:\n\n   x\n\n.. note:: a\n   b\n\n   c", "# a b c"},
	{".. c:function:: int f(x)\n   :noindex:\n\n   a\n\n   :param x: b\n      c\n\n   .. versionadded:: 3.1 d", "# a b c d"},
	{".. _target:\n\n.. comment\n   more\n\n.. |s| replace:: x\n.. index:: y\n\n.. [1] a", "a"},
	{"a\n\n>>> x\n1\n\nb", "a # b"},
	{":func:´~a.b´ :ref:´c <d>´ :ref:´e´ ´f <http://g>´_ h_ ´´i´´ :math:´j´ |k| [1]_", "b c f h i"},
	{".. flat-table:: a\n   b\n   :header-rows: 1\n   :widths: 1 2\n\n   * - :cspan:´2´ c\\ :sub:´7´", "a b c7"},
	{".. list-table::\n   :header-rows: 1\n\n   * - a\n\n:作者: b", "a b"},
	{"== ==\na  b\n== ==\n\n+---+\n| c |\n+---+", "a b c"},
}

func TestReST(t *testing.T) { texts.Check(t, "a.rst") }

func FuzzReST(f *testing.F) { formattest.Fuzz(f, rst.Syntax.Format(), texts) }
