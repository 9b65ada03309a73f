package scan

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
)

// Languages are those in which the code blocks of prose may be written.
type Languages struct {
	Syntaxes []*Syntax // fewer than 256
	// Labelled returns the one of them that a label in lower case names, or nil.
	Labelled func(label string) *Syntax
}

// A Language is one more than an index into [Languages.Syntaxes], so that it fits a [State]. Zero is none.
type Language = uint8

// WithCodeBlocks returns the format of a text whose labelled code blocks are read.
func (f Format) WithCodeBlocks(l *Languages) Format {
	f.languages = l
	return f
}

// ReadsCodeBlocks reports whether labelled code blocks are read. If not, they are muted.
func (f Format) ReadsCodeBlocks() bool { return f.languages != nil }

// ReadsCodeBlocks is that of the format.
func (s *Scanner) ReadsCodeBlocks() bool { return s.languages != nil }

// Language returns the language that the first word of label names, as in "python title=a.py", "rust,ignore" or
// "{.c}". There is none unless code blocks are read.
func (s *Scanner) Language(label string) Language {
	if s.languages == nil {
		return 0
	}
	label = strings.TrimLeft(label, " \t{.\"'")
	n := 0
	for n < min(len(label), MaxLabel) && (ascii.IsAlnum(label[n]) || strings.IndexByte("+#-_", label[n]) >= 0) {
		n++
	}
	named := s.languages.Labelled(strings.ToLower(label[:n]))
	for i, syntax := range s.languages.Syntaxes {
		if syntax == named {
			return Language(i + 1)
		}
	}
	return 0
}

// EmbedCode is [Scanner.Quote] for a code block. It reads nothing if that has no language, or is the transcript of
// a session, which is mostly output.
func (s *Scanner) EmbedCode(language Language, e *Excerpt) {
	if language != 0 && !ascii.HasAnyPrefix(strings.TrimLeft(e.String(), " \t\n"), ">>>", "$ ", "> ", "In [", "iex") {
		s.Quote(s.languages.Syntaxes[language-1], e)
	}
}

// stepAround returns the first and last line of the step that reads offset.
func (r *Reader) stepAround(text string, f Format, offset int) (first, last Line) {
	s := r.newScanner(text, f)
	defer s.release()
	for end := 0; ; {
		if end = s.step(end); end > offset {
			return s.LineAt(s.Start), s.LineAt(len(strings.TrimRight(text[:end], " \t\n")) - 1)
		}
	}
}
