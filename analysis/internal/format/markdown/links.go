package markdown

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A bracket is a '[' whose meaning shows only where it closes.
type bracket struct {
	pos, token int
	image      bool
}

func (s reader) openBracket(i, limit int, open *inlineState) int {
	image := i > s.Start && s.Text[i-1] == '!' && (i-1 == s.Start || s.Text[i-2] != '\\')
	next := s.At(i + 1)
	if next == '^' || next == '!' && ascii.IsUpper(s.At(i+2)) || next == '@' { // footnote, alert, citation, mention
		if end := s.Find("]", i, limit); end > 0 && end-i < 80 {
			s.Separate()
			if next == '@' && s.startsTarget(end+1, limit) {
				return s.linkTarget(end+1, limit)
			}
			return end + 1
		}
	}
	if next == '[' {
		if end := s.wikiLink(i, limit, image); end > i {
			return end
		}
	}
	open.brackets = append(open.brackets, bracket{i, s.Count(), image})
	return i + 1
}

// startsTarget reports whether a link's (destination) is at i.
func (s reader) startsTarget(i, limit int) bool { return s.At(i) == '(' && s.linkTarget(i, limit) > 0 }

// wikiLink reads the [[Page#Part|label]] at i, or returns i. A link without a label shows its target, which is a name.
func (s reader) wikiLink(i, limit int, embedded bool) int {
	from := i + len("[[")
	to := from + strings.IndexAny(s.Text[from:limit], "[]\n")
	end := to + len("]]")
	if to <= from || !strings.HasPrefix(s.Text[to:limit], "]]") || s.startsTarget(end, limit) {
		return i
	}
	bar := strings.IndexByte(s.Text[from:to], '|')
	switch {
	case embedded:
		s.Separate()
		return end
	case bar < 0:
		return s.InlineCode(i, from, to, end)
	}
	open := newInlineState()
	for i = s.Hide(i, from+bar+1); i < to; {
		if i = s.Words(i, to, labelBytes); i < to {
			i = s.readMarkup(i, to, &open)
		}
	}
	return s.Hide(to, end)
}

// labelBytes start only such markup as cannot run past its limit.
var labelBytes = scan.NewMarkupBytes("\\`*_~&")

// showBracket makes visible a bracket that has turned out not to start a link.
func (s reader) showBracket(b bracket) {
	if b.token < s.Count() {
		s.ClearFlags(b.token, token.Joined)
	}
}

func (s reader) closeBracket(i, limit int, open *inlineState) int {
	if len(open.brackets) == 0 {
		s.Separate()
		return i + 1
	}
	b := open.brackets[len(open.brackets)-1]
	open.brackets = open.brackets[:len(open.brackets)-1]
	end := s.linkTarget(i+1, limit)
	if end < 0 {
		end = s.attributesEnd(i+1, limit) // a [span]{.class}
	}
	if end < 0 && b.image && (b.pos-1 == s.Start || !ascii.IsAlnum(s.Text[b.pos-2])) {
		end = i + 1 // its text is its label
	}
	switch {
	case end < 0:
		s.showBracket(b)
		end = i + 1
	case b.image:
		s.Retract(b.token)
	case b.token < s.Count():
		return s.Hide(i, end)
	}
	s.Separate()
	return end
}

// linkTarget returns the end of the (destination "title") or [label] at i, or -1.
func (s reader) linkTarget(i, limit int) int {
	if i < limit && s.Text[i] == '[' {
		if n := strings.IndexAny(s.Text[i+1:limit], "[]"); n >= 0 && s.Text[i+1+n] == ']' {
			return i + n + 2
		}
	}
	if i >= limit || s.Text[i] != '(' {
		return -1
	}
	i = s.skipGap(s.destinationEnd(s.skipGap(i+1, limit), limit), limit)
	if end := s.titleEnd(i, limit); end > 0 {
		i = s.skipGap(end, limit)
	}
	if i < limit && s.Text[i] == ')' {
		return i + 1
	}
	if i < limit && s.Text[i] == '"' { // Markdown.pl and MkDocs allow quotation marks within a title
		return s.PastWithin(`")`, i+1, limit)
	}
	return -1
}

