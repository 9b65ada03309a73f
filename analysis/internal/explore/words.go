package explore

import (
	"path/filepath"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Words joins the words of files, markup included.
func Words(files []*text.Text) (*Collection, error) {
	return joinWords(files, func(v *token.Vocabulary, file *text.Text) *token.Stream {
		return token.Words(v, file.String())
	})
}

// Prose joins the words that a reader sees, without markup and muted blocks.
// It leaves out code and data files, unless there are no others.
func Prose(files []*text.Text) (*Collection, error) {
	prose := slices.DeleteFunc(slices.Clone(files), func(file *text.Text) bool {
		f := formatOf(file)
		return f.IsCode() || f.Muted()
	})
	if len(prose) == 0 {
		return Words(files)
	}
	return joinWords(prose, func(v *token.Vocabulary, file *text.Text) *token.Stream {
		return &token.Read(v, file.String(), formatOf(file)).Stream
	})
}

// formatOf goes by the file's own name: its folders were the user's choice.
func formatOf(file *text.Text) token.Format {
	return token.Detect(filepath.Base(file.Path()), "", file.String())
}

func joinWords(files []*text.Text, read func(*token.Vocabulary, *text.Text) *token.Stream) (*Collection, error) {
	c := &Collection{vocabulary: token.NewVocabulary()}
	for _, file := range files {
		stream, start := read(c.vocabulary, file), len(c.symbols)
		// A muted block's barrier is the suffix array's separator.
		c.symbols = append(c.symbols, stream.Symbols...)
		if err := c.add(Source{File: file, start: start, spans: stream}); err != nil {
			return nil, err
		}
	}
	c.countHalves()
	return c, nil
}

func (c *Collection) countHalves() {
	if !slices.ContainsFunc(c.symbols, token.Half) {
		return
	}
	c.halves = make([]int32, len(c.symbols)+1)
	for i, s := range c.symbols {
		if c.halves[i+1] = c.halves[i]; token.Half(s) {
			c.halves[i+1]++
		}
	}
}
