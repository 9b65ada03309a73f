package match

// actions are the keywords that no table or declaration has.
var actions = newWordSet("if for foreach while until unless switch match when try with return yield await defer go " +
	"throw raise assert def func function fn fun sub lambda => IF If FOR For SELECT select UPDATE update")

// A census counts the tokens of some code by what they do.
type census struct{ tokens, literals, actions, operators int }

func (n *census) add(classes []class) {
	n.tokens += len(classes)
	for _, c := range classes {
		switch {
		case c&literal != 0:
			n.literals++
		case c&logic != 0 && c&leadsOn != 0:
			n.operators++
		case c&(name|logic) != 0 && actions.has(c):
			n.actions++
		}
	}
}

// isInert reports whether the code has no branch, loop or arithmetic, as a table or the fields of a type have none.
func (n *census) isInert() bool {
	return n.actions == 0 && (10*n.operators < n.tokens || n.hasManyLiterals())
}

func (n *census) hasManyLiterals() bool { return 8*n.literals >= n.tokens }

// isData reports whether the runs do next to nothing, and are less than a whole function.
func (c *comparison) isData() bool {
	if c.a.isWhole() && c.a.Unit.isFunction {
		return false
	}
	var n census
	for _, r := range c.runs {
		n.add(c.a.classes[r.at[0]:][:r.size])
	}
	return n.isInert() || 100*n.actions < n.tokens && n.hasManyLiterals()
}

// isVaried reports whether the runs have enough structure. Tables, switch ladders and lists of like
// calls all agree once their names are blanked, but have few different sequences of four shapes.
func (c *comparison) isVaried(minTokens int, whole bool) bool {
	const plenty = 120
	var seen [1 << 13]bool
	variety, paired, operators := 0, 0, 0
	for _, r := range c.runs {
		classes := c.a.classes[r.at[0]:][:r.size]
		paired, operators = paired+r.size, operators+countLogic(classes)
		recent := uint32(0)
		for _, token := range classes {
			recent = recent<<8 | mix(0, uint32(token.shape()))>>24
			if slot := &seen[mix(0, recent)>>19]; !*slot {
				*slot = true
				variety++
			}
		}
	}
	if operators < minLogic || operators*40 < paired {
		return false
	}
	if whole {
		return variety >= min(plenty, max(minTokens*2/5, paired/4))
	}
	return variety >= min(plenty, max(minTokens*9/10, paired/2))
}

// areOtherRows reports whether the two are mostly rows of one shape, each with its own names or literals, as two
// unrelated switch ladders, constructors or tables of tests are. A copy keeps the rows' literals, or all its names.
func (c *comparison) areOtherRows(chain []step, d distance) bool {
	const many = 4 // statements of one shape
	u, v := c.a.Unit, c.b.Unit
	if d.renamed == 0 || len(chain) < many {
		return false
	}
	var counts [shapeBuckets]uint16
	for _, s := range chain {
		counts[u.statements[s.a].shape%shapeBuckets]++
	}
	rows, tokens, literals, kept := 0, 0, 0, 0
	for _, s := range chain {
		start, end, other := u.startOf(s.a), u.startOf(s.a+1), v.startOf(s.b)
		if counts[u.statements[s.a].shape%shapeBuckets] < many || end-start == 1 {
			continue
		}
		rows, tokens = rows+1, tokens+end-start
		for i, token := range c.a.classes[start:end] {
			if token&literal == 0 {
				continue
			}
			if literals++; c.a.symbols[start+i] == c.b.symbols[other+i] {
				kept++
			}
		}
	}
	if literals > 0 {
		return 3*tokens >= d.tokens && 2*kept < literals && 2*d.literals >= rows
	}
	return 2*tokens >= d.tokens && d.renamed >= rows && countBranches(c.a.classes[c.a.Start:c.a.End.End]) == 0
}
