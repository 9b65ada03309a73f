// Package tags reads the tags, comments and entities of HTML, in any format that allows them.
// Within inline code, it keeps the style to return to in [scan.State.Value].
package tags

import (
	"strings"

	"golang.org/x/net/html"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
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
var elements = wordlist.Table(map[element]string{
	inlineElement: `a abbr b bdi bdo big cite data del dfn em font i ins mark nobr s small span strike strong time u wbr
		acronym emphasis firstterm glossterm link ph phrase ulink`,
	objectElement: `audio br button embed iframe img input label object picture q select source sub sup video
		anchor footnoteref inlinegraphic quote xref`,
	literalElement: `code kbd samp tt var classname codeph command constant envar filename filepath function
		literal option parameter replaceable systemitem userinput varname`,
	blockElement: `address article aside blockquote body center dd details dialog div dl fieldset figure footer
		form header hgroup hr html li main ol p section table tbody tfoot thead tr ul listitem para simpara`,
	labelElement: `caption dt figcaption h1 h2 h3 h4 h5 h6 legend summary td th title entry subtitle term`,
	mutedElement: `nav pre script style svg textarea xmp
		cmdsynopsis codeblock funcsynopsis legalnotice literallayout programlisting screen synopsis`,
	hiddenElement: `math rp rt indexterm`,
})

// A Tag is a start or end tag.
type Tag struct {
	Name           string // in lower case
	Closing, Empty bool
	End            int
}

// At parses the tag at i, which must end by limit.
func At(s *scan.Scanner, i, limit int) (t Tag, ok bool) {
	if i++; s.At(i) == '/' {
		t.Closing = true
		i++
	}
	start := i
	for i < limit && (ascii.IsAlnum(s.Text[i]) || strings.IndexByte("-_.:", s.Text[i]) >= 0) {
		i++
	}
	if i == start || i >= limit || !ascii.IsLetter(s.Text[start]) ||
		!ascii.IsSpace(s.Text[i]) && s.Text[i] != '>' && s.Text[i] != '/' {
		return t, false
	}
	t.Name = strings.ToLower(s.Text[start:i])
	for values := 0; i < limit && values < maxValues; i++ {
		switch c := s.Text[i]; {
		case c == '>':
			t.End, t.Empty = i+1, s.Text[i-1] == '/'
			return t, true
		case c == '<':
			s.LookedAt(i)
			return t, false
		case s.Text[i-1] == '=' && (c == '"' || c == '\''):
			i, values = valueEnd(s, c, i, limit), values+1
		case s.Text[i-1] == '=' && c == '{':
			i, values = expressionEnd(s, i, limit), values+1
		}
	}
	s.LookedAt(i)
	return t, false
}

// These bound the attributes that may hold '<' or '>', so that an open quote does not swallow the text.
const maxValue, maxValues = 2048, 64

// valueEnd returns the offset of the mark that closes the attribute value at i, or i.
func valueEnd(s *scan.Scanner, mark byte, i, limit int) int {
	limit = min(limit, i+maxValue)
	n := strings.IndexByte(s.Text[i+1:limit], mark)
	if n < 0 {
		s.LookedAt(limit)
	}
	return i + 1 + n
}

// expressionEnd is valueEnd for a value in braces.
func expressionEnd(s *scan.Scanner, i, limit int) int {
	limit = min(limit, i+maxValue)
	end := markup.NestedEnd(s.Text[:limit], i)
	if end < 0 {
		s.LookedAt(limit)
	}
	return max(i, end-1)
}

// canSpan reports whether what opens at i may hide the text up to mark. In Markdown it must close
// in its paragraph or start a line: otherwise it is most likely only mentioned.
func canSpan(s *scan.Scanner, mark string, i, limit int) bool {
	return s.Traits().Tags || s.StartsLine(i) || s.OpensItem(i) || s.Find(mark, i, limit) >= 0
}

// Comment reads the comment that starts at i, and obeys it if it is a refrain-ignore.
func Comment(s *scan.Scanner, i, limit int) int {
	if !canSpan(s, "-->", i, limit) {
		s.Separate()
		return i + 1
	}
	end := s.Past("-->", i+2)
	s.Directive(i, end)
	return s.Hide(i, end)
}

// Read reads the tag t, which starts at i.
func Read(s *scan.Scanner, t Tag, i, limit int) int {
	opens := !t.Closing && !t.Empty
	switch e := elements[t.Name]; {
	case e == inlineElement:
		if t.Empty && t.Name != "wbr" || opens && t.Name == "a" && strings.HasPrefix(s.Text[t.End:limit], "</") {
			s.Separate() // an empty link is an anchor or an icon
		}
		return s.Hide(i, t.End)
	case e == literalElement && opens:
		s.Separate()
		if s.Style != token.Literal {
			s.Style, s.State.Value = token.Literal, int32(s.Style)
		}
		return s.Hide(i, t.End)
	case e == literalElement:
		s.Separate()
		if s.Style == token.Literal {
			s.Style, s.State.Value = token.Flag(s.State.Value), 0
		}
		return s.Hide(i, t.End)
	case e == blockElement, e == labelElement && !opens:
		if s.NewBlock(); opens && (t.Name == "li" || t.Name == "dd" || t.Name == "listitem") {
			s.NewItem()
		}
		s.Style, s.State.Value = token.Running, 0
	case e == labelElement:
		s.NewBlock()
		s.Style, s.State.Value = 0, 0
	case e == mutedElement && opens && canSpan(s, "</", i, limit):
		s.Mute(i)
		end := ElementEnd(s, t)
		listing(s, t, i, end)
		return end
	case e == hiddenElement && opens && canSpan(s, "</", i, limit):
		s.Separate()
		return ElementEnd(s, t)
	case e == unknownElement && opens && s.StartsLine(i):
		s.NewBlock()
	default:
		s.Separate()
	}
	return t.End
}

var (
	rawElements = wordlist.Set("script style textarea xmp")
	// These may be left open, to be closed by the next of their name.
	openElements = wordlist.Set("p li dd dt td th tr rp rt")
)

// ElementEnd returns the end of the element that t opens, or of the text.
func ElementEnd(s *scan.Scanner, t Tag) int {
	nests, open := !rawElements[t.Name], openElements[t.Name]
	for i, depth := t.End, 1; i < len(s.Text); {
		i = s.Past("<", i)
		closing := s.At(i) == '/'
		name := i
		if closing {
			name++
		}
		end := name + len(t.Name)
		switch {
		case open && closing && strings.HasPrefix(s.Text[name:], "ruby>"):
			return i - 1
		case end > len(s.Text) || !strings.EqualFold(s.Text[name:end], t.Name) || ascii.IsAlnum(s.At(end)) ||
			s.At(end) == '-':
		case closing:
			if depth--; depth == 0 {
				return s.Past(">", end)
			}
		case open:
			return i - 1
		case nests:
			depth++
		}
	}
	return len(s.Text)
}

const maxEntity = len("&CounterClockwiseContourIntegral;")

// Entity reads an '&'. An entity that HTML does not know stands between words.
func Entity(s *scan.Scanner, i, limit int) int {
	end := i + 1
	for end < min(limit, i+maxEntity) && (ascii.IsAlnum(s.Text[end]) || s.Text[end] == '#') {
		end++
	}
	if end == i+1 || end == limit || s.Text[end] != ';' {
		s.Separate()
		return i + 1
	}
	end++
	shown := html.UnescapeString(s.Text[i:end])
	if len(shown) > 1 && strings.HasSuffix(shown, ";") {
		s.Separate()
		return end
	}
	return s.Escaped(i, end, shown)
}

// StartsBlock reports whether the tag t, which starts at i, is that of a block.
func StartsBlock(s *scan.Scanner, t Tag, i int) bool {
	e := elements[t.Name]
	return e == blockElement || e == labelElement || e == mutedElement || e == unknownElement && s.StartsLine(i)
}

// IsComment reports whether text is one whole comment.
func IsComment(text string) bool { return scan.IsEnclosed(text, "<!--", "-->") }
