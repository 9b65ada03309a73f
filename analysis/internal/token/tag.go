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
var elements = func() map[string]element {
	m := map[string]element{}
	for e, names := range map[element]string{
		inlineElement: `a abbr b bdi bdo big cite data del dfn em font i ins mark nobr s small span strike strong time u wbr
			acronym emphasis firstterm glossterm link ph phrase term ulink`,
		objectElement: `audio br button embed iframe img input label object picture q rb ruby select source sub sup video
			anchor footnoteref inlinegraphic quote xref`,
		literalElement: `code kbd samp tt var classname codeph command constant envar filename filepath function
			literal option parameter replaceable systemitem userinput varname`,
		blockElement: `address article aside blockquote body center dd details dialog div dl fieldset figure form header hgroup hr
			html li main ol p section table tbody tfoot thead tr ul listitem para simpara`,
		labelElement: `caption dt figcaption h1 h2 h3 h4 h5 h6 legend summary td th title entry subtitle`,
		mutedElement: `footer head nav noscript pre script style svg template textarea xmp
			cmdsynopsis codeblock funcsynopsis legalnotice literallayout programlisting screen synopsis`,
		hiddenElement: `math rp rt indexterm`,
	} {
		for name := range strings.FieldsSeq(names) {
			m[name] = e
		}
	}
	return m
}()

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
	for ; i < limit; i++ {
		switch c := s.text[i]; {
		case c == '>':
			t.end, t.empty = i+1, s.text[i-1] == '/'
			return t, true
		case c == '<':
			s.see(i)
			return t, false
		case s.text[i-1] == '=' && (c == '"' || c == '\''):
			i = s.valueEnd(s.text[i:i+1], i, limit)
		case s.text[i-1] == '=' && c == '{':
			i = s.valueEnd("}", i, limit)
		}
	}
	s.see(limit)
	return t, false
}

// maxValue bounds an attribute's value unless it is data, so that an open quote does not swallow the text.
const maxValue = 4096

// valueEnd returns the offset of the mark that closes the attribute value at i, or i.
func (s *scanner) valueEnd(mark string, i, limit int) int {
	end := s.find(mark, i+1, limit)
	if end < 0 || end-i > maxValue {
		s.see(min(i+maxValue+1, limit))
		return i
	}
	s.see(end)
	return end
}

// angle reads a '<' in HTML, XML or Markdown. The result lies past limit if a comment or muted element goes on there.
func (s *scanner) angle(i, limit int) int {
	text := s.text[i:limit]
	if strings.HasPrefix(text, "<!--") {
		return s.htmlComment(i)
	}
	if t, ok := s.tagAt(i, limit); ok && !strings.HasSuffix(t.name, ":") {
		return s.element(t, i, limit)
	}
	s.part()
	if len(text) > 2 && (text[1] == '?' || text[1] == '!' && isLetter(text[2])) {
		return max(s.pastWithin(">", i, limit), i+1)
	}
	return i + 1
}

func (s *scanner) htmlComment(i int) int {
	if s.format.kind == markdownKind && i > s.start && !isSpace(s.text[i-1]) && s.find("-->", i+2, len(s.text)) < 0 {
		s.see(len(s.text))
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
		if t.empty || t.closing && s.text[i-min(i, 1)] == '>' && !s.touchesWord(i) && s.glue.at != i {
			s.part() // an empty link is an anchor or an icon
		}
		return s.hide(i, t.end)
	case e == literalElement && opens:
		s.part()
		s.style |= Literal
		s.style &^= Running
		return s.hide(i, t.end)
	case e == literalElement:
		s.part()
		s.style = s.style&^Literal | Running
		return s.hide(i, t.end)
	case e == blockElement, e == labelElement && !opens:
		s.newBlock()
		s.style = Running
	case e == labelElement:
		s.newBlock()
		s.style = 0
	case e == mutedElement && opens:
		s.mute(i)
		return s.elementEnd(t)
	default:
		s.part()
	}
	_ = limit
	return t.end
}

// elementEnd returns the end of the element that t opens, or of the text.
func (s *scanner) elementEnd(t tag) int {
	for i := t.end; i < len(s.text); {
		i = s.past("</", i)
		if end := i + len(t.name); end <= len(s.text) && strings.EqualFold(s.text[i:end], t.name) && !isAlnum(s.at(end)) {
			return s.past(">", end)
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
