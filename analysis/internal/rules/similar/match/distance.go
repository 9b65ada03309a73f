package match

// branches are the keywords that give code its course.
var branches = newWordSet("if elif elsif else for foreach while until unless switch case match try catch except go defer")

// A distance counts the ways in which two stretches differ, besides the tokens of their gaps.
type distance struct {
	tokens, names int // of the runs
	renamed       int // names
	conflicts     int // uses of a name that go against the renaming
	literals      int // uses of another one
	branches      int // that only one side has
}

func (c *comparison) measure() (d distance) {
	for _, u := range c.uses {
		switch {
		case !u.chosen:
			d.conflicts += u.times
		case u.isKept():
			d.names++
		default:
			d.names++
			d.renamed++
		}
	}
	for at := range c.pairs {
		if d.tokens++; c.a.classes[at[0]]&literal != 0 && c.a.symbols[at[0]] != c.b.symbols[at[1]] {
			d.literals++
		}
	}
	for _, gap := range c.gaps {
		from, to := gap[0], gap[1]
		more := countBranches(c.a.classes[from[0]:to[0]]) - countBranches(c.b.classes[from[1]:to[1]])
		d.branches += max(more, -more)
	}
	return d
}

func countBranches(classes []class) (count int) {
	for _, c := range classes {
		if c&logic != 0 && branches.has(c) {
			count++
		}
	}
	return count
}

// neededLikeness is a percentage. A copy that keeps its names, literals and branches is one even after many edits.
// Each of those that differs raises the bar, since shapes alone may agree by chance.
func (d distance) neededLikeness(whole bool) int {
	const (
		unchanged, renamed, reshaped = 66, 80, 88
		part, table                  = 90, 96
		perLiteral, perConflict      = 3, 3
		perBranch                    = 6
	)
	changed := 100 * max(0, d.renamed-1) / max(1, d.names)
	switch {
	case d.literals >= 10 && 10*d.literals >= d.tokens:
		return table
	case !whole:
		return min(table, part+changed/8)
	}
	needed := min(renamed, unchanged+changed+perLiteral*d.literals+perConflict*d.conflicts)
	return min(reshaped, needed+perBranch*d.branches)
}
