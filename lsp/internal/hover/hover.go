// Package hover words what a hover says.
package hover

import (
	"fmt"
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/wording"
)

// A Style writes Markdown or plain text.
type Style struct{ Markdown bool }

// Content joins the sections of a hover.
func (h Style) Content(sections []string) *protocol.MarkupContent {
	if h.Markdown {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: strings.Join(sections, "\n\n---\n\n")}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(sections, "\n")}
}

func (h Style) paragraphs(all ...string) string {
	if h.Markdown {
		return strings.Join(all, "\n\n")
	}
	return strings.Join(all, "\n")
}

func (h Style) quote(text string) string {
	text = wording.Abridge(text, 80)
	if h.Markdown {
		return "**" + literal(text) + "**"
	}
	return "“" + text + "”"
}

// name shows the name of a place.
func (h Style) name(text string) string {
	if h.Markdown {
		return literal(wording.OneLine(text))
	}
	return wording.OneLine(text)
}

// AboutWord returns the sections with the counts.
func AboutWord(d *analysis.Description, style Style) []string {
	lines := []string{style.quote(d.Word.Place.String()) + " appears " + usage(d.Word) + "."}
	subject, unit := "it", "word"
	if p := d.Phrase; p != nil {
		subject, unit = "the phrase", "phrase"
		lines = append(lines, fmt.Sprintf("The longest repeated phrase here is %s (%s): %s.",
			style.quote(p.Place.String()), wording.Counted(p.Words, "word"), usage(*p)))
	}
	if d.Degree > 0 {
		lines = append(lines, followers(d, subject, style.quote))
	}
	sections := []string{style.paragraphs(lines...)}
	if f := d.Factors; f != nil {
		sections = append(sections, fmt.Sprintf(
			"This file has C(%d) = %s different stretches of text as long as this %s (%s), and F = %s of any length. "+
				"The more a text repeats itself, the fewer it has.",
			f.K, wording.Thousands(int64(f.AtK)), unit, wording.Counted(f.K, "character"), wording.Thousands(f.Total)))
	} else if d.Limit > 0 {
		sections = append(sections, fmt.Sprintf(
			"There are no factor counts here: in a file of over %d MiB, keeping them current would take too much memory. "+
				"The command %s works them out once.", d.Limit>>20, style.quote("refrain stats")))
	}
	return sections
}

func usage(u analysis.Usage) string {
	if u.InWorkspace <= u.InFile {
		return wording.Times(u.InFile) + " in this file and nowhere else in the workspace"
	}
	return wording.Times(u.InFile) + " in this file and " + wording.Times(u.InWorkspace) + " in the workspace"
}

func followers(d *analysis.Description, subject string, quote func(string) string) string {
	var words []string
	for _, next := range d.Next {
		word := quote(next.Word)
		if next.Count > 1 {
			word += " (" + wording.Times(next.Count) + ")"
		}
		words = append(words, word)
	}
	if d.Degree > len(words) {
		words = append(words, "…")
	}
	how := wording.Counted(d.Degree, "different word") + " follow"
	if d.Degree == 1 {
		how = "1 word follows"
	}
	return fmt.Sprintf("In this file, %s %s: %s", how, subject, strings.Join(words, ", "))
}

// inert matches words with only such marks between them as mean nothing to any
// renderer. A dot or a colon needs a space after it, or it could make a link.
var inert = regexp.MustCompile(`^[\pL\pM\pN]+(([-,;'’"!?/() …]|[.:] )+[\pL\pM\pN]+)*$`)

// literal keeps one line of text from being read as Markdown. It takes a code
// span where one is needed, since some editors show the backslashes of escapes.
func literal(text string) string {
	if inert.MatchString(text) {
		return text
	}
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if strings.HasPrefix(text, "`") || strings.HasSuffix(text, "`") {
		text = " " + text + " " // a renderer strips these
	}
	return fence + text + fence
}
