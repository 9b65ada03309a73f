package explore

import (
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/index/suffixarray"
)

var fastaExtensions = []string{".fa", ".fasta", ".fna", ".ffn", ".faa", ".frn", ".fas", ".fsa", ".mpfa"}

// IsFASTA reports whether a file is a list of sequences, each under a header
// line that starts with ">". A quotation in Markdown or mail starts that way
// too, so without a FASTA extension the sequences must look like DNA or RNA.
func IsFASTA(file *text.Text) bool {
	content := file.String()
	if !strings.HasPrefix(strings.TrimLeftFunc(content, isSpace), ">") {
		return false
	}
	if slices.Contains(fastaExtensions, strings.ToLower(filepath.Ext(file.Path()))) {
		return true
	}
	return holdsBases(content)
}

// holdsBases reports whether nine letters in ten are a base or N. That leaves
// room for ambiguity codes, and no protein or prose comes near it.
func holdsBases(content string) bool {
	letters, bases := 0, 0
	for r := range records(content) {
		for _, c := range []byte(content[r.start:r.end]) {
			switch c {
			case 'A', 'C', 'G', 'T', 'U', 'N', 'a', 'c', 'g', 't', 'u', 'n':
				bases++
				letters++
			case ' ', '\t', '\n', '-':
			default:
				letters++
			}
		}
	}
	return bases > 0 && 10*bases >= 9*letters
}

// isProtein reports whether the sequences use a letter that only amino acids
// have. There N is asparagine, not an unknown base.
func isProtein(content string) bool {
	for r := range records(content) {
		if strings.ContainsAny(content[r.start:r.end], "EFILPQefilpq") {
			return !holdsBases(content)
		}
	}
	return false
}

type record struct {
	header     string
	start, end int // bytes of the sequence's lines
}

func records(content string) iter.Seq[record] {
	return func(yield func(record) bool) {
		for at := strings.IndexByte(content, '>'); at >= 0 && at < len(content); {
			header, _, _ := strings.Cut(content[at+1:], "\n")
			r := record{header: header, start: at + 1 + len(header), end: len(content)}
			if next := strings.Index(content[r.start:], "\n>"); next >= 0 {
				r.end = r.start + next + 1
			}
			if !yield(r) {
				return
			}
			at = r.end
		}
	}
}

// id is the header's first word, or else says which record this is.
func (r record) id(number int) string {
	for word := range strings.FieldsSeq(r.header) {
		return word
	}
	return fmt.Sprintf("record-%d", number)
}

func (c *Collection) addRecords(file *text.Text) error {
	content, unknown := file.String(), 'N'
	if isProtein(content) {
		unknown = 'X'
	}
	number := 0
	for r := range records(content) {
		number++
		spans, start := &letterSpans{content: content, skipSpace: true}, len(c.symbols)
		for offset, letter := range content[r.start:r.end] {
			if isSpace(letter) {
				continue
			}
			spans.note(len(c.symbols)-start, r.start+offset)
			if letter = unicode.ToUpper(letter); letter == unknown {
				c.symbols = append(c.symbols, suffixarray.Separator)
			} else {
				c.symbols = append(c.symbols, symbolOf(letter))
			}
		}
		if err := c.add(Source{File: file, Record: r.id(number), start: start, spans: spans}); err != nil {
			return err
		}
	}
	return nil
}
