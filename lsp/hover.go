package lsp

import (
	"context"
	"fmt"
	"regexp"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
)

// Hover works on the read loop: Describe never waits, and so it sees exactly
// the text that the position was meant for.
func (s *server) Hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	defer release(ctx) // writing the answer may wait for the client
	doc := s.document(ctx, params.TextDocument.URI)
	if !s.navigable(doc) {
		return nil, nil
	}
	d := s.workspace.Describe(doc.path, s.can.encoding.offset(doc.text, params.Position))
	if d == nil {
		return nil, nil
	}
	kind := protocol.MarkupKindPlainText
	if s.can.markdown {
		kind = protocol.MarkupKindMarkdown
	}
	return &protocol.Hover{
		Contents: &protocol.MarkupContent{Kind: kind, Value: hoverText(d, s.can.markdown)},
		Range:    new(s.can.encoding.span(d.Word.Place)),
	}, nil
}

func hoverText(d *analysis.Description, markdown bool) string {
	quote := func(text string) string {
		text = abridge(text, 80)
		if markdown {
			return "**" + literal(text) + "**"
		}
		return "“" + text + "”"
	}
	lines := []string{quote(textOf(d.Word.Place)) + " appears " + usage(d.Word) + "."}
	subject := "it"
	if p := d.Phrase; p != nil {
		subject = "the phrase"
		lines = append(lines, fmt.Sprintf("The longest repeated phrase here is %s (%s): %s.",
			quote(textOf(p.Place)), counted(p.Words, "word"), usage(*p)))
	}
	if d.Degree > 0 {
		lines = append(lines, followers(d, subject, quote))
	}
	if f := d.Factors; f != nil {
		if markdown {
			lines = append(lines, "---")
		}
		lines = append(lines, fmt.Sprintf(
			"Factors (different runs of letters) in this file: C(%d) = %s of this length, F = %s in all.",
			f.K, thousands(int64(f.AtK)), thousands(f.Total)))
	}
	if markdown {
		return strings.Join(lines, "\n\n")
	}
	return strings.Join(lines, "\n")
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
