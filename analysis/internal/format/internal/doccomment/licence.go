package doccomment

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
)

var (
	// notice matches a line that starts one.
	notice = regexp.MustCompile(`^(?:©|\([cC]\) *(?:\d{4}|[A-Z][a-z]+ [A-Z])|[Tt]his (?:source )?file is (?:a )?part of |` +
		`(?i:[@\\:]?copyright\b.*(?:\d{4}|©|\(c\))|[@\\:]licen[cs]e\b|licen[cs]e:|spdx-))`)
	// terms matches a paragraph that points to a licence in its own words.
	terms = regexp.MustCompile(`(?is)\bunder\b.{0,60}\blicen[cs]e|(?-i:\bLICEN[CS]E\b)|copyright.{0,40}licen[cs]e|` +
		`licen[cs]e (?:terms|agreement)`)
)

// isLicence reports whether a paragraph is, or starts, a licence notice. That takes the rest of its comment.
func isLicence(text string, paragraph []line) bool {
	if len(paragraph) == 0 {
		return false
	}
	for _, l := range paragraph {
		if strings.IndexByte("cClLsStT(@\\:\xC2", l.text[0]) >= 0 && notice.MatchString(l.text) {
			return true
		}
	}
	last := paragraph[len(paragraph)-1]
	text = text[paragraph[0].body : last.body+len(last.text)]
	return (strings.Contains(text, "icen") || strings.Contains(text, "ICEN")) && terms.MatchString(text) ||
		scan.IsLicence(text)
}