// skipGap passes the space between the parts of a link, and the marks of quotations where it is wrapped.
func (s reader) skipGap(i, limit int) int {
	if i = s.SkipBlanks(i); i < limit && s.Text[i] == '\n' {
		c, _ := s.continueContainers(i + 1)
		i = c.pos
	}
	return min(i, limit)
}

// titleEnd returns the end of the "title", 'title' or (title) at i, or -1.
func (s reader) titleEnd(i, limit int) int {
	n := strings.IndexByte(`"'(`, s.At(i))
	if n < 0 {
		return -1
	}
	opener, closer := s.Text[i], `"')`[n]
	for i++; i < limit; i++ {
		switch s.Text[i] {
		case closer:
			return i + 1
		case opener:
			return -1
		case '\\':
			i++
		}
	}
	return -1
}

// maxParentheses bounds the nesting in a link's destination, which keeps "[]([]([](" linear.
const maxParentheses = 8

func (s reader) destinationEnd(i, limit int) int {
	if i < limit && s.Text[i] == '<' {
		i = max(s.PastWithin(">", i, limit), i)
	}
	for depth := 0; i < limit && !ascii.IsSpace(s.Text[i]) && depth < maxParentheses; i++ {
		if s.Text[i] > ')' && s.Text[i] != '\\' && s.Text[i] != '{' { // most bytes, at less cost than the switch
			continue
		}
		switch s.Text[i] {
		case '\\':
			i++
		case '{':
			i = max(s.templateEnd(i, limit)-1, i)
		case '(':
			depth++
		case ')':
			if depth--; depth < 0 {
				return i
			}
		}
	}
	return min(i, limit)
}

// definition reads the link definition whose first line is text[pos:end]. It returns the end of its last line, or -1.
func (s reader) definition(pos, end int) int {
	text := s.Text[pos:end]
	n := strings.IndexByte(text, ']')
	if n < 2 || !strings.HasPrefix(text[n:], "]:") {
		return -1
	}
	target, title, _ := strings.Cut(strings.TrimSpace(text[n+2:]), " ")
	if (target == "#" || target == "<>") && title != "" && strings.IndexByte(`"'( `, title[0]) >= 0 {
		if strings.Contains(title, scan.DirectiveName) { // a comment in disguise: [//]: # (text)
			text = title
		}
		s.DirectiveWords(text, pos, end)
		return end
	}
	i, last := s.SkipBlanks(pos+n+2), end
	if i == end {
		if i, last = s.lineBelow(end); i == last || !s.endsDefinition(i, last) {
			s.DirectiveWords(text, pos, end)
			return end
		}
	} else if !s.endsDefinition(i, last) {
		return -1
	}
	s.DirectiveWords(text, pos, end)
	if from, to := s.lineBelow(last); s.SkipBlanks(s.destinationEnd(i, last)) == last && s.isTitle(from, to) {
		return to
	}
	return last
}

// endsDefinition reports whether text[i:end] is a destination, with a title or without.
func (s reader) endsDefinition(i, end int) bool {
	i = s.SkipBlanks(s.destinationEnd(i, end))
	return i == end || s.isTitle(i, end)
}

func (s reader) isTitle(i, end int) bool {
	i = s.titleEnd(i, end)
	return i > 0 && s.SkipBlanks(i) == end
}

// autolinkEnd returns the end of the <scheme:address> at i, or -1.
func (s reader) autolinkEnd(i, limit int) int {
	scheme := nameEnd(s.Text[:limit], i+1)
	if scheme-i <= 2 || !ascii.IsLower(s.Text[i+1]) || s.At(scheme) != ':' || s.At(scheme+1) == ':' {
		return -1
	}
	if n := strings.IndexAny(s.Text[scheme:limit], "<> \n"); n > 0 && s.Text[scheme+n] == '>' {
		return scheme + n + 1
	}
	return -1
}
