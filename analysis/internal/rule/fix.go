package rule

// A Fixer is a Group that can be mended.
type Fixer interface {
	// Fixes returns the actions to offer at the i-th place.
	Fixes(i int) []Fix
}

// A Fix is an action on a finding. Its edits do not overlap, and belong together.
type Fix struct {
	Title string
	Kind  FixKind
	Edits []Edit
	// Refusal says why the fix cannot be made, in a clause that can follow "because". It then has no edits that count.
	Refusal string
}

// A FixKind says what a Fix does.
type FixKind int

// The kinds of fix.
const (
	RemoveDouble FixKind = iota
	ApplyWording
	Suppress
	CarryEdit
	FinishRenaming
)

// An Edit replaces bytes [Start, End) of a text. With has LF line ends.
type Edit struct {
	In         *Source
	Start, End int
	With       string
}
