package language

import "github.com/refrain-lsp/refrain/analysis/internal/token"

// A Document is one version of a text whose doubles are to be judged. It looks at no more than the start of
// the text and a sample of its words, once, and only if a double's own sentence leaves the matter open.
type Document struct {
	Setting string // a BCP 47 tag, or empty
	Path    string
	Text    token.Text
	// Words are the prose of the text. They are nil for code, which declares no language either.
	Words      *token.Stream
	Vocabulary *token.Vocabulary

	read   bool
	unsure bool // main has yet to be guessed
	fixed  bool // by the setting
	named  Set  // by the setting, the text or its path
	main   Set  // what most of it is taken to be in
}

// IsMistake reports whether a double is wrong in the language of its place.
func (d *Document) IsMistake(g token.Grammar) bool {
	if d.Setting == "" && g.Good == 0 && g.Possible&^g.Wrong == 0 {
		return true
	}
	d.learn()
	// A sample could only choose among the languages that the sentence leaves possible.
	if g.Possible != g.Likeliest || g.Possible&(g.Possible-1) != 0 {
		d.guess()
	}
	in := d.main & g.Possible
	switch {
	case in != 0:
	case d.fixed && g.Likeliest != languages().english: // a translation leaves only English untranslated
		in = d.named
	default:
		in = g.Likeliest
	}
	if g.Function&in == 0 {
		return in&^g.Wrong == 0 && g.Good&d.named == 0
	}
	return g.Good&in == 0
}

func (d *Document) learn() {
	if d.read {
		return
	}
	d.read = true
	d.named = Tagged(d.Setting)
	d.fixed = d.named != 0
	if d.named == 0 && d.Words != nil {
		d.named = declared(d.Text.Slice(0, min(d.Text.Len(), maxHead)))
	}
	if d.main = d.named; d.main == 0 {
		d.named, d.unsure = ofPath(d.Path), true
	}
}

func (d *Document) guess() {
	if !d.unsure {
		return
	}
	d.unsure = false
	sample := d.sample()
	possible, likeliest := sample.Guess()
	switch {
	case d.named&possible != 0: // or else it/ is about computers, and id/ about identity
		d.main = d.named
	case sample.Telling():
		d.main = likeliest
	}
}

// sample counts a few runs of words from all over the text.
func (d *Document) sample() (t Tally) {
	const runs, length = 16, 16
	if d.Words == nil {
		return t
	}
	symbols := d.Words.Symbols
	for from := 0; from < len(symbols); from += max(length, len(symbols)/runs) {
		for i := from; i < min(from+length, len(symbols)); i++ {
			if token.Whole(symbols[i]) && d.Words.Flags[i]&(token.Literal|token.Code) == 0 &&
				(i == 0 || symbols[i] != symbols[i-1]) {
				start, end := d.Words.Span(i)
				t.Add(d.Vocabulary.Spelling(symbols[i]), d.Text.Slice(start, end))
			}
		}
	}
	return t
}
