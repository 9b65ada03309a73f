package scan

import (
	"strings"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// commentWords is what has been seen of the comment that is being read.
type commentWords struct {
	runs [][]token.Span // that have ended
	run  []token.Span   // that goes on
	last token.Span     // empty if the next word has no neighbour
}

// CommentLine reads text[start:end] as one line of a comment in code, without its comment marks.
// It looks for runs of equal words and emits no tokens. Lines given one after the other in the
// same step read on from each other, until BreakComment or EndComment.
func (s *Scanner) CommentLine(start, end int) {
	text, w := s.Text[:end], &s.lastWords
	if strings.TrimSpace(text[start:]) == "" {
		s.BreakComment()
	}
	for i := start; i < end; {
		next := i + 1
		switch c := text[i]; {
		case ascii.IsBlank(c):
		case ascii.IsAlnum(c):
			next = token.WordEnd(text, next)
			s.commentWord(token.NewSpan(i, next), start)
		case c == '`' || c == '"':
			s.BreakComment()
			next = max(s.Find(text[i:next], next, end)+1, next)
		case c >= utf8.RuneSelf:
			var kind token.RuneKind
			if kind, _, next = token.WordAt(text, i); kind == token.WordRune {
				s.commentWord(token.NewSpan(i, next), start)
			} else {
				s.BreakComment()
			}
		case w.last != 0:
			s.BreakComment()
		}
		i = next
	}
}

func (s *Scanner) commentWord(word token.Span, lineStart int) {
	w := &s.lastWords
	last := w.last
	if last.End()-last.Start() == word.End()-word.Start() && strings.EqualFold(s.Slice(last), s.Slice(word)) &&
		(last.Start() < lineStart || !isColumnGap(s.Text[last.End():word.Start()], false)) {
		if len(w.run) == 0 {
			w.run = append(w.run, last)
		}
		w.run = append(w.run, word)
	} else if len(w.run) > 0 {
		s.BreakComment()
	}
	w.last = word
}

// BreakComment says that the next line given to CommentLine does not read on from the last.
func (s *Scanner) BreakComment() {
	w := &s.lastWords
	if len(w.run) > 0 {
		w.runs = append(w.runs, w.run)
		w.run = nil
	}
	w.last = 0
}

// EndComment says that the lines given to CommentLine were those of the comment text[start:end].
// A step must call it after each comment.
func (s *Scanner) EndComment(start, end int) {
	s.BreakComment()
	if len(s.lastWords.runs) == 0 {
		return
	}
	before := len(s.doubles)
	for _, words := range s.lastWords.runs {
		s.judge(Run{Words: words, Folded: token.Fold(s.Slice(words[0])), Comment: token.NewSpan(start, end)})
	}
	s.lastWords.runs = nil
	if len(s.doubles) > before && IsLicence(s.Text[start:end]) {
		s.doubles = s.doubles[:before]
	}
}
