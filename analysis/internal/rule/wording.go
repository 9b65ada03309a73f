package rule

import (
	"strconv"
	"strings"
	"unicode"
)

// Quote shows tokens [start, end) as a reader sees them: on one line, without markup.
func (s *Source) Quote(start, end int) string {
	shown := make([]byte, 0, 128)
	last := 0
	for i := start; i < end; i++ {
		from, to := s.Tokens.Span(i)
		if i > start {
			shown = append(shown, separator(s.unescaped(s.Text.Slice(min(last, from), from)))...)
		}
		shown = append(shown, s.unescaped(s.Text.Slice(from, to))...)
		last = to
	}
	return Quote(string(shown))
}

// unescaped decodes the backslash escapes that the strings of a container have.
func (s *Source) unescaped(written string) string {
	if !strings.Contains(written, `\`) || !s.Format.Traits().Container {
		return written
	}
	if shown, err := strconv.Unquote(`"` + written + `"`); err == nil {
		return shown
	}
	return written
}

// separator reduces what stands between two words to its plain punctuation.
func separator(between string) string {
	const longestMark = 3
	if len(between) <= longestMark && !strings.ContainsFunc(between, unicode.IsSpace) {
		if marks := strings.Trim(between, "*`[]"); marks != "" { // emphasis, code or a link may end before "'s"
			return marks
		}
		return between
	}
	if strings.IndexByte(",;:.", between[0]) >= 0 {
		return between[:1] + " "
	}
	return " "
}

// Quote puts s in quotation marks, and cuts it short if it is long.
func Quote(s string) string {
	const longest = 60
	count := 0
	for i := range s {
		if count++; count > longest {
			s = s[:i] + "…"
			break
		}
	}
	return `"` + s + `"`
}

// Counted returns a number with its noun, such as "2 words".
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return strconv.Itoa(n) + " " + noun + "s"
}

// AndMore returns an ending such as " and 2 more places", or nothing for 0.
func AndMore(n int, noun string) string {
	if n == 0 {
		return ""
	}
	return " and " + Counted(n, "more "+noun)
}
