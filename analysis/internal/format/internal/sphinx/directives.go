// Package sphinx knows the directives and roles that reStructuredText and MyST share.
package sphinx

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// A Kind says what a reader sees of a directive.
type Kind uint8

// The kinds of directive.
const (
	Unknown    Kind = iota // taken for a signature: the arguments are code, and the body is prose
	Muted                  // code, or text from elsewhere
	Hidden                 // nothing is shown
	Wrapper                // the arguments are not shown
	Admonition             // the arguments start the body
	Version                // as do those after the first
	Titled                 // the arguments are a title
)

var directives = wordlist.Table(map[Kind]string{
	Muted: `code code-block code-cell sourcecode literalinclude parsed-literal doctest testcode
		testoutput ipython math raw include toctree autosummary productionlist csv-table graphviz digraph graph
		mermaid uml plot jupyter-execute kernel-doc kernel-include kernel-render kernel-abi kernel-feat
		program-output command-output code-tab prompt console jupyter-input jupyter-output nbinput nboutput tikz
		raw-cell bibliography`,
	Hidden: `index meta image contents sectnum highlight role default-role default-domain currentmodule
		testsetup testcleanup sectionauthor moduleauthor codeauthor tabularcolumns namespace title program`,
	Wrapper: `only ifconfig container compound cssclass rst-class figure glossary epigraph highlights
		pull-quote hlist module div figure-md grid grid-item card-carousel tab-set tabs toggle line-block blockquote
		button-link button-ref solution panels`,
	Admonition: `attention caution danger error hint important note seealso tip todo warning impl-detail`,
	Version: `versionadded versionchanged versionremoved deprecated deprecated-removed
		version-added version-changed version-removed version-deprecated`,
	Titled: `admonition topic sidebar rubric centered table list-table flat-table tab tab-item dropdown
		group-tab tabbed card grid-item-card margin aside exercise
		proof theorem lemma corollary proposition definition remark example algorithm axiom conjecture`,
})

var listings = wordlist.Set("code code-block code-cell sourcecode code-tab")

// IsListing reports whether a directive holds code, in the language that its argument names.
func IsListing(name string) bool { return listings[name] }

// Directive returns the kind of a directive, whose name may start with a domain, as in "py:module".
func Directive(name string) Kind {
	return directives[strings.ToLower(name[strings.LastIndexByte(name, ':')+1:])]
}
