package lsp

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// Hover never waits for the rules: of copies it tells what they last reported. It
// starts on the read loop, and so sees exactly the text that the position was meant for.
func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	defer release(ctx) // writing the answer may wait for the client
	doc := s.document(ctx, params.TextDocument.URI)
	if !s.navigable(doc) {
		return nil, nil
	}
	offset := s.can.encoding.offset(doc.text, params.Position)
	d := s.workspace.Describe(doc.path, offset)
	marks, _ := doc.lastMarks()
	mark := copyAt(marks, offset)
	release(ctx)

	style := hoverStyle{markdown: s.can.markdown}
	var sections []string
	var subject analysis.Place
	if mark != nil && (d != nil || mark.Rule == analysis.MissedEdit && holds(mark.Place, offset)) {
		sections = append(sections, s.aboutCopies(*mark, style))
		subject = mark.Place
	}
	if d != nil {
		sections = append(sections, aboutWord(d, style)...)
		subject = d.Word.Place
	}
	if len(sections) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: style.content(sections), Range: new(s.can.encoding.span(subject))}, nil
}

// A hoverStyle writes Markdown or plain text.
type hoverStyle struct{ markdown bool }

func (h hoverStyle) content(sections []string) *protocol.MarkupContent {
	if h.markdown {
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: strings.Join(sections, "\n\n---\n\n")}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: strings.Join(sections, "\n")}
}

func (h hoverStyle) paragraphs(all ...string) string {
	if h.markdown {
		return strings.Join(all, "\n\n")
	}
	return strings.Join(all, "\n")
}

func (h hoverStyle) quote(text string) string {
	text = abridge(text, 80)
	if h.markdown {
		return "**" + literal(text) + "**"
	}
	return "“" + text + "”"
}

// name shows the name of a place.
func (h hoverStyle) name(text string) string {
	if h.markdown {
		return literal(oneLine(text))
	}
	return oneLine(text)
}

// aboutWord returns the sections with the counts.
func aboutWord(d *analysis.Description, style hoverStyle) []string {
	lines := []string{style.quote(textOf(d.Word.Place)) + " appears " + usage(d.Word) + "."}
	subject, unit := "it", "word"
	if p := d.Phrase; p != nil {
		subject, unit = "the phrase", "phrase"
		lines = append(lines, fmt.Sprintf("The longest repeated phrase here is %s (%s): %s.",
			style.quote(textOf(p.Place)), counted(p.Words, "word"), usage(*p)))
	}
	if d.Degree > 0 {
		lines = append(lines, followers(d, subject, style.quote))
	}
	sections := []string{style.paragraphs(lines...)}
	if f := d.Factors; f != nil {
		sections = append(sections, fmt.Sprintf(
			"This file has C(%d) = %s different stretches of text as long as this %s (%s), and F = %s of any length. "+
				"The more a text repeats itself, the fewer it has.",
			f.K, thousands(int64(f.AtK)), unit, counted(f.K, "character"), thousands(f.Total)))
	}
	return sections
}

func usage(u analysis.Usage) string {
	if u.InWorkspace <= u.InFile {
		return times(u.InFile) + " in this file and nowhere else in the workspace"
	}
	return times(u.InFile) + " in this file and " + times(u.InWorkspace) + " in the workspace"
}

func followers(d *analysis.Description, subject string, quote func(string) string) string {
	var words []string
	for _, next := range d.Next {
		word := quote(next.Word)
		if next.Count > 1 {
			word += " (" + times(next.Count) + ")"
		}
		words = append(words, word)
	}
	if d.Degree > len(words) {
		words = append(words, "…")
	}
	how := counted(d.Degree, "different word") + " follow"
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
