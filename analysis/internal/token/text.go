package token

// A Text is what the tokens of a stream stand in. One that is being edited lies in pieces, so it is read in parts.
type Text interface {
	Len() int
	Slice(start, end int) string
}

// A String is a Text in one piece.
type String string

// Len is in bytes.
func (s String) Len() int { return len(s) }

// Slice returns bytes [start, end).
func (s String) Slice(start, end int) string { return string(s[start:end]) }
