package match

// An End is the tokens [Start, End) of a unit.
type End struct {
	Unit       *Unit
	Start, End int
}

// Size counts the tokens.
func (e End) Size() int { return e.End - e.Start }

// Tokens returns where e lies in its text.
func (e End) Tokens() (start, end int) { return e.Unit.Start + e.Start, e.Unit.Start + e.End }

func (e End) isWhole() bool { return e.Size() == e.Unit.Size() }

// A Pair holds a token of each end of a link, counted from the start of its unit.
type Pair [2]int

// A Link joins two stretches of code that are alike, but no exact copies. The first end is the earlier.
type Link struct {
	Ends [2]End
	// Alike is the percentage of the tokens that agree after the renaming.
	Alike int
	// Renamings has the first use of the first few names and literals that differ, names first. Renamed counts all.
	Renamings []Pair
	Renamed   int
	// Edits counts the spots that differ in more than that.
	Edits int
	// Exact is the longest run of equal tokens, in the first end.
	Exact End
	Slip  *Slip
}

// A Slip is the one use of a name that a renaming has missed.
type Slip struct {
	Side    int  // the end that has it
	Spot    Pair // where both ends have the old name
	Renamed Pair // where the new one stands for it
	Times   int  // how often it does
}
