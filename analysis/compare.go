package analysis

import (
	"fmt"

	"github.com/refrain-lsp/refrain/analysis/internal/explore"
)

// A Comparison is what some texts have in common. Lengths are in words or letters.
type Comparison struct {
	Texts []ComparedText
	// LongestCommon is the longest stretch that two of the texts have, even if it
	// is under the minimum length. It is the first one on ties.
	LongestCommon struct {
		Text   string
		Length int
	}
	// Shared lists, longest first, each passage of two or more texts that in
	// some place is not part of a longer one.
	Shared []Repeat
	// Overlaps are ordered by From, then To.
	Overlaps []Overlap
}

// A ComparedText is a file, or the FASTA record of it with the id Record.
type ComparedText struct {
	Text   *Text
	Record string
	// Shared is how much of its Length lies in passages that another text has.
	Length, Shared int
}

// An Overlap is the longest end of one text that is the start of another. From
// and To are indexes into Comparison.Texts. It may be all of either.
type Overlap struct{ From, To, Length int }

// Compare finds the passages and overlaps of at least minLength that texts
// share, in time linear in the texts, apart from sorting the result. It reads
// all text, as search does.
//
// It is an error if there is only one text, or if the texts or the result are too large to hold.
func Compare(texts []*Text, unit Unit, minLength int) (*Comparison, error) {
	index, err := indexTexts(texts, unit, minLength, explore.Words)
	if err != nil {
		return nil, err
	}
	if len(index.Sources) < 2 {
		return nil, fmt.Errorf("comparing needs at least two different files or FASTA records, and got %d", len(index.Sources))
	}
	sharing, err := index.Shared(minLength)
	if err != nil {
		return nil, err
	}
	overlaps, err := index.Overlaps(minLength)
	if err != nil {
		return nil, err
	}

	c := &Comparison{Shared: repeatsIn(index, sharing.Passages), Overlaps: make([]Overlap, len(overlaps))}
	c.LongestCommon.Text, c.LongestCommon.Length = index.Spell(sharing.Longest), index.Length(sharing.Longest)
	for i, s := range index.Sources {
		c.Texts = append(c.Texts, ComparedText{s.File, s.Record, index.Length(index.Whole(i)), sharing.Found[i]})
	}
	for i, o := range overlaps {
		c.Overlaps[i] = Overlap{int(o.From), int(o.To), int(o.Length)}
	}
	return c, nil
}
