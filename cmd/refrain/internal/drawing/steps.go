package drawing

import (
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// A construction is a tree with the insertions that built it.
type construction struct {
	figure
	Steps []step `json:"steps"`
}

type step struct {
	Suffix    int           `json:"suffix"`
	Head      string        `json:"head"`
	Tail      string        `json:"tail"`
	Link      *followedLink `json:"link"`      // nil if the search began at the root
	Rescanned string        `json:"rescanned"` // the part of the head that was jumped
	Scanned   string        `json:"scanned"`   // the part that was compared
	Split     bool          `json:"split"`     // the head is a new node
	Tree      graph         `json:"tree"`

	marks marks
}

type followedLink struct {
	From string `json:"from"`
	To   string `json:"to"`
}

// marks says what a step did to its tree. The zero value marks nothing.
type marks struct {
	active bool
	head   int
	leaf   int // the end of the tail, or the head if the tail is empty
	link   link
}

func (m marks) isHead(id int) bool { return m.active && id == m.head }
func (m marks) isTail(e edge) bool { return m.active && e.From == m.head && e.To == m.leaf }

func newSteps(word []rune, trace []suffixtree.Step) []step {
	steps := []step{}
	for _, s := range trace {
		tree, suffix := newTree(word, s.Nodes), word[s.Suffix:]
		linked, head := s.Nodes[s.To].Depth, s.Nodes[s.Head].Depth
		leaf := slices.IndexFunc(s.Nodes, func(n suffixtree.Node) bool { return n.Suffix == s.Suffix })
		next := step{
			Suffix: s.Suffix + 1, Head: string(suffix[:head]), Tail: string(suffix[head:]),
			Rescanned: string(suffix[linked : linked+s.Rescanned]), Scanned: string(suffix[linked+s.Rescanned : head]),
			Split: s.Split, Tree: tree, marks: marks{true, s.Head, leaf, link{s.From, s.To}},
		}
		if s.From != 0 {
			next.Link = &followedLink{tree.Nodes[s.From].Factor, tree.Nodes[s.To].Factor}
		}
		steps = append(steps, next)
	}
	return steps
}

func (c *construction) title() string { return c.heading.title() + ", by McCreight's algorithm" }

func (s step) linkText() string {
	if s.Link == nil {
		return "none"
	}
	return visible(s.Link.From) + " → " + visible(s.Link.To)
}

// caption tells the step in three lines.
func (s step) caption() []string {
	search := "Start at the root"
	if s.Link != nil {
		search = "Follow the link " + s.linkText()
	}
	if s.Rescanned != "" {
		search += ", rescan " + visible(s.Rescanned)
	}
	if s.Scanned != "" {
		search += ", scan " + visible(s.Scanned)
	}
	change := "Add a leaf."
	switch {
	case s.Split && s.Tail == "":
		change = "Split an edge at the head, and make it terminal."
	case s.Split:
		change = "Split an edge at the head, and add a leaf."
	case s.Tail == "":
		change = "Make the head terminal."
	}
	return []string{fmt.Sprintf("Suffix %d: head %s, tail %s", s.Suffix, visible(s.Head), visible(s.Tail)), search + ".", change}
}
