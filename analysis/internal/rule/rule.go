// Package rule says what a rule is, and what it may see of a workspace. It
// knows no one rule: those are under rules, whose table lists them.
package rule

// A Name is how settings, suppression comments and reports refer to a rule.
type Name string

// A Severity says how loudly an editor shows a finding.
type Severity int

// The severities, loudest first.
const (
	Warning     Severity = iota // a likely mistake
	Information                 // worth knowing
	Hint                        // a matter of style
)

// A Rule describes one kind of finding. All that the product says of a rule comes from here.
type Rule struct {
	Name     Name
	Severity Severity
	// InEditor and InCheck say where it runs when no setting names the rules.
	InEditor, InCheck bool
	// Copy says that its places are copies of each other, and long enough to be read alone.
	Copy bool
	// Inexact says that those copies differ, so that a view of two should mark where.
	Inexact bool
	// OfChange says that it judges a change, and so needs a base.
	OfChange bool
	// Concurrent says that its groups, once ranked, may each be read by a goroutine of its own.
	Concurrent bool

	One, Many string // what its findings are called
	Summary   string // a sentence on what it finds
	Advice    string // a sentence on what to do
	Related   string // how an editor labels the other places
}

// A Family is one rule, or several that share their work.
type Family struct {
	Rules []*Rule
	// Start returns the family's finder for a workspace, which may already hold texts.
	Start func(*Workspace) Finder
}
