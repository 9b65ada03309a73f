package token

// An Insertion adds Text, which has LF line ends, at a byte offset.
type Insertion struct {
	At   int
	Text string
}

// SuppressEdit returns the comments that switch rule off over text[start:end], in order.
// An empty rule stands for all. ok is false if no comment can be placed there.
func (f Format) SuppressEdit(text string, start, end int, rule string) (edits []Insertion, ok bool) {
	before, after := formats[f.kind].commentOpen, formats[f.kind].commentClose
	if f.IsCode() {
		before, after = codeComment(f.language)
	}
	if before == "" || f.muted {
		return nil, false
	}
	for start > 0 && text[start-1] != '\n' {
		start--
	}
	for end < len(text) && text[end] != '\n' {
		end++
	}
	return []Insertion{
		{start, before + directiveName + "-start " + rule + after + "\n"},
		{end, "\n" + before + directiveName + "-end " + rule + after},
	}, true
}
