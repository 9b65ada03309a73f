package format

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/format/office"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

// Hints are what a project says of a file. They win over its name and content.
type Hints struct {
	// Format is empty, or a name that is Known.
	Format string
	// Wanted says that Format was meant for this very file, so that nothing mutes it.
	Wanted              bool
	Generated, Vendored Claim
	// CodeBlocks has the labelled code in prose read, and Comments the doc comments in code.
	CodeBlocks, Comments bool
}

// A Claim is what .gitattributes says to a question.
type Claim uint8

// The claims.
const (
	Unsaid Claim = iota
	Affirmed
	Denied
)

// Detect is the function of that name, under h.
func (h Hints) Detect(name, languageID, content string) scan.Format {
	base := strings.ToLower(path.Base(name))
	var f scan.Format
	if h.Format != "" && (!office.Is(base) || named(h.Format) == data) { // as any other format, it would get fixes
		f = named(h.Format).Format()
	} else {
		f = detectSyntax(name, base, languageID, content)
	}
	reason := ""
	if !h.Wanted {
		reason = h.whyNotOwn(name, base, content)
	}
	if f == data.Format() {
		reason = cmp.Or(reason, "data")
	}
	return h.withLayers(f).AsMuted(reason)
}

// whyNotOwn returns the sign that the project's authors did not write a file, or "".
func (h Hints) whyNotOwn(name, base, content string) string {
	switch folder := vendorFolderOf(name); {
	case h.Generated == Affirmed:
		return "generated, by linguist-generated in .gitattributes"
	case h.Vendored == Affirmed:
		return "vendored, by linguist-vendored in .gitattributes"
	case h.Vendored == Unsaid && folder != "":
		return "vendored, in a folder named " + folder
	case isLicenceFile(base):
		return "a licence"
	case h.Generated == Unsaid:
		return whyGenerated(name, content)
	}
	return ""
}

// Names lists the formats, then the programming languages, in lower case.
func Names() (names []string) {
	for _, syntax := range syntaxes() {
		names = append(names, strings.ToLower(syntax.Name))
	}
	return names
}

func syntaxes() []*scan.Syntax {
	return slices.Concat(table, containers, []*scan.Syntax{data}, code.All())
}

// Known reports whether name is one of Names, an editor's identifier for one, or one of its extensions, in any case.
func Known(name string) bool { return named(name) != nil }

func named(name string) *scan.Syntax {
	name = strings.ToLower(name)
	return cmp.Or(byName[name], byLanguageID[name], code.ByID(name), byExtension["."+name], code.ByName("."+name))
}

var byName = func() map[string]*scan.Syntax {
	all := map[string]*scan.Syntax{}
	for _, syntax := range slices.Backward(syntaxes()) {
		all[strings.ToLower(syntax.Name)] = syntax
	}
	return all
}()
