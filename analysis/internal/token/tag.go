package token

import (
	"strings"

	"golang.org/x/net/html"
)

// An element says what a tag does to the text around it.
type element uint8

const (
	unknownElement element = iota
	inlineElement          // invisible
	objectElement          // stands between words
	literalElement         // inline code
	blockElement           // holds running prose
	labelElement           // a heading, cell or term
	mutedElement           // muted with all it holds
	hiddenElement          // dropped with all it holds, but within a sentence
)

// elements knows HTML, and the commonest names of DocBook and DITA.
var elements = tableOf(map[element]string{
	inlineElement: `a abbr b bdi bdo big cite data del dfn em font i ins mark nobr s small span strike strong time u wbr
		acronym emphasis firstterm glossterm link ph phrase ulink`,
	objectElement: `audio br button embed iframe img input label object picture q select source sub sup video
		anchor footnoteref inlinegraphic quote xref`,
	literalElement: `code kbd samp tt var classname codeph command constant envar filename filepath function
		literal option parameter replaceable systemitem userinput varname`,
	blockElement: `address article aside blockquote body center dd details dialog div dl fieldset figure footer form header hgroup hr
		html li main ol p section table tbody tfoot thead tr ul listitem para simpara`,
	labelElement: `caption dt figcaption h1 h2 h3 h4 h5 h6 legend summary td th title entry subtitle term`,
	mutedElement: `nav pre script style svg textarea xmp
		cmdsynopsis codeblock funcsynopsis legalnotice literallayout programlisting screen synopsis`,
	hiddenElement: `math rp rt indexterm`,
})

// A tag is a start or end tag.
type tag struct {
	name           string // in lower case
	closing, empty bool
	end            int
}

// tagAt parses the tag at i, which must end by limit.
func (s *scanner) tagAt(i, limit int) (t tag, ok bool) {
	if i++; s.at(i) == '/' {
		t.closing = true
		i++
	}
	start := i
	for i < limit && (isAlnum(s.text[i]) || strings.IndexByte("-_.:", s.text[i]) >= 0) {
		i++
	}
	if i == start || i >= limit || !isLetter(s.text[start]) || !isSpace(s.text[i]) && s.text[i] != '>' && s.text[i] != '/' {
		return t, false
	}
	t.name = strings.ToLower(s.text[start:i])
	for values := 0; i < limit && values < maxValues; i++ {
		switch c := s.text[i]; {
		case c == '>':
			t.end, t.empty = i+1, s.text[i-1] == '/'
			return t, true
		case c == '<':
			s.see(i)
			return t, false
		case s.text[i-1] == '=' && (c == '"' || c == '\''):
			i, values = s.valueEnd(c, i, limit), values+1
		case s.text[i-1] == '=' && c == '{':
			i, values = s.expressionEnd(i, limit), values+1
		}
	}
	s.see(i)
	return t, false
}

// These bound the attributes that may hold '<' or '>', so that an open quote does not swallow the text.
const maxValue, maxValues = 2048, 64

// valueEnd returns the offset of the mark that closes the attribute value at i, or i.
func (s *scanner) valueEnd(mark byte, i, limit int) int {
	limit = min(limit, i+maxValue)
	n := strings.IndexByte(s.text[i+1:limit], mark)
	if n < 0 {
		s.see(limit)
	}
	return i + 1 + n
}

// expressionEnd is valueEnd for a value in braces.
func (s *scanner) expressionEnd(i, limit int) int {
	limit = min(limit, i+maxValue)
	end := nestedEnd(s.text[:limit], i)
	if end < 0 {
		s.see(limit)
	}
	return max(i, end-1)
}

// maxNesting bounds the brackets that nestedEnd follows, which keeps a text of opening ones linear.
const maxNesting = 16

