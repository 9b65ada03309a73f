package text

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// A rope holds a text that is being edited, as a tree whose leaves are runs of whole lines. An edit makes new
// leaves for the lines that it touches, and new nodes above them. All else is shared with the version before,
// which stays as it is for whoever still reads it.
type rope struct {
	size, runes int32
	ends        lineEnds
	// A leaf has its lines with LF, and as they were given. Only the last leaf may lack a final line end.
	content, given string
	children       []rope // nil in a leaf; all of one height
}

// These keep what one key copies to a few kilobytes. Tests lower them.
var (
	leafSize    = 512 // bytes that a leaf is cut to hold at least, and under twice that but for long lines
	maxChildren = 16
)

func newRope(given string) *rope { return joinAll(leavesOf(given)) }

// leavesOf returns at least one leaf.
func leavesOf(given string) (leaves []rope) {
	for len(leaves) == 0 || given != "" {
		size := len(given)
		if size >= 2*leafSize {
			size = pastLineEnd(given, leafSize)
			// A long line gets a leaf of its own, so that no position is found by reading along it.
			if start := strings.LastIndexAny(given[:leafSize-1], "\r\n") + 1; size-start > 4*leafSize && start > 0 {
				size = pastLineEnd(given, start-1)
			}
		}
		content, ends := normalize(given[:size])
		ends.all = int32(strings.Count(content, "\n"))
		leaves = append(leaves, rope{
			size: int32(len(content)), runes: int32(utf8.RuneCountInString(content)), ends: ends,
			content: content, given: given[:size],
		})
		given = given[size:]
	}
	return leaves
}

// pastLineEnd returns the end of the line that holds given[i], line end included.
func pastLineEnd(given string, i int) int {
	for ; i < len(given); i++ {
		if given[i] == '\n' || given[i] == '\r' && !strings.HasPrefix(given[i+1:], "\n") {
			return i + 1
		}
	}
	return i
}

// join returns the fewest parents that can hold nodes, evenly filled.
func join(nodes []rope) (parents []rope) {
	for left := (len(nodes) + maxChildren - 1) / maxChildren; left > 0; left-- {
		parent := rope{children: nodes[:len(nodes)/left]}
		if left > 1 || len(parents) > 0 { // or it would keep the old versions of its siblings' leaves alive
			parent.children = slices.Clone(parent.children)
		}
		for i := range parent.children {
			parent.size += nodes[i].size
			parent.runes += nodes[i].runes
			parent.ends = parent.ends.plus(nodes[i].ends)
		}
		parents, nodes = append(parents, parent), nodes[len(parent.children):]
	}
	return parents
}

func joinAll(nodes []rope) *rope {
	for len(nodes) > 1 {
		nodes = join(nodes)
	}
	return &nodes[0]
}

// leafAt returns the leaf that holds offset, or else the last, with its first byte and line.
func (r *rope) leafAt(offset int) (leaf *rope, start, line int) {
	for r.children != nil {
		i := 0
		for ; i < len(r.children)-1 && start+int(r.children[i].size) <= offset; i++ {
			start += int(r.children[i].size)
			line += int(r.children[i].ends.all)
		}
		r = &r.children[i]
	}
	return r, start, line
}

func (r *rope) runesBefore(offset int) (runes int) {
	for r.children != nil {
		i := 0
		for ; i < len(r.children)-1 && int(r.children[i].size) <= offset; i++ {
			offset -= int(r.children[i].size)
			runes += int(r.children[i].runes)
		}
		r = &r.children[i]
	}
	return runes + utf8.RuneCountInString(r.content[:offset])
}

// lineStart returns the offset of a line that the text has.
func (r *rope) lineStart(line int) (start int) {
	for r.children != nil {
		i := 0
		for ; i < len(r.children)-1 && int(r.children[i].ends.all) <= line; i++ {
			start += int(r.children[i].size)
			line -= int(r.children[i].ends.all)
		}
		r = &r.children[i]
	}
	at := 0
	for range line {
		at += strings.IndexByte(r.content[at:], '\n') + 1
	}
	return start + at
}

// lineAt returns the number of the line that holds offset, and the part of it that lies before.
func (r *rope) lineAt(offset int) (line int, before string) {
	leaf, start, line := r.leafAt(offset)
	before = leaf.content[:offset-start]
	if leaf.ends.all == 0 || leaf.ends.all == 1 && strings.HasSuffix(leaf.content[len(before):], "\n") {
		return line, before // the leaf is one line, which may be too long to read
	}
	return line + strings.Count(before, "\n"), before[strings.LastIndexByte(before, '\n')+1:]
}

// slice copies only what lies in several leaves.
func (r *rope) slice(start, end int) string {
	if leaf, first, _ := r.leafAt(start); end-first <= len(leaf.content) {
		return leaf.content[start-first : end-first]
	}
	var b strings.Builder
	b.Grow(end - start)
	r.writeTo(&b, start, end)
	return b.String()
}

func (r *rope) writeTo(b *strings.Builder, start, end int) {
	if r.children == nil {
		b.WriteString(r.content[max(start, 0):min(end, len(r.content))])
	}
	for i := 0; i < len(r.children) && end > 0; i++ {
		size := int(r.children[i].size)
		if start < size {
			r.children[i].writeTo(b, start, end)
		}
		start, end = start-size, end-size
	}
}

// replace returns the rope in which given has taken the place of bytes [start, end).
func (r *rope) replace(start, end int, given string) *rope {
	first, from, _ := r.leafAt(start)
	last, to, _ := r.leafAt(end)
	head, tail := first.given[:first.givenOffset(start-from)], last.given[last.givenOffset(end-to):]
	if head == "" && from > 0 && (given+tail == "" || (given + tail)[0] == '\n') {
		// The line end before may become half of a CRLF. And an empty leaf would hold no line.
		first, from, _ = r.leafAt(from - 1)
		head = first.given
	}
	return joinAll(r.withLeaves(from, to, leavesOf(head+given+tail)))
}

// givenOffset converts an offset in a leaf's content.
func (r *rope) givenOffset(offset int) int {
	for at := 0; r.ends.crlf > 0 && at < offset; at++ {
		if strings.HasPrefix(r.given[at:], "\r\n") {
			offset++
		}
	}
	return offset
}

// withLeaves returns nodes of r's height, in which leaves have replaced all from the one that starts
// at first to the one that starts at last.
func (r *rope) withLeaves(first, last int, leaves []rope) []rope {
	if r.children == nil {
		return leaves
	}
	children := make([]rope, 0, len(r.children))
	for i := range r.children {
		child := &r.children[i]
		size := int(child.size)
		if first >= size || last < 0 {
			children = append(children, *child)
		} else {
			children, leaves = append(children, child.withLeaves(first, last, leaves)...), nil
		}
		first, last = first-size, last-size
	}
	return join(children)
}

// shared returns a number of bytes that a and b are known to start with alike, or to end with.
// It reads nothing that they share, so between two versions it costs a path from the root to a leaf.
func shared(a, b *rope, fromEnd bool) (size int) {
	child := func(r *rope, i int) *rope {
		if fromEnd {
			i = len(r.children) - 1 - i
		}
		return &r.children[i]
	}
	for a.children != nil && b.children != nil {
		i := 0
		for ; i < min(len(a.children), len(b.children))-1 && child(a, i).same(child(b, i)); i++ {
			size += int(child(a, i).size)
		}
		a, b = child(a, i), child(b, i)
	}
	return size
}

func (r *rope) same(other *rope) bool {
	if r.children == nil || other.children == nil {
		return r.size == other.size && r.content == other.content
	}
	return &r.children[0] == &other.children[0]
}
