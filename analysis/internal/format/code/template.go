package code

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/tags"
)

// A section is a part of a component of Vue, Svelte or Astro.
type section = uint8

const (
	inTemplate section = iota
	inScript           // or in a style
	inFrontMatter
)

// maxExpression bounds the braces in a template, so that a stray one hides nothing.
const maxExpression = 2048

// beginSection is called at the start of a step. In the template, it enters the next few lines.
func (x *lexer) beginSection(pos int) {
	isFence := x.Line(pos).Text == "---"
	switch {
	case isFence && x.AtTop():
		x.state.section = inFrontMatter
	case isFence && x.state.section == inFrontMatter:
		x.state.section = inTemplate
	case x.state.section == inTemplate:
		x.enter(x.template(pos))
	}
}

// endSection is called at the end of a step.
func (x *lexer) endSection(pos int) {
	if x.state.section != inScript {
		return
	}
	read := x.Text[x.Start:min(pos, len(x.Text))]
	if x.markup != nil {
		read = read[min(len(read), x.markup.end-x.Start):]
	}
	if strings.Contains(read, "</script>") || strings.Contains(read, "</style>") {
		x.state.section = inTemplate
	}
}

// template reads up to the end of a line that no sentence goes on from, or into a script.
func (x *lexer) template(i int) *markupText {
	m := &markupText{}
	for inSentence := false; i < len(x.Text) && x.state.section == inTemplate; {
		n := strings.IndexAny(x.Text[i:], "<{\n")
		if n < 0 {
			n = len(x.Text) - i
		} else if x.Text[i+n] == '\n' {
			n++
		}
		text := x.Text[i : i+n]
		m.addText(x.Text, i, i+n, false)
		inSentence = inSentence || strings.TrimSpace(text) != ""
		if i += n; strings.HasSuffix(text, "\n") {
			if !inSentence || x.IsLong(i) && x.CanPause(i) {
				break
			}
		} else if i < len(x.Text) {
			i, inSentence = x.templateMarkup(m, i)
		}
	}
	m.end = i
	return m
}

// templateMarkup reads the tag, comment or expression at i, and reports whether a sentence may go on through it.
func (x *lexer) templateMarkup(m *markupText, i int) (end int, inline bool) {
	if x.Text[i] == '{' {
		m.addBreak(i)
		limit := min(len(x.Text), i+maxExpression)
		if end = markup.NestedEnd(x.Text[:limit], i); end < 0 {
			x.LookedAt(limit)
		}
		return max(end, i+1), false
	}
	t, ok := tags.At(x.Scanner, i, len(x.Text))
	if !ok {
		if m.addBreak(i); strings.HasPrefix(x.Text[i:], "<!--") {
			return x.Past("-->", i), false
		}
		return i + 1, false
	}
	written := x.Text[i:t.End]
	name := strings.TrimLeft(written, "</")[:len(t.Name)]
	opens := !t.Closing && !t.Empty
	switch {
	case opens && (name == "script" || name == "style"):
		x.state.section = inScript
	case opens && (verbatim[name] || name == "template" && strings.Contains(written, " lang=") && !isHTML(written)):
		m.addBreak(i)
		return tags.ElementEnd(x.Scanner, t), false
	case !t.Empty:
		return t.End, m.addTag(name, i, t.End, t.Closing)
	}
	m.addBreak(i)
	return t.End, false
}

func isHTML(tag string) bool {
	_, language, _ := strings.Cut(tag, " lang=")
	return ascii.HasAnyPrefix(language, `"html`, "'html")
}
