package token

// A RuleStream is the stream that the rules read: the words that a reader sees,
// or the tokens of code without its comments.
type RuleStream struct {
	Stream
	Doubles    []Double      // in order, without the suppressed ones
	Suppressed []Suppression // sorted by Start
}

// A Double is a finding of the doubled-word rule.
type Double struct {
	Start, End int    // both words, or the whole run
	Word       string // the second, as written
	// Deleting these bytes mends it and keeps the markup. They are equal if there is no safe fix.
	CutStart, CutEnd int
}

// A Suppression is a range of bytes in which some rules are off.
// Where all are off, the stream has a Barrier instead.
type Suppression struct {
	Start, End int
	Rules      []string
}
