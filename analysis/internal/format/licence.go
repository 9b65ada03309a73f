package format

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var (
	licenceNames      = wordlist.Set("license licence licenses copying unlicense patents")
	licenceExtensions = wordlist.Set("txt md rst lesser lib mit apache bsd gpl")
)

// isLicenceFile reports whether a file, named in lower case, holds nothing but a licence.
func isLicenceFile(base string) bool {
	if base == "copyright" { // with an extension it is more often a page about copyright
		return true
	}
	name, rest, _ := strings.Cut(strings.Replace(base, "-", ".", 1), ".")
	rest, _, _ = strings.Cut(strings.Replace(rest, "-", ".", 1), ".")
	return licenceNames[name] && (rest == "" || licenceExtensions[rest])
}
