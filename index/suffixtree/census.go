package suffixtree

import "github.com/refrain-lsp/refrain/index/suffixarray"

// A Census holds the counts of a text's tree, without the tree. It takes a
// quarter of the memory to make, and suits a text that is measured only once.
// Its methods answer as those of [Tree] do.
type Census struct {
	length, nodes, branching int
	depths                   histogram
	longest                  Repeat
}

// NewCensus counts text in linear time. It panics where [New] would.
func NewCensus(text []int32) *Census {
	checkText(text, len(text))
	whole := part{array: suffixarray.New(withoutSeparator(text)), to: len(text)}
	c := &Census{length: len(text), nodes: 1 + len(text)}
	c.findLongest(whole)
	c.countForks(whole)
	return c
}

// countForks visits the forks as load does.
func (c *Census) countForks(p part) {
	type node struct {
		depth   int32
		degree  uint8 // counted up to 2
		isFinal bool  // it spells a suffix, which is already counted as a node
	}
	// Growing these step by step would double the peak of memory on aaaa….
	open := append(make([]node, 0, c.longest.Length+1), node{isFinal: true})
	c.depths.addMany(int32(c.longest.Length), 0)
	follow := func(n *node) { n.degree = min(n.degree+1, 2) }
	for rank := range p.to {
		lcp := p.lcpAfter(rank)
		c.depths.add(lcp)
		for ; lcp < open[len(open)-1].depth; open = open[:len(open)-1] {
			top := &open[len(open)-1]
			follow(top)
			c.addFork(top.degree, top.isFinal)
		}
		isFinal := c.length-p.array.Suffix(rank) == int(lcp)
		if lcp > open[len(open)-1].depth {
			open = append(open, node{depth: lcp, isFinal: isFinal})
		}
		if !isFinal {
			follow(&open[len(open)-1])
		}
	}
	c.addFork(open[0].degree, true)
}

func (c *Census) addFork(degree uint8, isFinal bool) {
	if degree >= 2 {
		c.branching++
	}
	if !isFinal {
		c.nodes++
	}
}

func (c *Census) findLongest(p part) {
	// A run is the ranks from the last change of LCP. The deepest are whole forks.
	var run Repeat
	for rank := range p.to {
		start, lcp := p.array.Suffix(rank), int(p.lcpAfter(rank))
		run.Start, run.Count = min(run.Start, start), run.Count+1
		if lcp == run.Length {
			continue
		}
		if run.Length > c.longest.Length || run.Length == c.longest.Length && run.Start < c.longest.Start {
			c.longest = run
		}
		run = Repeat{Start: start, Length: lcp, Count: 1}
	}
}

// Len is [Tree.Len].
func (c *Census) Len() int { return c.length }

// Complexity is [Tree.Complexity].
func (c *Census) Complexity(maxK int) []int { return c.depths.complexity(c.length, maxK) }

// Factors is [Tree.Factors].
func (c *Census) Factors() int64 { return c.depths.factors(c.length) }

// Nodes is [Tree.Nodes].
func (c *Census) Nodes() int { return c.nodes }

// Branching is [Tree.Branching].
func (c *Census) Branching() int { return c.branching }

// LongestRepeat is [Tree.LongestRepeat].
func (c *Census) LongestRepeat() (start, length, count int) {
	return c.longest.Start, c.longest.Length, c.longest.Count
}
