package token

// AppendLayers fills an empty builder with the tokens of code, and then those of its comments, which start with
// a Barrier. It returns the value for [Stream.Comments].
func (b *Builder) AppendLayers(code, comments *Stream) (first int) {
	b.appendStream(code)
	if len(comments.Symbols) < 2 {
		return 0
	}
	if n := len(b.Symbols); n > 0 && b.Symbols[n-1] == Barrier {
		b.Truncate(n - 1)
	}
	first = len(b.Symbols) + 1
	b.appendStream(comments)
	return first
}

func (b *Builder) appendStream(s *Stream) {
	b.Symbols = append(b.Symbols, s.Symbols...)
	b.Flags = append(b.Flags, s.Flags...)
	b.Spans = s.AppendSpans(b.Spans)
}

// searchLayers is Search for a stream with comments.
func (s *Stream) searchLayers(offset int) int {
	if i := s.SearchAmong(s.Comments, len(s.Symbols), offset); i < len(s.Symbols) {
		if start, _ := s.Span(i); start <= offset {
			return i
		}
	}
	return s.SearchAmong(0, s.Comments-1, offset)
}
