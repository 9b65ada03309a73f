package analysis

import (
	"errors"

	"github.com/refrain-lsp/refrain/analysis/internal/explore"
)

// A Repeat is a stretch of words or letters that occurs more than once. It
// keeps the whole index of its texts alive.
type Repeat struct {
	// Length is in words or letters. Count includes overlapping occurrences.
	Length, Count int

	index  *explore.Index
	repeat explore.Repeat
}

// An Occurrence is one place of a Repeat.
type Occurrence struct {
	Place
	// In a FASTA file, Record is the record's id and Offset counts its letters before the place.
	Record string
	Offset int
}

// Text returns the repeat as one of its occurrences has it. Between words, each
// run of space becomes one space. FASTA letters are in upper case.
func (r Repeat) Text() string { return r.index.Spell(r.index.Example(r.repeat)) }

// Occurrences returns the first limit occurrences, or all for 0, in the order of the texts.
func (r Repeat) Occurrences(limit int) []Occurrence {
	factors := r.index.Occurrences(r.repeat)
	if limit > 0 {
		factors = factors[:min(limit, len(factors))]
	}
	occurrences := make([]Occurrence, len(factors))
	for i, f := range factors {
		l := r.index.Locate(f)
		occurrences[i].Place = l.Source.File.Place(l.Start, l.End)
		if l.Source.Record != "" {
			occurrences[i].Record, occurrences[i].Offset = l.Source.Record, l.Offset
		}
	}
	return occurrences
}

// IsFASTA reports whether t is a FASTA file. Where Repeats, Overused and Compare
// count letters, each of its records is a text of its own, without header or
// line breaks, in which case does not matter and N matches nothing.
func IsFASTA(t *Text) bool { return explore.IsFASTA(t) }

// Repeats returns all maximal repeats of at least minLength: those that lose an
// occurrence when they grow on either side. They are ranked by the text they
// take up, Length times Count. It reads all text, as search does.
//
// It is an error if the texts or the result are too large to hold.
func Repeats(texts []*Text, unit Unit, minLength int) ([]Repeat, error) {
	index, err := indexTexts(texts, unit, minLength, explore.Words)
	if err != nil {
		return nil, err
	}
	found, err := index.MaximalRepeats(minLength)
	if err != nil {
		return nil, err
	}
	return repeatsIn(index, found), nil
}

// Overused returns the top maximal repeats that an author would want to see. It
// leaves out phrases made only of common words, and those that mostly restate a
// higher one. In words it reads only the prose that the rules see, if there is any.
func Overused(texts []*Text, unit Unit, minLength, top int) ([]Repeat, error) {
	index, err := indexTexts(texts, unit, minLength, explore.Prose)
	if err != nil {
		return nil, err
	}
	found, err := index.Overused(minLength, top)
	if err != nil {
		return nil, err
	}
	return repeatsIn(index, found), nil
}

func indexTexts(
	texts []*Text, unit Unit, minLength int, joinWords func([]*Text) (*explore.Collection, error),
) (*explore.Index, error) {
	if minLength < 1 {
		return nil, errors.New("the minimum length must be 1 or more")
	}
	join := joinWords
	if unit == Letters {
		join = explore.Letters
	}
	collection, err := join(texts)
	if err != nil {
		return nil, err
	}
	index := explore.NewIndex(collection)
	return index, index.CheckDepth()
}

func repeatsIn(index *explore.Index, found []explore.Repeat) []Repeat {
	repeats := make([]Repeat, len(found))
	for i, r := range found {
		repeats[i] = Repeat{Length: index.Length(r.Factor), Count: r.Count(), index: index, repeat: r}
	}
	return repeats
}
