// Package text decodes files and maps byte offsets to lines and columns.
package text

import (
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// Text is one immutable version of a file, with LF line ends.
// It is safe for concurrent use.
type Text struct {
	path    string
	content string
	lineEnd string

	// starts holds the offset of each line. It is built on first use,
	// because most closed files are never asked for a position.
	starts atomic.Pointer[[]int32]

	mu        sync.Mutex // covers longLines
	longLines map[int][]counts
}

// New returns the text of content, which must be shorter than 2 GiB.
// CRLF and CR become LF.
func New(path, content string) *Text {
	content, lineEnd := normalize(content)
	return &Text{path: path, content: content, lineEnd: lineEnd}
}

// Next returns the version that has the given content, and the one range in
// which it differs from t. Only that range is searched for line ends.
func (t *Text) Next(content string) (*Text, Edit) {
	next := &Text{path: t.path, content: content, lineEnd: "\n"}
	edit := Diff(t.content, content)
	// t holds no CR, so any CR of content lies inside the edit.
	if strings.IndexByte(content[edit.Start:edit.NewEnd], '\r') >= 0 {
		next.content, next.lineEnd = normalize(content)
		edit = Diff(t.content, next.content)
	}
	if old := t.starts.Load(); old != nil {
		starts := editStarts(*old, next.content, edit)
		next.starts.Store(&starts)
	}
	return next, edit
}

// Path returns the name that the text was given.
func (t *Text) Path() string { return t.path }

// String returns the content.
func (t *Text) String() string { return t.content }

// LineEnd returns the commonest line end of the original content, or LF.
func (t *Text) LineEnd() string { return t.lineEnd }

// Lines returns the number of lines. As in an editor, an empty line follows
// a final line end, so there is always at least one.
func (t *Text) Lines() int { return len(t.lineStarts()) }

// LineStart returns the offset of line i, counted from 0.
// A line past the last starts at the end of the text.
func (t *Text) LineStart(i int) int {
	starts := t.lineStarts()
	if i >= len(starts) {
		return len(t.content)
	}
	return int(starts[max(i, 0)])
}

// Line returns line i without its line end, or "" if there is no such line.
func (t *Text) Line(i int) string {
	return strings.TrimSuffix(t.content[t.LineStart(i):t.LineStart(i+1)], "\n")
}

// LineOf returns the line that holds offset, which is clamped to the text.
func (t *Text) LineOf(offset int) int {
	return startsUpTo(t.lineStarts(), t.clamp(offset)) - 1
}

func (t *Text) clamp(offset int) int { return min(max(offset, 0), len(t.content)) }

func (t *Text) lineStarts() []int32 {
	if starts := t.starts.Load(); starts != nil {
		return *starts
	}
	starts := make([]int32, 1, 1+strings.Count(t.content, "\n"))
	starts = appendStarts(starts, t.content, 0)
	t.starts.Store(&starts)
	return starts
}

// startsUpTo returns how many lines start at or before offset.
func startsUpTo(starts []int32, offset int) int {
	n, _ := slices.BinarySearch(starts, int32(offset+1))
	return n
}

// appendStarts appends the offset after each LF of content[from:].
func appendStarts(starts []int32, content string, from int) []int32 {
	for {
		i := strings.IndexByte(content[from:], '\n')
		if i < 0 {
			return starts
		}
		from += i + 1
		starts = append(starts, int32(from))
	}
}

// editStarts returns the line table of content, given the one before the edit.
func editStarts(old []int32, content string, e Edit) []int32 {
	if max(e.OldEnd, e.NewEnd) == e.Start {
		return old
	}
	before, after := old[:startsUpTo(old, e.Start)], old[startsUpTo(old, e.OldEnd):]
	added := strings.Count(content[e.Start:e.NewEnd], "\n")
	starts := make([]int32, len(before)+added+len(after))
	appendStarts(starts[:copy(starts, before)], content[:e.NewEnd], e.Start)
	shift, tail := int32(e.NewEnd-e.OldEnd), starts[len(before)+added:]
	for i, start := range after {
		tail[i] = start + shift
	}
	return starts
}

// normalize returns content with LF line ends, and the line end it mostly had.
func normalize(content string) (normal, lineEnd string) {
	if strings.IndexByte(content, '\r') < 0 {
		return content, "\n"
	}
	var b strings.Builder
	b.Grow(len(content))
	crlf, cr := 0, 0
	for rest, found := content, true; found; {
		var line string
		line, rest, found = strings.Cut(rest, "\r")
		b.WriteString(line)
		if strings.HasPrefix(rest, "\n") {
			crlf++
		} else if found {
			cr++
			b.WriteByte('\n')
		}
	}
	switch lf := strings.Count(content, "\n") - crlf; {
	case crlf >= lf && crlf >= cr:
		return b.String(), "\r\n"
	case cr > lf:
		return b.String(), "\r"
	}
	return b.String(), "\n"
}
