package formattest

import (
	"fmt"
	"reflect"
	"slices"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// SpansOf returns the start and end of each token.
func SpansOf(s *token.Stream) (spans [][2]int) {
	for i := range s.Symbols {
		start, end := s.Span(i)
		spans = append(spans, [2]int{start, end})
	}
	return spans
}

// SameStream reports whether two streams agree in symbols, flags and spans.
func SameStream(a, b *token.Stream) bool {
	return slices.Equal(a.Symbols, b.Symbols) && slices.Equal(a.Flags, b.Flags) && slices.Equal(a.Seen, b.Seen) &&
		slices.Equal(SpansOf(a), SpansOf(b)) && a.Comments == b.Comments
}

// checkTokens tests what must hold of any rule stream.
func checkTokens(r *token.RuleStream, text string) error {
	last := 0
	for i, p := range SpansOf(&r.Stream) {
		if i == r.Comments-1 {
			last = 0
		}
		if p[0] < p[1] && (r.Search(p[0]) != i || r.Search(p[1]-1) != i) {
			return fmt.Errorf("token %d is not found at %v", i, p)
		}
		if p[0] < last || p[1] > len(text) || p[1] < p[0] || (p[0] == p[1]) != (r.Symbols[i] == token.Barrier) {
			return fmt.Errorf("token %d has the span %v after %d", i, p, last)
		}
		if i > 0 && r.Symbols[i] == token.Barrier && r.Symbols[i-1] == token.Barrier {
			return fmt.Errorf("token %d is a second barrier", i)
		}
		if i > 0 && r.IsCode(i) != r.IsCode(i-1) && r.Symbols[i] != token.Barrier && r.Symbols[i-1] != token.Barrier {
			return fmt.Errorf("no barrier parts code from prose at token %d", i)
		}
		last = p[1]
	}
	for _, d := range r.Doubles {
		if d.Start >= d.End || d.CutStart > d.CutEnd || d.CutStart < d.Start-1 || d.CutEnd > min(d.End+1, len(text)) {
			return fmt.Errorf("bad double %+v", d)
		}
	}
	if !slices.IsSortedFunc(r.Suppressed, func(a, b token.Suppression) int { return a.Start - b.Start }) {
		return fmt.Errorf("suppressions out of order: %v", r.Suppressed)
	}
	return nil
}

func checkSplice(old, now *token.Stream, p token.Splice) bool {
	return sameOutside(old.Symbols, now.Symbols, p) && (len(old.Flags) == 0 || sameOutside(old.Flags, now.Flags, p))
}

func sameOutside[T comparable](old, now []T, p token.Splice) bool {
	return slices.Equal(old[:p.Start], now[:p.Start]) && slices.Equal(old[p.OldEnd:], now[p.NewEnd:])
}

// An Editor applies edits to both live streams, and compares them with fresh ones.
type Editor struct {
	Text string

	reader *scan.Reader
	format scan.Format
	words  *token.LiveWords
	live   *scan.Live
}

// NewEditor opens a text.
func NewEditor(r *scan.Reader, text string, f scan.Format) *Editor {
	return &Editor{text, r, f, token.NewLiveWords(r.Vocabulary(), text), r.Live(text, f)}
}

func clone(s *token.Stream) token.Stream {
	return token.Stream{Symbols: slices.Clone(s.Symbols), Flags: slices.Clone(s.Flags)}
}

// Replace makes an edit, moved to the edges of characters, and says what is wrong after it.
func (e *Editor) Replace(start, end int, with string) error {
	for start < len(e.Text) && !utf8.RuneStart(e.Text[start]) {
		start++
	}
	for end < start || end < len(e.Text) && !utf8.RuneStart(e.Text[end]) {
		end++
	}
	old := e.Text
	oldWords, oldTokens := clone(e.words.Stream()), clone(&e.live.Tokens().Stream)
	e.Text = old[:start] + with + old[end:]
	wordSplice := e.words.Update(e.Text, start, end, start+len(with))
	splice := e.live.Update(e.Text, start, end, start+len(with))
	live, fresh := e.live.Tokens(), e.reader.Read(e.Text, e.format)
	err := checkTokens(fresh, e.Text)
	switch {
	case err != nil:
	case !SameStream(e.words.Stream(), token.SeenWords(e.reader.Vocabulary(), e.Text)),
		!checkSplice(&oldWords, e.words.Stream(), wordSplice):
		err = fmt.Errorf("live words differ")
	case !SameStream(&live.Stream, &fresh.Stream) || !checkSplice(&oldTokens, &live.Stream, splice):
		err = fmt.Errorf("live tokens differ:\n%v %v\n%v %v",
			SpansOf(&live.Stream), live.Flags, SpansOf(&fresh.Stream), fresh.Flags)
	case !slices.Equal(live.Listings, fresh.Listings):
		err = fmt.Errorf("live has the listings %v, fresh has %v", live.Listings, fresh.Listings)
	case !slices.Equal(live.Doubles, fresh.Doubles) || !reflect.DeepEqual(live.Suppressed, fresh.Suppressed):
		err = fmt.Errorf("live has %v %v, fresh has %v %v",
			live.Doubles, live.Suppressed, fresh.Doubles, fresh.Suppressed)
	}
	if err != nil {
		return fmt.Errorf("%s: [%d, %d) of %q replaced by %q: %w", e.format.Name(), start, end, old, with, err)
	}
	return nil
}

// CheckWords compares the fast path, the cache and the packed spans with EachWord and Lookup.
func CheckWords(v *token.Vocabulary, text string) error {
	stream, i := token.Words(v, text), 0
	for start, end := range token.EachWord(text) {
		symbol, ok := v.Lookup(text[start:end])
		from, to := stream.Span(i)
		if !ok || stream.Symbols[i] != symbol || from != start || to != end || stream.Search(end-1) != i {
			return fmt.Errorf("word %d of %q is not %q", i, text, text[start:end])
		}
		i++
	}
	if i != len(stream.Symbols) {
		return fmt.Errorf("%q has %d words, not %d", text, i, len(stream.Symbols))
	}
	return nil
}
