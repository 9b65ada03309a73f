package scan

import "github.com/refrain-lsp/refrain/analysis/internal/token"

// The words of comments cannot stand among the tokens of code, where they would cut its copies in two. So such a text
// is read twice, as two layers, and its stream has the one after the other: see [token.Stream.Comments].

// WithComments returns the format of code whose comments are read too. Their syntax emits only their words, with a
// Barrier before each.
func (f Format) WithComments(comments *Syntax) Format {
	f.comments = comments
	return f
}

// Margin returns the function that tells how many bytes at the start of a line only carry on the comment or the
// quotation that holds a token. It is nil if there are never any, and for prose that is in no comment.
func (f Format) Margin(code bool) func(line string) int {
	switch {
	case code && f.languages != nil:
		return quoteMargin
	case !code && f.comments != nil:
		return f.comments.Margin
	}
	return nil
}

func quoteMargin(line string) (n int) {
	for n < len(line) && (line[n] == ' ' || line[n] == '\t' || line[n] == '>') {
		n++
	}
	return n
}

func (f Format) layers() (code, comments Format) { return f.WithComments(nil), f.comments.Format() }

// readLayers takes doubles and suppressions from the code, which has those of the comments too.
func (r *Reader) readLayers(text string, f Format) *token.RuleStream {
	code, comments := f.layers()
	result := r.Read(text, code)
	b := r.vocabulary.NewBuilder(text)
	defer b.Release()
	first := b.AppendLayers(&result.Stream, &r.Read(text, comments).Stream)
	result.Stream = b.Stream()
	result.Comments = first
	return result
}

// liveLayers are the two layers of a [Live].
type liveLayers struct{ code, comments *Live }

func (r *Reader) liveLayers(text string, f Format) *Live {
	code, comments := f.layers()
	l := &Live{reader: r, format: f, layers: &liveLayers{r.Live(text, code), r.Live(text, comments)}}
	l.joinLayers()
	return l
}

// updateLayers reads only around the edit, but copies all tokens. Unread stays at none, since the spans that
// have moved are not one run.
func (l *Live) updateLayers(text token.Text, start, oldEnd, newEnd int) token.Splice {
	l.layers.code.Follow(text, start, oldEnd, newEnd)
	l.layers.comments.Follow(text, start, oldEnd, newEnd)
	return l.joinLayers()
}

func (l *Live) joinLayers() token.Splice {
	code := l.layers.code.Tokens()
	b := l.reader.vocabulary.NewBuilder("")
	defer b.Release()
	l.shown.Comments = b.AppendLayers(&code.Stream, &l.layers.comments.Tokens().Stream)
	l.shown.Doubles, l.shown.Suppressed = code.Doubles, code.Suppressed
	return l.shown.Replace(0, len(l.shown.Symbols), b, 0)
}
