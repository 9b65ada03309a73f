package scan

import (
	"regexp"
	"strings"
)

// A Syntax describes a format or a programming language. Only Name, Extensions and Step are needed.
type Syntax struct {
	Name        string
	Extensions  string // in lower case, without the dot, separated by space
	LanguageIDs string // editors' identifiers, separated by space

	// Signs are lines that give the format away in a .txt file.
	Signs []Sign
	// Resembles is asked about the start of a .txt file that has no sign of any format.
	Resembles func(content string) bool

	// MayClaim reports whether Claim is to be asked about a file of this base name.
	MayClaim func(base string) bool
	// Claim returns the syntax of a file that is this format's by its name or content, or nil.
	// base has no folder, and is in lower case.
	Claim func(content string) *Syntax

	// Step reads about one block from pos, where the last step ended, and returns a greater offset.
	// [Scanner] says what it may depend on.
	Step func(s *Scanner, pos int) int

	Traits
	// Keywords are the words of a programming language that are not names, separated by space.
	Keywords string

	// Escape returns how to write text that a fix puts among the words, if that can be done. Nil takes any text as it is.
	Escape func(text string) (written string, ok bool)
	// Margin returns how many bytes at the start of a line only carry on a comment. See [Format.WithComments].
	Margin func(line string) int

	// CommentOpen and CommentClose are written around a suppression comment, spaces included.
	CommentOpen, CommentClose string
	// OtherComment has the two marks to try where a comment with the usual ones would not be read as one.
	OtherComment [2]string
	// CommentAtMargin says that a comment is never indented.
	CommentAtMargin bool
	// CommentApart says that without a blank line, a comment would be part of its neighbour.
	CommentApart bool
	// IsComment reports whether a line, trimmed and not empty, is one comment.
	// A suppression comment reaches past such lines to its block.
	IsComment func(text string) bool
	// IsBoundary reports whether a line, trimmed and not empty, ends a block as a blank line does.
	// A suppression comment for the block is written on the near side of it.
	IsBoundary func(text string) bool
	// ElementEnd returns the end of the block that starts at i, where blocks are elements rather than lines.
	ElementEnd func(s *Scanner, i int) (end int, ok bool)
	// Around returns the lines that suppression comments for text[start:end] stand around, if they can.
	// If it is nil, blank lines tell.
	Around func(s *Scanner, start, end int) (first, last Line, ok bool)
	// Tail returns the line after which a comment that ends a region can stand, and that comment's
	// indentation, for a region whose last line is l. If it is nil, the comment follows l.
	Tail func(s *Scanner, l Line) (last Line, indent string)
}

// Traits are the facts about a format that suppression and the rules may know.
type Traits struct {
	Code         bool // the tokens are those of source code, and prose lies only in comments
	Mixed        bool // excerpts may be of the other kind: code in prose, or prose in code
	Container    bool // all its words lie in excerpts
	ReadOnly     bool // the text is not the file's own bytes, so no fix may edit it
	Unmarked     bool // nothing marks examples, and indentation nests nothing
	Tags         bool // the text is a tree of elements, and line ends mean nothing
	InlineTags   bool // tags may stand in prose, but a '<' or '>' may also stand for itself
	HardBreaks   bool // two spaces at the end of a line force a break
	LooseMath    bool // as in MathJax, a formula between single dollar signs may have space inside them
	Calls        bool // a ';' or '[' straight after a ']' is code
	StarredNames bool // by custom, *name* is a parameter
}

// A Sign is a kind of line that plain prose does not show by chance.
type Sign struct {
	needle string
	line   *regexp.Regexp
}

// NewSign returns the sign of the lines that match pattern. Only lines that hold needle are tried.
func NewSign(needle, pattern string) Sign { return Sign{needle, regexp.MustCompile(pattern)} }

// FirstLine returns the start of the first line before limit that shows the sign, or -1.
func (s Sign) FirstLine(content string, limit int) int {
	for pos := 0; pos < limit; {
		n := strings.Index(content[pos:limit], s.needle)
		if n < 0 {
			break
		}
		start := strings.LastIndexByte(content[:pos+n], '\n') + 1
		text, _, _ := strings.Cut(content[start:], "\n")
		if s.line.MatchString(text) {
			return start
		}
		pos = start + len(text)
	}
	return -1
}

// A Format says how to read one text. Formats can be compared. The zero Format reads nothing.
type Format struct {
	syntax  *Syntax
	muted   string // the reason
	guessed bool

	languages *Languages // of its code blocks, if they are read
	comments  *Syntax    // of its comments, likewise
}

// Format returns the format of a text that is known to have this syntax.
func (s *Syntax) Format() Format { return Format{syntax: s} }

// AsMuted returns the format of a text that the rules skip, unless the reason is empty.
func (f Format) AsMuted(reason string) Format {
	f.muted = reason
	return f
}

// AsGuessed returns the format of a text whose syntax was told from its content.
func (f Format) AsGuessed() Format {
	f.guessed = true
	return f
}

// Traits returns those of the format.
func (f Format) Traits() Traits {
	if f.syntax == nil {
		return Traits{}
	}
	traits := f.syntax.Traits
	traits.Mixed = traits.Mixed || f.languages != nil || f.comments != nil
	return traits
}

// Escape returns how to write text that a fix puts among the words, if that can be done.
func (f Format) Escape(text string) (written string, ok bool) {
	if f.syntax == nil || f.syntax.Escape == nil {
		return text, true
	}
	return f.syntax.Escape(text)
}

// IsCode reports whether the text is source code. A rule asks a token instead, since a text may be Mixed.
func (f Format) IsCode() bool { return f.syntax != nil && f.syntax.Code }

// Muted reports whether the rules skip the whole text.
func (f Format) Muted() bool { return f.muted != "" || f.syntax == nil }

// WhyMuted returns the reason that AsMuted was given.
func (f Format) WhyMuted() string { return f.muted }

// Keywords returns those of the syntax. They are empty where the language is not known, or has no list.
func (f Format) Keywords() string {
	if f.syntax == nil {
		return ""
	}
	return f.syntax.Keywords
}

// Name returns the name of the format or programming language.
func (f Format) Name() string {
	if f.syntax == nil {
		return ""
	}
	return f.syntax.Name
}
