package explore

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/index/suffixarray"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/rules"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Prose joins the words that a reader sees, without markup and muted blocks,
// and with a separator between paragraphs. It leaves out code and data files.
// If that leaves no running prose, it is the same as Words.
func Prose(files []*text.Text) (*Collection, error) {
	c := &Collection{vocabulary: token.NewVocabulary()}
	reader := rules.NewReader(c.vocabulary)
	running := false
	for _, file := range files {
		// Only the file's own name counts: its folders were the user's choice.
		f := format.Detect(filepath.Base(file.Path()), "", file.String())
		if f.IsCode() || f.Muted() {
			continue
		}
		stream := &reader.Read(file.String(), f).Stream
		running = running || slices.ContainsFunc(stream.Flags, func(f token.Flag) bool { return f&token.Running != 0 })
		if err := c.addProse(file, stream); err != nil {
			return nil, err
		}
	}
	if !running {
		return Words(files)
	}
	c.countHalves()
	return c, nil
}

func (c *Collection) addProse(file *text.Text, stream *token.Stream) error {
	spans, start := &blockSpans{stream: stream}, len(c.symbols)
	// A muted block's barrier is the same symbol as a separator.
	for i, symbol := range stream.Symbols {
		if stream.IsCode(i) {
			symbol = suffixarray.Separator
		}
		if stream.Flags[i]&token.BlockStart != 0 {
			spans.breaks = append(spans.breaks, len(c.symbols)-start)
			c.symbols, c.incidental = append(c.symbols, suffixarray.Separator), append(c.incidental, true)
		}
		inName := continuesName(file.String(), stream, i)
		if inName {
			c.incidental[len(c.incidental)-1] = true
		}
		c.symbols = append(c.symbols, symbol)
		c.incidental = append(c.incidental, inName || stream.Flags[i]&token.Running == 0)
	}
	c.incidental = append(c.incidental, true)
	return c.add(Source{File: file, start: start, spans: spans})
}

// continuesName reports whether token i is a later part of a name such as
// max_file_size or /usr/share/doc.
func continuesName(content string, stream *token.Stream, i int) bool {
	if i == 0 || stream.Flags[i]&token.Joined != 0 {
		return false
	}
	_, end := stream.Span(i - 1)
	start, _ := stream.Span(i)
	return start-end == 1 && strings.IndexByte("_/.[", content[end]) >= 0
}

// blockSpans are the spans of a stream into which separators were put.
type blockSpans struct {
	stream *token.Stream
	breaks []int // their offsets in the source
}

func (b *blockSpans) Span(i int) (start, end int) {
	before, _ := slices.BinarySearch(b.breaks, i)
	return b.stream.Span(i - before)
}
