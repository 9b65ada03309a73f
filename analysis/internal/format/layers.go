package format

import (
	"cmp"
	"strings"
	"sync"

	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/format/rst"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// languages are those of code blocks.
var languages = &scan.Languages{Syntaxes: code.All(), Labelled: labelled}

var documentation = sync.OnceValue(func() map[string]*scan.Syntax {
	return code.Documentation(markdown.Syntax, rst.Syntax)
})

// aliases maps what highlighters call a language to its identifier, where that is no name or extension of it.
var aliases = wordlist.Table(map[string]string{
	"go": "golang", "python": "ipython cython pyspark sage jython", "javascript": "ecmascript es nodejs", "rust": "rustlang",
	"objc": "obj-c objectivec", "sql": "postgres postgresql pgsql plpgsql sqlite tsql", "dockerfile": "docker",
	"lisp": "elisp emacs-lisp common-lisp", "vim": "viml vimscript", "bat": "winbatch", "proto": "protobuf",
	"asm": "nasm gas", "vb": "vbnet vba", "cpp": "arduino", "starlark": "meson", "dts": "devicetree",
})

// labelled returns the programming language that the label of a code block names, or nil.
func labelled(label string) *scan.Syntax {
	label = strings.TrimPrefix(strings.TrimPrefix(label, "language-"), "jupyter-")
	for _, name := range []string{label, strings.TrimRight(label, "0123456789")} {
		syntax := cmp.Or(code.ByID(cmp.Or(aliases[name], name)), code.ByName("."+name), byName[name])
		if syntax != nil && syntax.Code {
			return syntax
		}
	}
	return nil
}

// withLayers adds code blocks to prose, and comments to code, if h asks for them.
func (h Hints) withLayers(f scan.Format) scan.Format {
	switch {
	case h.CodeBlocks && !f.IsCode():
		return f.WithCodeBlocks(languages)
	case h.Comments && f.IsCode():
		return f.WithComments(documentation()[f.Name()])
	}
	return f
}
