package drawing

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

var kinds = []Kind{Tree, Trie, DAG, Automaton, Array}

func mustNew(t *testing.T, word string, kind Kind, steps bool) Picture {
	t.Helper()
	p, err := New(word, kind, steps)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func allPictures(t *testing.T, word string) []Picture {
	pictures := []Picture{mustNew(t, word, Tree, true)}
	for _, kind := range kinds {
		pictures = append(pictures, mustNew(t, word, kind, false))
	}
	return pictures
}

func output(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b bytes.Buffer
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

// smallWords returns every word of up to 6 letters from an alphabet with
// letters of one, two and three bytes, and a few longer ones.
func smallWords() []string {
	words := []string{""}
	for i := 0; len([]rune(words[i])) < 6; i++ {
		words = append(words, words[i]+"a", words[i]+"é", words[i]+"字")
	}
	return append(words, "mississippi", "abaababaabaab", "aaaabcabc")
}

func suffixes(word string) []string {
	all := []string{""}
	for i := range word {
		all = append(all, word[i:])
	}
	slices.Sort(all)
	return all
}

// accepted lists the paths from a node to the terminal nodes, in the order of the edges.
func accepted(g graph, id int) (words []string) {
	if g.Nodes[id].Terminal {
		words = append(words, "")
	}
	for _, e := range g.edgesFrom(id) {
		for _, rest := range accepted(g, e.To) {
			words = append(words, e.Label+rest)
		}
	}
	return words
}

// continuations gives each factor the words that complete it to a suffix. Two
// subtrees are equal just if those are.
func continuations(word string) map[string][]string {
	after := map[string][]string{}
	for _, suffix := range suffixes(word) {
		for i := range suffix + "." {
			after[suffix[:i]] = append(after[suffix[:i]], suffix[i:])
		}
	}
	return after
}

func TestGraphsAgreeWithBruteForce(t *testing.T) {
	for _, word := range smallWords() {
		nodes := map[Kind]map[string]bool{Trie: {}, Tree: {}, DAG: {}, Automaton: {}}
		for factor, after := range continuations(word) {
			nodes[Trie][factor], nodes[Automaton][fmt.Sprintf("%q", after)] = true, true
			if factor == "" || after[0] == "" || []rune(after[0])[0] != []rune(after[len(after)-1])[0] {
				nodes[Tree][factor], nodes[DAG][fmt.Sprintf("%q", after)] = true, true
			}
		}
		for kind, want := range nodes {
			g := mustNew(t, word, kind, false).(*figure).graph
			if got := accepted(g, 0); !slices.Equal(got, suffixes(word)) {
				t.Fatalf("the %s of %q spells %q", kind, word, got)
			}
			if len(g.Nodes) != len(want) {
				t.Fatalf("the %s of %q has %d nodes, want %q", kind, word, len(g.Nodes), slices.Sorted(maps.Keys(want)))
			}
			for _, e := range g.Edges {
				if e.From >= e.To || kind == Tree && string([]rune(word)[e.Start-1:e.End]) != e.Label {
					t.Fatalf("the %s of %q has the edge %+v", kind, word, e)
				}
			}
		}
	}
}

func TestArrayEqualsSuffixArray(t *testing.T) {
	if got := mustNew(t, "mississippi", Array, false).(*array).Suffixes; !slices.Equal(got, []int{11, 8, 5, 2, 1, 10, 9, 7, 4, 6, 3}) {
		t.Errorf("the array of mississippi is %v", got)
	}
	for _, word := range smallWords() {
		got, want := mustNew(t, word, Array, false).(*array), suffixarray.New([]rune(word))
		if len(got.Suffixes) != want.Len() {
			t.Fatalf("%q has the suffixes %v", word, got.Suffixes)
		}
		for rank := range want.Len() {
			if got.Suffixes[rank] != want.Suffix(rank)+1 || got.LCP[rank] != want.LCP(rank) {
				t.Fatalf("%q differs at rank %d: %+v", word, rank, got)
			}
		}
	}
}

func TestStepsSpellTheirSuffix(t *testing.T) {
	for _, word := range smallWords() {
		for i, s := range mustNew(t, word, Tree, true).(*construction).Steps {
			linked := ""
			if s.Link != nil {
				linked = s.Link.To
			}
			if s.Suffix != i+1 || s.Head+s.Tail != string([]rune(word)[i:]) || linked+s.Rescanned+s.Scanned != s.Head {
				t.Fatalf("%q has the step %+v", word, s)
			}
		}
	}
}

func TestLimit(t *testing.T) {
	mustNew(t, strings.Repeat("é", MaxLetters), Tree, false)
	if _, err := New(strings.Repeat("é", MaxLetters+1), Array, false); err == nil || !strings.Contains(err.Error(), "64") {
		t.Errorf("got %v, want an error that names the limit", err)
	}
}

const markup = `<script>"'&lt;\N-->]]>\`

// svgText returns the text of a well-formed picture that has only plain shapes.
func svgText(t *testing.T, picture string) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(picture)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return text.String()
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			if !slices.Contains(strings.Fields("svg title style rect circle path text tspan g polygon ellipse"), token.Name.Local) {
				t.Fatalf("the picture has a <%s>", token.Name.Local)
			}
		case xml.CharData:
			text.Write(token)
		}
	}
}

func TestTextStaysText(t *testing.T) {
	for _, p := range allPictures(t, markup) {
		if text := svgText(t, output(t, p.WriteSVG)); !strings.Contains(text, markup) {
			t.Errorf("the word is not in %s", text)
		}
		if dot := output(t, p.WriteDOT); !strings.Contains(dot, `<script>\"'&amp;lt;\\N-->]]>\\`) {
			t.Errorf("the word is not escaped in %s", dot)
		}
	}
	const controls = "\x00\x1b\r\t\u202e\uffff"
	for _, p := range allPictures(t, controls) {
		for _, write := range []func(io.Writer) error{p.WriteText, p.WriteDOT, p.WriteSVG} {
			if got := output(t, write); strings.ContainsAny(got, controls) || !strings.Contains(got, "u202e") {
				t.Errorf("controls are not spelled out in %q", got)
			}
		}
	}
}

func TestLayersKeepApart(t *testing.T) {
	for _, word := range []string{"", "a", "aaaa", "mississippi", "abaababaabaababaababa", markup} {
		for _, kind := range []Kind{DAG, Automaton} {
			for _, column := range mustNew(t, word, kind, false).(*figure).layOutLayers().columns {
				for i, s := range column[1:] {
					if above := column[i]; s.y-above.y < (s.height+above.height)/2-0.01 {
						t.Fatalf("the %s of %q overlaps in column %d", kind, word, s.column)
					}
				}
			}
		}
		for _, p := range allPictures(t, word) {
			if got := output(t, p.WriteSVG); strings.Contains(got, "NaN") || strings.Contains(got, "Inf") {
				t.Fatalf("a picture of %q has a point that is nowhere", word)
			}
		}
	}
}
