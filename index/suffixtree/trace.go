package suffixtree

// A Node is a node of a tree as it is drawn, without the end marker.
// Nodes name each other by their index in [Step.Nodes].
type Node struct {
	Parent     int // -1 for the root
	Start, End int // the edge into it is labelled text[Start:End]
	Depth      int // it spells text[End-Depth:End], the first occurrence of that factor
	Suffix     int // the start of the suffix that it spells, or -1 if none is in the tree
	Link       int // its suffix link; -1 for the root, a leaf, or a fork that has none yet
}

// A Step is one insertion of McCreight's algorithm.
type Step struct {
	Suffix int // the start of the suffix inserted

	// From and To are the ends of the suffix link followed. Both are 0, the
	// root, if there was none to follow.
	From, To int
	// Rescanned counts the symbols below To that were known to match, and jumped.
	Rescanned int

	// Head spells the longest prefix of the suffix that was already in the
	// tree. The rest of the suffix is its tail, which may be empty.
	Head int
	// Split tells whether Head is new.
	Split bool

	// Nodes is the tree after the insertion, in lexical order.
	Nodes []Node
}

// Trace builds the tree of text by McCreight's algorithm and returns its steps:
// one for each suffix, the empty one last. Each has a copy of the tree, so this
// takes quadratic time and space, and is meant for short texts.
func Trace(text []int32) []Step {
	checkText(text, len(text))
	var steps []Step
	build(text, func(t *Tree, in insertion, links []ref) {
		nodes, index := t.snapshot(links)
		steps = append(steps, Step{
			Suffix: int(in.suffix),
			From:   index[in.from], To: index[in.to], Rescanned: int(in.known - t.forks[in.to].depth),
			Head: index[in.head], Split: in.split,
			Nodes: nodes,
		})
	})
	return steps
}

// snapshot lists the nodes in lexical order, and gives the index of each fork.
func (t *Tree) snapshot(links []ref) (nodes []Node, index []int) {
	type visit struct {
		edge
		parent int
	}
	index = make([]int, len(t.forks))
	nodes = []Node{{Parent: -1, Suffix: -1, Link: -1}}
	var stack []visit
	enter := func(r ref) {
		index[r] = len(nodes) - 1
		edges := t.sortedEdges(r)
		for i := len(edges) - 1; i >= 0; i-- {
			stack = append(stack, visit{edges[i], index[r]})
		}
	}
	for enter(root); len(stack) > 0; {
		v := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		p, depth := int(t.position(t.anyLeaf(v.child))), int(t.depth(v.child))
		if v.key == marker {
			nodes[v.parent].Suffix = p
			continue
		}
		nodes = append(nodes, Node{
			Parent: v.parent, Start: p + nodes[v.parent].Depth, End: p + depth, Depth: depth, Suffix: p, Link: -1,
		})
		if !v.child.isLeaf() {
			nodes[len(nodes)-1].Suffix = -1
			enter(v.child)
		}
	}
	for r := 1; r < len(links); r++ {
		if links[r] != unlinked {
			nodes[index[r]].Link = index[links[r]]
		}
	}
	return nodes, index
}
