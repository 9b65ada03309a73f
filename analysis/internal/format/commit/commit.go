// Package commit reads the message that git hands to an editor.
package commit

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var files = wordlist.Set("commit_editmsg merge_msg squash_msg tag_editmsg notes_editmsg edit_description")

// commentMarks are those that git picks from when core.commentChar is "auto". The first is its default.
const commentMarks = "#;@!$%^&|:"

// scissors follow a comment mark. Git drops all below them.
const scissors = " ------------------------ >8 ------------------------"

// New returns the syntax of a message whose paragraphs are plain text.
// It claims one with another comment mark than "#" for a like syntax.
func New(plain *scan.Syntax) *scan.Syntax {
	variants := map[byte]*scan.Syntax{}
	for _, mark := range []byte(commentMarks) {
		variants[mark] = &scan.Syntax{
			Name:            "git-commit",
			LanguageIDs:     "git-commit gitcommit scminput",
			Step:            func(s *scan.Scanner, pos int) int { return step(s, pos, mark, plain) },
			Traits:          plain.Traits,
			CommentOpen:     string(mark) + " ",
			CommentAtMargin: true,
			IsBoundary:      func(text string) bool { return text[0] == mark },
		}
	}
	usual := variants[commentMarks[0]]
	usual.MayClaim = func(base string) bool { return files[base] }
	usual.Claim = func(content string) *scan.Syntax { return variants[commentMark(content)] }
	return usual
}

// commentMark goes by git's own comments, which have a line with nothing but the mark, or the scissors.
func commentMark(content string) byte {
	if i := strings.Index(content, scissors); i > 0 && strings.IndexByte(commentMarks, content[i-1]) >= 0 {
		return content[i-1]
	}
	for _, mark := range []byte(commentMarks) {
		if strings.Contains(content, "\n"+string(mark)+"\n") {
			return mark
		}
	}
	return commentMarks[0]
}

// step reads a comment, a trailer, or the lines up to the next of those or a blank one.
func step(s *scan.Scanner, pos int, mark byte, plain *scan.Syntax) int {
	l := s.Line(pos)
	switch {
	case s.Text[pos] == mark && l.Text[1:] == scissors:
		return len(s.Text)
	case s.Text[pos] == mark:
		s.DirectiveWords(l.Text[1:], l.Body, l.End())
		return l.Next
	case isTrailer(l):
		s.Mute(pos)
		return l.Next
	}
	end, fenced := pos, false
	for ; l.Start < len(s.Text) && s.Text[l.Start] != mark && !isTrailer(l); l = s.Line(end) {
		if end = l.Next; l.Blank() && !fenced {
			break
		}
		fenced = fenced != strings.HasPrefix(l.Text, "```")
	}
	s.Embed(plain, pos, end)
	return end
}

// isTrailer reports whether a line credits a person, as "Signed-off-by: …" does.
func isTrailer(l scan.Line) bool {
	key, _, ok := strings.Cut(l.Text, ": ")
	return ok && l.Indent == 0 && ascii.IsLetter(l.Text[0]) && !strings.Contains(key, " ") &&
		(strings.HasSuffix(strings.ToLower(key), "-by") || strings.EqualFold(key, "cc"))
}
