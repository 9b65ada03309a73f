// Package drawing shows the suffix structures of a short word as text, JSON,
// DOT and SVG. All are read off the one suffix tree of the word. As in
// textbooks, positions start at 1, and (i, j) includes letter j.
package drawing

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// MaxLetters is the length of the longest word that is drawn.
const MaxLetters = 64

// A Picture can be written in three formats, and marshals to JSON.
type Picture interface {
	WriteText(io.Writer) error
	WriteDOT(io.Writer) error
	WriteSVG(io.Writer) error
}

// Kind is the structure that a picture shows.
type Kind string

// The kinds of picture.
const (
	Tree      Kind = "tree"
	Trie      Kind = "trie"
	DAG       Kind = "dag"       // the tree with its equal subtrees merged
	Automaton Kind = "automaton" // the trie with its equal subtrees merged
	Array     Kind = "array"
)

// New returns a picture of word. With steps, it shows how the tree is built.
func New(word string, kind Kind, steps bool) (Picture, error) {
	letters := []rune(word)
	if len(letters) > MaxLetters {
		return nil, fmt.Errorf("the word has %d letters, and the limit for a drawing is %d; "+
			"'refrain stats' measures longer texts", len(letters), MaxLetters)
	}
	if steps && kind != Tree {
		return nil, errors.New("--steps shows how the compact tree is built, so it needs --kind tree")
	}
	trace := suffixtree.Trace(letters)
	tree := newTree(letters, trace[len(letters)].Nodes)
	heading := heading{word, kind}
	switch {
	case steps:
		return &construction{figure{heading, tree}, newSteps(letters, trace[:len(letters)])}, nil
	case kind == Array:
		return newArray(heading, tree), nil
	case kind == Trie:
		return &figure{heading, tree.expanded()}, nil
	case kind == DAG:
		return &figure{heading, tree.merged()}, nil
	case kind == Automaton:
		return &figure{heading, tree.expanded().merged()}, nil
	}
	return &figure{heading, tree}, nil
}

type heading struct {
	Word string `json:"word"`
	Kind Kind   `json:"kind"`
}

func (h heading) title() string {
	name := map[Kind]string{Tree: "tree", Trie: "trie", DAG: "DAG", Automaton: "automaton", Array: "array"}[h.Kind]
	if h.Word == "" {
		return "Suffix " + name + " of the empty word"
	}
	return "Suffix " + name + " of " + visible(h.Word)
}

// A figure is a picture of one graph.
type figure struct {
	heading
	graph
}

func (f *figure) isMerged() bool { return f.Kind == DAG || f.Kind == Automaton }

func (f *figure) title() string {
	if len(f.Nodes) == 1 {
		return f.heading.title() + ": 1 node"
	}
	return fmt.Sprintf("%s: %d nodes", f.heading.title(), len(f.Nodes))
}

// visible spells letters so that each can be seen, and none is obeyed.
func visible(letters string) string {
	if letters == "" {
		return "ε"
	}
	var b strings.Builder
	for i, r := range letters {
		switch {
		case r == ' ':
			b.WriteRune('␣')
		case !unicode.IsPrint(r):
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		case i == 0 && unicode.IsMark(r):
			b.WriteString("◌" + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}
