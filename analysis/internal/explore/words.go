package explore

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Words joins the words of files, markup included.
func Words(files []*text.Text) (*Collection, error) {
	c := &Collection{vocabulary: token.NewVocabulary()}
	for _, file := range files {
		stream, start := token.Words(c.vocabulary, file.String()), len(c.symbols)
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
