package code

import "strings"

// podDirective obeys the paragraph of Perl's documentation at i, if it is "=for comment refrain-ignore", or the same
// after "=begin comment". The documentation ends at end. If it holds nothing more, the next block is the code after it.
func (x *lexer) podDirective(i, end int) {
	rest, ok := strings.CutPrefix(x.Text[i:end], "=for comment")
	if !ok {
		rest, ok = strings.CutPrefix(x.Text[i:end], "=begin comment")
	}
	if !ok || x.directiveWords(rest) == "" {
		return
	}
	from := x.SkipSpace(end-len(rest), end)
	l := x.Line(from)
	for next := x.Line(l.Next); !next.Blank() && next.Text[0] != '='; next = x.Line(l.Next) {
		l = next
	}
	words, last := x.Text[from:l.End()], l.End()
	for _, closer := range []string{"=end", "=cut"} {
		if next := x.SkipSpace(last, end); strings.HasPrefix(x.Text[next:end], closer) {
			last = x.LineEnd(next)
		}
	}
	x.DirectiveWords(words, i, last)
}
