package format

import "github.com/refrain-lsp/refrain/analysis/internal/scan"

// sniffLength bounds what Detect reads, since it runs again after each keystroke within that.
const sniffLength = 16 << 10

// sniff returns the markup that a .txt file is written in, or nil. The sign that comes first in the text decides.
func sniff(content string) *scan.Syntax {
	content = content[:min(len(content), sniffLength)]
	var found *scan.Syntax
	limit := len(content)
	for _, syntax := range table {
		for _, sign := range syntax.Signs {
			if start := sign.FirstLine(content, limit); start >= 0 {
				found, limit = syntax, start
			}
		}
	}
	if found != nil {
		return found
	}
	for _, syntax := range table {
		if syntax.Resembles != nil && syntax.Resembles(content) {
			return syntax
		}
	}
	return nil
}
