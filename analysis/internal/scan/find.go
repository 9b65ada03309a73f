package scan

import "strings"

// searches remembers where this step last found each closing mark, or that it found none.
// Without it, a paragraph of opening marks would take quadratic time.
type searches struct {
	used int
	last [16]struct {
		mark               string
		from, limit, found int
	}
}

// Find returns the offset of the first mark in text[from:limit], or -1.
func (s *Scanner) Find(mark string, from, limit int) int {
	if from >= limit {
		return -1
	}
	known := s.searches.last[:s.searches.used]
	i := 0
	for i < len(known) && known[i].mark != mark {
		i++
	}
	if i == len(known) {
		s.searches.used = min(i+1, len(s.searches.last))
		i = s.searches.used - 1
	} else if k := known[i]; k.limit == limit && k.from <= from && (k.found < 0 || k.found >= from) {
		return k.found
	}
	found := strings.Index(s.Text[from:limit], mark)
	if found >= 0 {
		found += from
	}
	k := &s.searches.last[i]
	k.mark, k.from, k.limit, k.found = mark, from, limit, found
	return found
}

// Past returns the end of the first mark from pos on, or the end of the text.
func (s *Scanner) Past(mark string, pos int) int {
	if n := strings.Index(s.Text[pos:], mark); n >= 0 {
		return pos + n + len(mark)
	}
	return len(s.Text)
}

// PastWithin returns the end of the first mark in text[from:limit], or -1.
func (s *Scanner) PastWithin(mark string, from, limit int) int {
	if i := s.Find(mark, from, limit); i >= 0 {
		return i + len(mark)
	}
	return -1
}
