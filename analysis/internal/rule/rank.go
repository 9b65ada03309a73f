package rule

import "github.com/refrain-lsp/refrain/analysis/internal/text"

// A Kind says what a finding probably is.
type Kind string

// The kinds, in the order in which they are worth reading.
const (
	Slip    Kind = "slip"    // probably a mistake
	Copy    Kind = "copy"    // neither of the others
	Variant Kind = "variant" // copies that seem to differ on purpose
)

// A Rank says how much a finding is worth acting on.
type Rank struct {
	Kind Kind
	// Score orders the findings of one kind: from 1, the best, down to 0.
	Score float64
	// Suspect is the index of the place that seems wrong, or 0 if none stands out.
	Suspect int
	// Spots may hold the words there that seem wrong, and then what another place has for them.
	Spots []text.Place
}

// A Ranker is a Group that can tell more of its worth than its rule does.
type Ranker interface {
	// Rank may read the whole workspace, so it is never called on a keystroke. It is called
	// once all groups are found, and before their messages, which may then name what it saw.
	Rank() Rank
}

// RankOf returns the rank of g. Unless g knows better, a warning is a slip and
// comes first, a hint comes after all copies, and the rest go by length.
func RankOf(g Group) Rank {
	if r, ok := g.(Ranker); ok {
		return r.Rank()
	}
	switch g.Rule().Severity {
	case Warning:
		return Rank{Kind: Slip, Score: 1}
	case Hint:
		return Rank{Kind: Copy}
	default:
		const middling = 200 // words
		words := float64(g.Words(0))
		return Rank{Kind: Copy, Score: words / (words + middling)}
	}
}
