package search

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/explore"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/suffixtree"
)

// A Unit is what a text is a sequence of.
type Unit int

// The units.
const (
	Letters Unit = iota
	Words
)

// Stats are the factor counts of a text.
type Stats struct {
	Length int
	// DistinctFactors is F, which counts the empty factor.
	DistinctFactors int64
	// Complexity holds C(0) to C(K). K is cut to the length.
	Complexity []int
	// LongestRepeat is the leftmost of the longest factors that occur twice.
	LongestRepeat struct {
		Text          string
		Length, Count int
	}
	// Nodes counts those of the suffix tree, and Branching the factors with a degree of two or more.
	Nodes, Branching int
}

// Measure returns the statistics of content.
func Measure(content string, unit Unit, maxK int) Stats {
	t := target{text: text.New("", content)}
	if unit == Letters {
		return t.stats(suffixtree.NewCensus(lettersOf(t.text.String())), unit, maxK)
	}
	t.words = token.Words(token.NewVocabulary(), t.text.String())
	return t.stats(suffixtree.NewCensus(t.words.Symbols), unit, maxK)
}

// Stats returns the statistics of an open document from its live tree. While that
// is being built, it returns the tree to wait for. It returns neither if there is no tree.
func (x *Index) Stats(id corpus.ID, unit Unit, maxK int) (stats *Stats, building *corpus.LiveTree) {
	d := x.open[id]
	live := x.words.Tree(id)
	if unit == Letters {
		live = d.letters.of(d.text)
	}
	if live.Read(func(tree *suffixtree.Tree) { stats = new(x.target(id).stats(tree, unit, maxK)) }) {
		return stats, nil
	}
	return nil, live
}

// counter is a live tree, or the census of a text that is measured once.
type counter interface {
	Len() int
	Factors() int64
	Complexity(maxK int) []int
	Nodes() int
	Branching() int
	LongestRepeat() (start, length, count int)
}

func (t target) stats(tree counter, unit Unit, maxK int) Stats {
	s := Stats{
		Length: tree.Len(), DistinctFactors: tree.Factors(), Complexity: tree.Complexity(max(0, min(maxK, tree.Len()))),
		Nodes: tree.Nodes(), Branching: tree.Branching(),
	}
	start, length, count := tree.LongestRepeat()
	if length == 0 {
		return s
	}
	s.LongestRepeat.Length, s.LongestRepeat.Count = length, count
	if unit == Words {
		s.LongestRepeat.Text = explore.SingleSpaced(t.place(start, start+length).String())
	} else {
		rest := skipLetters(strings.TrimPrefix(t.text.String(), byteOrderMark), start)
		s.LongestRepeat.Text = rest[:len(rest)-len(skipLetters(rest, length))]
	}
	return s
}

func skipLetters(s string, n int) string {
	for i := range s {
		if n == 0 {
			return s[i:]
		}
		n--
	}
	return ""
}
