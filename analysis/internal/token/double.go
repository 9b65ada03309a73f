package token

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Double is a finding of the doubled-word rule.
type Double struct {
	Start, End int    // both words, or the whole run
	Word       string // the second, as written
	// Deleting these bytes mends it and keeps the markup. They are equal if there is no safe fix.
	CutStart, CutEnd int
}

// findDoubles looks through the words of this step.
func (s *scanner) findDoubles() {
	symbols := s.Symbols
	for i := s.first + 1; i < len(symbols); i++ {
		if symbols[i] != symbols[i-1] || symbols[i] < firstWord {
			continue
		}
		first := i - 1
		for i < len(symbols) && symbols[i] == symbols[first] && s.adjacent(i) {
			i++
		}
		if i-first < 2 {
			continue
		}
		if word := s.vocabulary.Spelling(symbols[first]); functionWords[word] || !s.endsLabel(first) && !s.partsLinks(first) {
			s.judge(s.spans[first:i], word)
		}
	}
}

// endsLabel reports whether token i ends the bold text or link that opens its block, which the next
// word then explains: "**timeout** timeout in seconds". So does a line that ends in a forced break.
func (s *scanner) endsLabel(i int) bool {
	const longest = 5
	if end := s.spans[i].end(); isSpace(s.at(end)) {
		return s.format.kind == markdownKind && strings.HasPrefix(s.text[end:], "  \n")
	}
	for at := i; at >= max(s.first, i-longest); at-- {
		if s.Flags[at]&BlockStart != 0 {
			return true
		}
		if at > s.first && s.spans[at].start()-s.spans[at-1].end() > 1 { // the markup opens here
			break
		}
	}
	return false
}

// partsLinks reports whether one link ends with token i and another starts with the next, as in a menu.
func (s *scanner) partsLinks(i int) bool {
	gap := s.text[s.spans[i].end():s.spans[i+1].start()]
	return strings.Contains(gap, "</a>") && strings.Contains(gap, "<a ") || strings.HasPrefix(gap, "]") && strings.HasSuffix(gap, "[")
}

// adjacent reports whether a reader sees token i straight after the one before it.
func (s *scanner) adjacent(i int) bool {
	if s.Flags[i]&Joined == 0 || (s.Flags[i]|s.Flags[i-1])&Literal != 0 {
		return false
	}
	gap := s.text[s.spans[i-1].end():s.spans[i].start()]
	return strings.Contains(gap, "\n") || !isColumnGap(gap, s.Flags[i]&Running != 0)
}

// isColumnGap reports whether the gap between two words of a line is too wide for a sentence.
func isColumnGap(gap string, running bool) bool {
	return strings.Contains(gap, "\t") || strings.Contains(gap, "   ") || !running && strings.Contains(gap, "  ")
}

// judge records a run of equal neighbours, unless it is meant. word is their folded spelling.
func (s *scanner) judge(run []span, word string) {
	if s.boundBefore(run[0].start()) {
		run = run[1:]
	}
	if s.boundAfter(run[len(run)-1].end()) {
		run = run[:len(run)-1]
	}
	if len(run) < 2 || s.meant(run, word) {
		return
	}
	d := Double{Start: run[0].start(), End: run[len(run)-1].end(), Word: word}
	if written := s.slice(run[1]); Fold(written) == word {
		d.Word = written
		d.CutStart, d.CutEnd = s.cut(run)
	}
	if d.CutStart == d.CutEnd {
		d.CutStart, d.CutEnd = d.Start, d.Start
	}
	d.Word = strings.Clone(d.Word) // or it would keep an old version of the text alive
	s.doubles = append(s.doubles, d)
}

func (s *scanner) slice(p span) string { return s.text[p.start():p.end()] }

// boundBefore reports whether the word at i is the tail of something longer: add-on, a.out, --force, $path.
func (s *scanner) boundBefore(i int) bool {
	if i == s.start {
		return false
	}
	r, size := utf8.DecodeLastRuneInString(s.text[s.start:i])
	before, _ := utf8.DecodeLastRuneInString(s.text[s.start : i-size])
	if r == '_' && s.format.kind == codeKind {
		return true
	}
	if r == '>' && s.endsTag(i) {
		return false
	}
	switch r {
	case '-':
		return before != '-' || i-2 == s.start || !isAlnum(s.at(i-3))
	case '/', '\\', '$', '%', '@', '#', '&', '=', '+', '<', '^', '‐', '‑':
		return true
	case '.':
		return before != '.'
	case '_', ':', ')', '>', '*', '|':
		return kindOf(before) == wordRune || r == '_' && (before == '.' || before == '\\') || before == r && r == ':' || before == '-' && r == '>'
	}
	return false
}

// endsTag reports whether the '>' before i closes a tag or comment, which a reader does not see.
func (s *scanner) endsTag(i int) bool {
	if s.format.kind != markdownKind && s.format.kind != mdxKind {
		return s.format.hasTags()
	}
	before := s.text[max(s.start, i-maxContext) : i-1]
	return strings.LastIndexByte(before, '<') > strings.LastIndexByte(before, '>')
}

// boundAfter reports whether the word that ends at i is the head of something longer: in-place, file.txt, open().
func (s *scanner) boundAfter(i int) bool {
	r, size := utf8.DecodeRuneInString(s.text[i:])
	after, _ := utf8.DecodeRuneInString(s.text[i+size:])
	switch r {
	case '-':
		return after != '-'
	case '[':
		return after != '^' && !unicode.IsDigit(after) // not a footnote
	case '/', '(', '=', '@', '+', '‐', '‑':
		return true
	case '_', '.', ':', '*', '|':
		return kindOf(after) == wordRune || after == r && r == ':' || r == '_' && s.format.kind == codeKind
	}
	return false
}

// cut returns the bytes to delete so that one word of a run is left, or an empty range.
func (s *scanner) cut(run []span) (start, end int) {
	a, b := run[0], run[len(run)-1]
	plain := true // nothing but space lies between the words
	for i := 1; i < len(run) && plain; i++ {
		plain = strings.TrimSpace(s.text[run[i-1].end():run[i].start()]) == ""
	}
	wrapped := strings.Contains(s.text[a.end():b.start()], "\n")
	switch {
	case plain && (!wrapped || len(run) > 2):
		return a.end(), b.end()
	case len(run) > 2:
		return 0, 0
	case s.at(b.end()) == ' ' && isLetter(s.at(b.end()+1)):
		return b.start(), b.end() + 1
	case !wrapped && s.text[b.start()-1] == ' ':
		return b.start() - 1, b.end()
	case s.slice(a) == s.slice(b) && a.start()-2 >= s.start && s.text[a.start()-1] == ' ' && !isSpace(s.text[a.start()-2]):
		return a.start() - 1, a.end()
	case plain:
		return a.end(), b.end()
	}
	return 0, 0
}
