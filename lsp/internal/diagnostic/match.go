package diagnostic

import (
	"math"
	"slices"

	"github.com/refrain-lsp/refrain/analysis"
)

// A matcher finds, for the marks of a report in their order, the earlier marks that gave the
// same diagnostics. It tells from the edit which positions stay, and so works none out.
type matcher struct {
	marks []analysis.Mark
	next  int // the earlier marks before this lie before all that are still to be asked for
	moves []move
}

// A move is what the edits between two versions of a text did to its positions.
type move struct {
	from, to *analysis.Text
	// The offsets up to head have kept their positions. So have those from tail on, which are now shift further.
	head, tail, shift int
}

// maxMoves bounds the search among them. A key changes one text, and a checkout any number.
const maxMoves = 8

// find returns an index into m.marks, or -1.
func (m *matcher) find(mark *analysis.Mark) int {
	if m.next == len(m.marks) {
		return -1
	}
	start, kept := m.moveOf(m.marks[m.next].Place.Text, mark.Place.Text).back(mark.Place.Start)
	for kept && m.next < len(m.marks) && m.marks[m.next].Place.Start < start {
		m.next++
	}
	for i := m.next; kept && i < len(m.marks) && m.marks[i].Place.Start == start; i++ {
		old := &m.marks[i]
		if old.Rule == mark.Rule && old.Severity == mark.Severity && old.Known == mark.Known && old.Count == mark.Count &&
			old.Message == mark.Message && m.same(old.Place, mark.Place) && slices.EqualFunc(old.Others, mark.Others, m.same) {
			m.next = i + 1
			return i
		}
	}
	return -1
}

func (m *matcher) same(old, now analysis.Place) bool {
	if old.Text == now.Text {
		return old == now
	}
	v := m.moveOf(old.Text, now.Text)
	start, startKept := v.back(now.Start)
	end, endKept := v.back(now.End)
	return startKept && endKept && start == old.Start && end == old.End
}

// back returns the earlier offset that had the same position as this one, if it knows of any.
func (v move) back(offset int) (earlier int, kept bool) {
	if offset <= v.head {
		return offset, true
	}
	return offset - v.shift, offset-v.shift >= v.tail
}

func (m *matcher) moveOf(from, to *analysis.Text) move {
	if from == to {
		return move{head: math.MaxInt}
	}
	for _, v := range m.moves {
		if v.from == from && v.to == to {
			return v
		}
	}
	v := move{from: from, to: to, head: -1, tail: math.MaxInt}
	if from.Path() != to.Path() || len(m.moves) == maxMoves {
		return v
	}
	e := to.Since(from)
	v.head, v.shift = e.Start, e.NewEnd-e.OldEnd
	if below := from.LineOf(e.OldEnd) + 1; from.Lines() == to.Lines() && below < from.Lines() {
		v.tail = from.LineStart(below)
	}
	m.moves = append(m.moves, v)
	return v
}
