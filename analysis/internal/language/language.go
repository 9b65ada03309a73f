// Package language tells which natural language some words are in, and which doubled words are good grammar in it.
// What it knows of a language is one file in data, named for its BCP 47 tag. [file] explains the keys.
package language

import (
	"embed"
	"iter"
	"math/bits"
	"strings"
	"sync"
	"unicode"

	"github.com/pelletier/go-toml/v2"
	bcp47 "golang.org/x/text/language"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A Set of languages has a bit for each file in data.
type Set = token.Languages

// A file describes a language. Each string is a list, separated by space.
type file struct {
	Tags    string // of other languages that it serves as well
	Names   string // in LaTeX's babel and polyglossia
	Letters string // beyond a to z, in lower case and not separated
	Script  string // Unicode's name for it, in place of Letters

	// Function words name nothing, so what excuses a repeated name does not excuse them.
	// With the Common ones, they give the language away. "l'" stands for any word that starts so.
	Function, Common string
	// Doubles is "free" if the language doubles words freely, and "unlisted" if the file does not know
	// its good doubles. Either way only function words are judged.
	Doubles string

	Emphatic  string // may stand any number of times
	Insistent string // may stand three times, or twice in capitals
	Stressed  string // may stand twice in capitals
	Good      []pattern
}

// An entry is what all languages say of one word.
type entry struct {
	function, common              Set
	emphatic, insistent, stressed Set
	good                          []*pattern
}

// A catalogue holds all languages.
type catalogue struct {
	words   map[string]entry
	letters map[rune]Set
	scripts map[*unicode.RangeTable]Set
	tags    map[string]Set
	names   map[string]Set

	all, english, unknown Set
	unlisted              Set
	strict                Set // those in which any double is wrong that is not listed
}

//go:embed data/*.toml
var data embed.FS

var languages = sync.OnceValue(func() *catalogue {
	c := &catalogue{
		words: make(map[string]entry, 2048), letters: map[rune]Set{}, scripts: map[*unicode.RangeTable]Set{},
		tags: map[string]Set{}, names: map[string]Set{},
	}
	files, _ := data.ReadDir("data")
	for i, name := range files {
		content, _ := data.Open("data/" + name.Name())
		var f file
		if err := toml.NewDecoder(content).DisallowUnknownFields().Decode(&f); err != nil {
			panic(name.Name() + ": " + err.Error())
		}
		c.add(1<<i, strings.TrimSuffix(name.Name(), ".toml"), &f)
	}
	c.english, c.unknown = c.tags["en"], c.tags["und"]
	return c
})

func (c *catalogue) add(l Set, tag string, f *file) {
	c.all |= l
	switch f.Doubles {
	case "":
		c.strict |= l
	case "unlisted":
		c.unlisted |= l
	}
	for tag := range strings.FieldsSeq(tag + " " + f.Tags) {
		c.tags[tag] = l
	}
	for name := range strings.FieldsSeq(f.Names) {
		c.names[name] = l
	}
	for _, letter := range f.Letters {
		c.letters[letter] |= l
	}
	if f.Script != "" {
		c.scripts[unicode.Scripts[f.Script]] |= l
	}
	c.edit(f.Function, func(e *entry) { e.function |= l })
	if tag != "und" {
		c.edit(f.Function+" "+f.Common, func(e *entry) { e.common |= l })
	}
	c.edit(f.Emphatic, func(e *entry) { e.emphatic |= l })
	c.edit(f.Insistent, func(e *entry) { e.insistent |= l })
	c.edit(f.Stressed, func(e *entry) { e.stressed |= l })
	for _, p := range f.Good {
		p.language = l
		c.edit(p.Words, func(e *entry) { e.good = append(e.good, &p) })
	}
}

func (c *catalogue) edit(words string, change func(*entry)) {
	var e entry
	for word := range strings.FieldsSeq(token.Fold(words)) {
		e = c.words[word]
		change(&e)
		c.words[word] = e
	}
}

// Tagged returns the language of a BCP 47 tag or of a locale such as pt_BR. All that have no file
// are one unknown language. The set is empty if tag names none.
func Tagged(tag string) Set {
	if tag == "" {
		return 0
	}
	parsed, err := bcp47.Parse(tag)
	if err != nil {
		return 0
	}
	base, _, _ := parsed.Raw()
	if l := languages().tags[base.String()]; l != 0 {
		return l
	}
	return languages().unknown
}

// members yields the number of each language in s.
func members(s Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for s != 0 && yield(bits.TrailingZeros64(uint64(s))) {
			s &= s - 1
		}
	}
}