// nestedEnd returns the end of the braces or parentheses that open at text[i], or -1.
func nestedEnd(text string, i int) int {
	opener, closer := text[i], byte('}')
	if opener == '(' {
		closer = ')'
	}
	for depth := 0; i < len(text) && depth <= maxNesting; i++ {
		switch text[i] {
		case opener:
			depth++
		case closer:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}

// angle reads a '<' in Markdown. The result lies past limit if a comment or muted element goes on there.
func (s *scanner) angle(i, limit int) int {
	text := s.text[i:limit]
	if strings.HasPrefix(text, "<!--") {
		return s.htmlComment(i, limit)
	}
	if t, ok := s.tagAt(i, limit); ok && !strings.Contains(t.name, ":") {
		return s.element(t, i, limit)
	}
	s.part()
	if len(text) > 2 && (text[1] == '?' || text[1] == '!' && isLetter(text[2])) {
		return max(s.pastWithin(">", i, limit), i+1)
	}
	return i + 1
}

// canSpan reports whether what opens at i may hide the text up to mark. In Markdown it must close
// in its paragraph or start a line: otherwise it is most likely only mentioned.
func (s *scanner) canSpan(mark string, i, limit int) bool {
	return s.format.hasTags() || s.startsLine(i) || s.opensItem(i) || s.find(mark, i, limit) >= 0
}

// opensItem reports whether nothing but the marks of containers comes before i in this step.
func (s *scanner) opensItem(i int) bool {
	return i-s.start < maxLabel && strings.Trim(s.text[s.start:i], " \t>-*+.)0123456789") == ""
}

func (s *scanner) htmlComment(i, limit int) int {
	if !s.canSpan("-->", i, limit) {
		s.part()
		return i + 1
	}
	end := s.past("-->", i+2)
	s.directive(i, end)
	return s.hide(i, end)
}

// element reads the tag t, which starts at i.
func (s *scanner) element(t tag, i, limit int) int {
	opens := !t.closing && !t.empty
	switch e := elements[t.name]; {
	case e == inlineElement:
		if t.empty && t.name != "wbr" || opens && t.name == "a" && strings.HasPrefix(s.text[t.end:limit], "</") {
			s.part() // an empty link is an anchor or an icon
		}
		return s.hide(i, t.end)
	case e == literalElement && opens:
		s.part()
		if s.style != Literal {
			s.style, s.state.prose.indent = Literal, int32(s.style)
		}
		return s.hide(i, t.end)
	case e == literalElement:
		s.part()
		if s.style == Literal {
			s.style, s.state.prose.indent = Flag(s.state.prose.indent), 0
		}
		return s.hide(i, t.end)
	case e == blockElement, e == labelElement && !opens:
		if s.newBlock(); opens && (t.name == "li" || t.name == "dd" || t.name == "listitem") {
			s.newItem()
		}
		s.style, s.state.prose.indent = Running, 0
	case e == labelElement:
		s.newBlock()
		s.style, s.state.prose.indent = 0, 0
	case e == mutedElement && opens && s.canSpan("</", i, limit):
		s.mute(i)
		return s.elementEnd(t)
	case e == hiddenElement && opens && s.canSpan("</", i, limit):
		s.part()
		return s.elementEnd(t)
	case e == unknownElement && opens && s.startsLine(i):
		s.newBlock()
	default:
		s.part()
	}
	return t.end
}

var (
	rawElements = setOf("script style textarea xmp")
	// These may be left open, to be closed by the next of their name.
	openElements = setOf("p li dd dt td th tr rp rt")
)

// elementEnd returns the end of the element that t opens, or of the text.
func (s *scanner) elementEnd(t tag) int {
	nests, open := !rawElements[t.name], openElements[t.name]
	for i, depth := t.end, 1; i < len(s.text); {
		i = s.past("<", i)
		closing := s.at(i) == '/'
		name := i
		if closing {
			name++
		}
		end := name + len(t.name)
		switch {
		case open && closing && strings.HasPrefix(s.text[name:], "ruby>"):
			return i - 1
		case end > len(s.text) || !strings.EqualFold(s.text[name:end], t.name) || isAlnum(s.at(end)) || s.at(end) == '-':
		case closing:
			if depth--; depth == 0 {
				return s.past(">", end)
			}
		case open:
			return i - 1
		case nests:
			depth++
		}
	}
	return len(s.text)
}

const maxEntity = len("&CounterClockwiseContourIntegral;")

// entity reads an '&'. An entity that HTML does not know stands between words.
func (s *scanner) entity(i, limit int) int {
	end := i + 1
	for end < min(limit, i+maxEntity) && (isAlnum(s.text[end]) || s.text[end] == '#') {
		end++
	}
	if end == i+1 || end == limit || s.text[end] != ';' {
		s.part()
		return i + 1
	}
	end++
	shown := html.UnescapeString(s.text[i:end])
	if len(shown) > 1 && strings.HasSuffix(shown, ";") {
		s.part()
		return end
	}
	return s.escaped(i, end, shown)
}
