// Package text decodes files and maps byte offsets to lines and columns.
package text

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// Text is one immutable version of a file, with LF line ends.
// It is safe for concurrent use.
type Text struct {
	path    string
	lineEnd string

	// A text that can be edited cheaply has a rope, and its content in one piece only once that was asked for.
	rope    *rope
	content string
	joined  atomic.Pointer[string]
	// head is some of its start in one piece. The rules look there after each key, for its language and the like.
	head atomic.Pointer[string]

	// starts holds the offset of each line, if there is no rope. It is built on
	// first use, because most closed files are never asked for a position.
	starts atomic.Pointer[[]int32]

	mu        sync.Mutex // covers longLines
	longLines map[int][]counts
}

// New returns the text of content, which must be shorter than 2 GiB.
// CRLF and CR become LF.
func New(path, content string) *Text {
	content, ends := normalize(content)
	return &Text{path: path, content: content, lineEnd: ends.commonest()}
}

// Editable is New for a text that is going to be edited. It remembers each line end as it was given.
func Editable(path, content string) *Text {
	t := ofRope(path, newRope(content))
	if t.rope.ends.crlf+t.rope.ends.cr == 0 {
		t.joined.Store(&content)
	}
	return t
}

func ofRope(path string, r *rope) *Text {
	return &Text{path: path, rope: r, lineEnd: r.ends.commonest()}
}

// Replace returns the version in which with, which may have any line ends, stands for bytes [start, end).
// In the text of a document it costs only the lines that it touches. It panics if the range is not in t.
func (t *Text) Replace(start, end int, with string) *Text {
	if start < 0 || start > end || end > t.Len() {
		panic(fmt.Sprintf("text: range [%d:%d] is not in a text of %d bytes", start, end, t.Len()))
	}
	switch {
	case end-start == t.Len():
		return Editable(t.path, with)
	case t.rope == nil:
		return Editable(t.path, strings.ReplaceAll(t.content, "\n", t.lineEnd)).Replace(start, end, with)
	}
	next := ofRope(t.path, t.rope.replace(start, end, with))
	if head := t.head.Load(); head != nil && len(*head) <= start {
		next.head.Store(head)
	}
	return next
}

// Next returns the version that has the given content, and the one range in which it differs from t.
// It reads all of both, which Replace does not.
func (t *Text) Next(content string) (*Text, Edit) {
	next := Editable(t.path, content)
	return next, next.Since(t)
}

// Path returns the name that the text was given.
func (t *Text) Path() string { return t.path }

// String returns the content. For a text that Replace has made, the first call copies all of it:
// what runs on every keystroke uses Len and Slice.
func (t *Text) String() string {
	if t.rope == nil {
		return t.content
	}
	if t.joined.Load() == nil {
		t.joined.CompareAndSwap(nil, new(t.rope.slice(0, t.Len())))
	}
	return *t.joined.Load()
}

// Len returns the number of bytes.
func (t *Text) Len() int {
	if t.rope != nil {
		return int(t.rope.size)
	}
	return len(t.content)
}

// Slice returns bytes [start, end), and costs no more than their number.
func (t *Text) Slice(start, end int) string {
	if t.rope == nil || end-start >= t.Len() || t.joined.Load() != nil {
		return t.String()[start:end]
	}
	if start > 0 || end > maxHead {
		return t.rope.slice(start, end)
	}
	head := t.head.Load()
	if head == nil || len(*head) < end {
		head = new(t.rope.slice(0, end))
		t.head.Store(head)
	}
	return (*head)[:end]
}

const maxHead = 16 << 10

// LineEnd returns the commonest line end of the original content, or LF.
func (t *Text) LineEnd() string { return t.lineEnd }

// Lines returns the number of lines. As in an editor, an empty line follows
// a final line end, so there is always at least one.
func (t *Text) Lines() int {
	if t.rope != nil {
		return int(t.rope.ends.all) + 1
	}
	return len(t.lineStarts())
}

// LineStart returns the offset of line i, counted from 0.
// A line past the last starts at the end of the text.
func (t *Text) LineStart(i int) int {
	switch i = max(i, 0); {
	case i >= t.Lines():
		return t.Len()
	case t.rope != nil:
		return t.rope.lineStart(i)
	}
	return int(t.lineStarts()[i])
}

// Line returns line i without its line end, or "" if there is no such line.
func (t *Text) Line(i int) string {
	return strings.TrimSuffix(t.Slice(t.LineStart(i), t.LineStart(i+1)), "\n")
}

// LineOf returns the line that holds offset, which is clamped to the text.
func (t *Text) LineOf(offset int) int {
	line, _ := t.lineAt(offset)
	return line
}

// lineAt is LineOf, and also returns the part of the line before offset.
func (t *Text) lineAt(offset int) (line int, before string) {
	offset = min(max(offset, 0), t.Len())
	if t.rope != nil {
		return t.rope.lineAt(offset)
	}
	starts := t.lineStarts()
	next, _ := slices.BinarySearch(starts, int32(offset+1))
	return next - 1, t.content[starts[next-1]:offset]
}

func (t *Text) lineStarts() []int32 {
	if starts := t.starts.Load(); starts != nil {
		return *starts
	}
	starts := make([]int32, 1, 1+strings.Count(t.content, "\n"))
	for at := 0; len(starts) < cap(starts); {
		at += strings.IndexByte(t.content[at:], '\n') + 1
		starts = append(starts, int32(at))
	}
	t.starts.Store(&starts)
	return starts
}
