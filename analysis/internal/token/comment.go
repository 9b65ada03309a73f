package token

import (
	"strings"
	"unicode/utf8"
)

// commentWords is the run of equal words that the comments of this step end in so far.
type commentWords struct {
	run  []span
	last span // empty if the next word has no neighbour
}

// comment reads text[start:end] as one line of a comment in code, without its comment marks.
// It looks for doubled words and emits no tokens. Lines given one after the other in the
// same step read on from each other, until endComment.
func (s *scanner) comment(start, end int) {
	text, w := s.text[:end], &s.lastWords
	if strings.TrimSpace(text[start:]) == "" {
		s.endComment()
	}
	for i := start; i < end; {
		next := i + 1
		switch c := text[i]; {
		case isBlank(c):
		case isAlnum(c):
			next = wordEnd(text, next)
			s.commentWord(newSpan(i, next), start)
		case c == '`' || c == '"':
			s.endComment()
			next = max(s.find(text[i:next], next, end)+1, next)
		case c >= utf8.RuneSelf:
			var kind runeKind
			if kind, _, next = wordAt(text, i); kind == wordRune {
				s.commentWord(newSpan(i, next), start)
			} else {
				s.endComment()
			}
		case w.last != 0:
			s.endComment()
		}
		i = next
	}
}

func (s *scanner) commentWord(word span, lineStart int) {
	w := &s.lastWords
	last := w.last
	if last.end()-last.start() == word.end()-word.start() && strings.EqualFold(s.slice(last), s.slice(word)) &&
		(last.start() < lineStart || !isColumnGap(s.text[last.end():word.start()], false)) {
		if len(w.run) == 0 {
			w.run = append(w.run, last)
		}
		w.run = append(w.run, word)
	} else if len(w.run) > 0 {
		s.endComment()
	}
	w.last = word
}

// endComment says that the next line given to comment does not read on from the last.
// A step must call it after its last comment.
func (s *scanner) endComment() {
	w := &s.lastWords
	if len(w.run) > 0 {
		s.judge(w.run, Fold(s.slice(w.run[0])))
	}
	w.run, w.last = w.run[:0], 0
}
