package scan

import (
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// An Insertion adds Text, which has LF line ends, at a byte offset.
type Insertion struct {
	At   int
	Text string
}

// SuppressEdit returns, in order, the comments that switch rule off over text[start:end].
// ok is false if no comment can be placed there.
func (r *Reader) SuppressEdit(text string, f Format, start, end int, rule string) (edits []Insertion, ok bool) {
	if f.Muted() || f.syntax.CommentOpen == "" || !slices.Contains(r.rules.Names, rule) {
		return nil, false
	}
	if start < 0 || start >= end || end > len(text) {
		return nil, false
	}
	s := &Scanner{Text: text, reader: r, syntax: f.syntax, guessed: f.guessed}
	// In code, a doubled word lies within a comment, which a directive must not split.
	first, last := s.linesAround(start, end, !f.IsCode() || r.judge != nil && rule == r.judge.Rule())
	if f.syntax.Around != nil {
		if first, last, ok = f.syntax.Around(s, start, end); !ok {
			return nil, false
		}
	}
	if layer, ok := r.embedding(text, f, start, rule); ok {
		first, last = r.stepAround(text, layer, start)
	}
	if edits, ok = s.commentsAround(first, last, f, start, end, rule); ok || f.syntax.OtherComment[0] == "" {
		return edits, ok
	}
	other := *f.syntax
	other.CommentOpen, other.CommentClose = other.OtherComment[0], other.OtherComment[1]
	f.syntax = &other
	if edits, ok = s.commentsAround(first, last, f, start, end, rule); ok {
		return edits, ok
	}
	first, last = s.linesAround(start, end, false)
	return s.commentsAround(first, last, f, start, end, rule)
}

// embedding reports whether a finding at start lies in a code block or a doc comment, which a directive must not
// split, and returns the format that reads that in one step.
func (r *Reader) embedding(text string, f Format, start int, rule string) (layer Format, ok bool) {
	if f.languages == nil && f.comments == nil {
		return f, false
	}
	tokens := r.Read(text, f)
	inCode := tokens.IsCode(tokens.Search(start))
	if f.comments != nil {
		return f.comments.Format(), !inCode && (r.judge == nil || rule != r.judge.Rule())
	}
	return f, inCode && !f.syntax.Container
}

// commentsAround returns a comment before first, or else one before first and one after last.
func (s *Scanner) commentsAround(first, last Line, f Format, start, end int, rule string) ([]Insertion, bool) {
	text, r := s.Text, s.reader
	indent := text[first.Start:first.Body]
	if f.syntax.CommentAtMargin {
		indent = ""
	}
	endIndent := indent
	if f.syntax.Tail != nil {
		last, endIndent = f.syntax.Tail(s, last)
	}
	comment := func(indent, scope string) string {
		return indent + f.syntax.CommentOpen + DirectiveName + scope + " " + rule + f.syntax.CommentClose
	}
	gap := "\n"
	if f.syntax.CommentApart {
		gap = "\n\n"
	}
	choices := [][]Insertion{
		{{first.Start, comment(indent, "") + gap}},
		{{first.Start, comment(indent, "-start") + gap}, {s.LineEnd(last.Body), gap + comment(endIndent, "-end")}},
	}
	if reach := s.blockEnd(first.Start); reach < end || reach > last.Next {
		choices = choices[1:]
	}
	for _, edits := range choices {
		if len(text) > maxVerified || r.verify(text, f, edits, start, end) {
			return edits, true
		}
	}
	return nil, false
}

// linesAround returns the lines before and after which comments can stand: those of the
// range, widened to whole blocks if asked, and over lines that end in a backslash.
func (s *Scanner) linesAround(start, end int, blocks bool) (first, last Line) {
	blocks = blocks && !s.syntax.Tags
	first, last = s.LineAt(start), s.LineAt(end-1)
	for first.Start > 0 && s.Text[first.Start-1] == '\n' {
		l := s.LineAt(first.Start - 1)
		if !strings.HasSuffix(l.Text, `\`) && (!blocks || s.bounds(l)) {
			break
		}
		first = l
	}
	for last.Next < len(s.Text) {
		l := s.Line(last.Next)
		if !strings.HasSuffix(last.Text, `\`) && (!blocks || s.bounds(l) && !IsUnderline(l.Text, last.Text)) {
			break
		}
		last = l
	}
	return first, last
}

// bounds reports whether l ends a block for the purpose of a comment.
func (s *Scanner) bounds(l Line) bool {
	return l.Blank() || s.syntax.IsBoundary != nil && s.syntax.IsBoundary(l.Text)
}

// maxVerified is the size up to which an edit is tried out, which costs two passes over the text.
const maxVerified = 512 << 10

// verify reports whether the edits suppress text[start:end], and leave all else reading as it did.
// They might not in a table, a string or a block comment.
func (r *Reader) verify(text string, f Format, edits []Insertion, start, end int) bool {
	edited := text
	for _, e := range slices.Backward(edits) {
		edited = edited[:e.At] + e.Text + edited[e.At:]
	}
	start, end = start+len(edits[0].Text), end+len(edits[0].Text)
	trial := *r
	trial.vocabulary = token.NewVocabulary()
	old, now := trial.Read(text, f), trial.Read(edited, f)
	return slices.Equal(old.Symbols, now.Symbols) &&
		slices.ContainsFunc(now.Suppressed, func(p token.Suppression) bool { return p.Start <= start && end <= p.End })
}
