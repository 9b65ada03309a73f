package text

// A Place is the bytes [Start, End) of a Text.
type Place struct {
	Text       *Text
	Start, End int
}

// String returns the text at p.
func (p Place) String() string { return p.Text.Slice(p.Start, p.End) }

// Place returns bytes [start, end) of t.
func (t *Text) Place(start, end int) Place { return Place{t, start, end} }
