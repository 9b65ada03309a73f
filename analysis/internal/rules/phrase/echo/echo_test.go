package echo

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var markdown = formattest.Detect("a.md", "")

// describe prints each echo of a Markdown text as its first place and count.
func describe(text string, strict bool) string {
	v := token.NewVocabulary()
	s := &formattest.NewReader(v).Read(text, markdown).Stream
	var lines []string
	for _, g := range New(v, s).Groups(strict) {
		start, _ := s.Span(g.Starts[0])
		_, end := s.Span(g.Starts[0] + g.Length - 1)
		lines = append(lines, fmt.Sprintf("%s ×%d", text[start:end], len(g.Starts)))
	}
	return strings.Join(lines, "; ")
}

// filler returns a sentence of so many words, with no phrase in it twice.
func filler(words int) string {
	var b strings.Builder
	for i := range words / 2 {
		fmt.Fprintf(&b, " and w%c%c", 'a'+i/26, 'a'+i%26)
	}
	return " A" + b.String()[2:] + ". "
}

func TestEchoes(t *testing.T) {
	const first, second = "She crossed the old stone bridge at dawn.", "By dusk the old\nstone bridge was gone."
	for _, c := range []struct{ name, text, want string }{
		{"plain", first + " " + second, "the old stone bridge ×2"},
		{"next paragraph", first + "\n\n" + second, "the old stone bridge ×2"},
		{"at the limit", first + filler(142) + second, "the old stone bridge ×2"},
		{"too far", first + filler(144) + second, ""},
		{"three places", first + " " + second + " We miss the Old Stone *bridge* now.", "the old stone bridge ×3"},
		{"narrowed by a third", first + " He left the old stone bridge at noon. " + second, "the old stone bridge ×3"},
		{"three words", "She crossed an old stone bridge. By dusk the old stone bridge was gone.", ""},
		{"common words", "She said it would have been the end. He knew it would have been the end.", ""},
		{"across sentences", "It was the old. Stone bridge is its name. " + second, ""},
		{"heading", "# Over the old stone bridge\n\n" + second, ""},
		{"code", "She typed `the old stone bridge` in. " + second, ""},
		{"one sentence", "The old stone bridge fell and so we rebuilt the old stone bridge.", "The old stone bridge ×2"},
		{"a whole sentence", first + " Birds sang. " + first, "She crossed the old stone bridge at dawn ×2"},
		{"a chance pair", "In the rain I saw the old stone bridge. In the sun she drew the old stone bridge.", "the old stone bridge ×2"},
		{"one pattern", "If it is set, the old stone bridge opens. If it is not, the old stone bridge shuts.", ""},
		{"a contrast", "Sizes with positive numbers are measured in points; sizes with negative numbers are measured in pixels.", ""},
		{"list items", "- " + first + "\n- " + second, ""},
		{"new section", first + "\n\n# Later\n\n" + second, ""},
		{"code between", first + "\n\n```\nx\n```\n\n" + second, ""},
		{"code in the sentence", first + " Pass `-b` to see the old stone bridge.", ""},
		{"name", "She met the Grand Duke Boris at dawn. By dusk the Grand Duke Boris was gone.", ""},
		{"compound", "Set the max_file_size here. By dusk the max_file_size was gone.", ""},
		{"terms", first + " " + second + " A bridge is stone. No stone, no bridge. Stone makes a bridge.", ""},
		{"a tic of common use", "She had a great deal of luck, a great house, a great name and a great dog. That deal, this deal and my deal cost him a great deal of sleep.", "a great deal of ×2"},
		{"German nouns", "Sie sah die Brücke am Fluss und ging. Am Abend war die Brücke am Fluss nicht mehr da.", "die Brücke am Fluss ×2"},
		{"one word", strings.Repeat("buffalo ", 500), ""},
		{"French", "Elle a passé le vieux pont de pierre à midi. Le soir, le vieux pont de pierre était loin.", "le vieux pont de pierre ×2"},
		{"French common words", "Il dit que ce n'est pas pour nous. Elle sait que ce n'est pas pour nous.", ""},
		{"Chinese", "她走过古老石桥旁边的小路回家。傍晚古老石桥旁边的小路不见了。", "古老石桥旁边的小路 ×2"},
		{"Chinese, three words", "她走过古老石桥旁边回家。傍晚古老石桥旁边不见了。", ""},
	} {
		if got := describe(c.text, false); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestEchoesInTechnicalText(t *testing.T) {
	const (
		examples = "Run the script:\n\n    a\n\nThen the command:\n\n    b\n\nIts output:\n\n    c\n\n"
		manual   = "Each device driver reads its configuration file. A kernel module has options, parameters and a version.\n\n"
		paper    = "The experiment gave a linear spectrum. Its ratio, angle, density and frequency fit the hypothesis and the formula.\n\n"
		thing    = "She crossed the old stone bridge at dawn. By dusk the old stone bridge was gone."
		sentence = "Unplug the lamp before you open its lid."
	)
	for _, c := range []struct{ name, text, want, strictly string }{
		{"known by its examples", examples + thing, "", "the old stone bridge ×2"},
		{"known by its words", manual + thing, "", "the old stone bridge ×2"},
		{"a paper", paper + thing, "", "the old stone bridge ×2"},
		{"a story among muted blocks", strings.Repeat("Home\n\n    a\n\n", 5) + thing, "the old stone bridge ×2", ""},
		{"a long story with a few examples", examples + filler(1300) + thing, "the old stone bridge ×2", ""},
		{"a clause", examples + "This might trigger a reboot. Later on, a signal might trigger a reboot.", "", "might trigger a reboot ×2"},
		{"a stock phrase", manual + "The vast majority of lamps last. Dust ruins the vast majority of those that fail.", "The vast majority of ×2", ""},
		{"a stock phrase around code", manual + "Keep in mind that `a` is slow:\n\n    a\n\nKeep in mind that lamps burn out.", "Keep in mind that ×2", ""},
		{"a stock phrase in each item", manual + "- Keep in mind that lamps burn out.\n- Keep in mind that fuses blow.", "", ""},
		{"a stock phrase in each section", manual + "Keep in mind that lamps burn out.\n\n# Fuses\n\nKeep in mind that wires melt.", "", ""},
		{"a figure of speech", manual + "Just as wiring is a bit more complicated, so earthing is a bit more complicated.", "", "is a bit more complicated ×2"},
		{"general words as a term", manual + "Count the number of times it blinks. A meter shows the number of times as well.", "", "the number of times ×2"},
		{"a name", manual + "Ask the Best Practice Group for one. Lamps come from the Best Practice Group too.", "", ""},
		{"a sentence twice", manual + sentence + " Wait. " + sentence, sentence[:len(sentence)-1] + " ×2", ""},
		{"a sentence begun again", manual + sentence + " " + sentence[:len(sentence)-1] + ", and wait.", sentence[:len(sentence)-1] + " ×2", ""},
		{"a sentence in two entries", manual + "Red lamps: hot. " + sentence + "\n\nBlue ones stay cool. " + sentence, "", sentence[:len(sentence)-1] + " ×2"},
	} {
		if got := describe(c.text, false); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
		if got, want := describe(c.text, true), cmp.Or(c.strictly, c.want); got != want {
			t.Errorf("%s, strictly: got %q, want %q", c.name, got, want)
		}
	}
}

func TestLayoutPartsEchoes(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       int
	}{
		{"a.txt", "2.1. Over the old stone bridge\n\nBy dusk the old stone bridge was gone.", 0},
		{"a.txt", "1. Cross the old stone bridge.\n\nBy dusk the old stone bridge was gone.", 1},
		{"a.txt", "2.1. Over the old stone bridge\n2.2. Why the old stone bridge fell", 0},
		{"a.rst", ".. [1] Near the old stone bridge.\n.. [2] Since the old stone bridge fell.", 0},
	} {
		v := token.NewVocabulary()
		if got := New(v, &formattest.NewReader(v).Read(c.text, formattest.Detect(c.name, c.text)).Stream).Groups(false); len(got) != c.want {
			t.Errorf("%s %q: got %v", c.name, c.text, got)
		}
	}
}

func randomProse(r *rand.Rand, pieces int) string {
	phrases := []string{
		"the old stone bridge ", "old stone ", "of the ", "and ", "a long way from home ", "in spite of it ", "le pont de ",
		"古老石桥旁边的小路", "石桥", ". The ", ". A ", ", ", "\n\n", "Grand Old Bridge ", "the vast majority of ",
	}
	var b strings.Builder
	for range pieces {
		switch n := r.IntN(200); {
		case n == 0:
			b.WriteString([]string{"\n# ", "\n```\n", "\n\n    code\n\n"}[r.IntN(3)])
		case n < 20:
			rare := b.Len()/150 + r.IntN(2)
			fmt.Fprintf(&b, "the x%d of y%d ", rare, rare)
		case n < 23:
			b.WriteString([]string{"`x` ", "\n- ", "-"}[r.IntN(3)])
		case n < 24:
			b.WriteString(strings.Repeat(". Unplug the lamp before opening its lid", 2) + ". Then ")
		case n < 26:
			b.WriteString("server ")
		case n < 120:
			fmt.Fprintf(&b, "w%c%c ", 'a'+r.IntN(26), 'a'+r.IntN(26))
		default:
			b.WriteString(phrases[r.IntN(len(phrases))])
		}
	}
	return b.String()
}

func checkSound(t *testing.T, s *token.Stream, groups []Group) {
	t.Helper()
	taken := make([]bool, len(s.Symbols))
	for n, g := range groups {
		if len(g.Starts) < 2 || g.Length < 4 || !slices.IsSorted(g.Starts) || n > 0 && groups[n-1].Starts[0] > g.Starts[0] {
			t.Fatalf("group %d is %v", n, g)
		}
		for _, start := range g.Starts {
			for k := range g.Length {
				i := start + k
				if taken[i] || s.Symbols[i] != s.Symbols[g.Starts[0]+k] || s.Flags[i]&token.Running == 0 ||
					k > 0 && s.Flags[i]&token.SentenceStart != 0 {
					t.Fatalf("group %v is unsound at token %d", g, i)
				}
				taken[i] = true
			}
		}
	}
}

func TestUpdatedEqualsFresh(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	seen, kinds, judgeKept := map[bool]int{}, map[kind]int{}, map[bool]int{}
	for range 12 {
		v := token.NewVocabulary()
		text := []rune(randomProse(r, 1000))
		live := formattest.NewReader(v).Live(string(text), markdown)
		e := New(v, &live.Tokens().Stream)
		for range 80 {
			at := r.IntN(len(text) + 1)
			end := min(at+r.IntN([]int{2, 30, 400}[r.IntN(3)]), len(text))
			with := randomProse(r, r.IntN([]int{2, 5, 60}[r.IntN(3)]))
			start, oldEnd := len(string(text[:at])), len(string(text[:end]))
			text = slices.Replace(text, at, end, []rune(with)...)
			splice := live.Update(string(text), start, oldEnd, start+len(with))

			s := &live.Tokens().Stream
			before := e.judge
			e.Update(s, splice)
			judgeKept[e.judge.AlwaysAgrees(before)]++
			fresh := New(v, s)
			for _, strict := range []bool{false, true} {
				got, want := e.Groups(strict), fresh.Groups(strict)
				if !slices.Equal(e.links, fresh.links) || !reflect.DeepEqual(got, want) {
					t.Fatalf("after %+v:\ngot  %v\nwant %v", splice, got, want)
				}
				checkSound(t, s, got)
				seen[strict] += len(got)
			}
			for _, l := range e.links {
				kinds[l.kind]++
			}
		}
	}
	if min(seen[false], seen[true]) < 1000 || seen[false] == seen[true] || min(kinds[wording], kinds[stockPhrase], kinds[slip]) < 50 {
		t.Errorf("too few were compared: echoes %v, links %v", seen, kinds)
	}
	if min(judgeKept[false], judgeKept[true]) < 100 {
		t.Errorf("too few edits kept, or changed, the common words: %v", judgeKept)
	}
}

// patched returns the groups from before a splice, with those between the margins made again.
func patched(e *Echoes, old []Group, splice token.Splice, same diff.Margins) []Group {
	between, same := e.Between(same, true)
	var head, tail []Group
	for _, g := range old {
		moved := Group{Length: g.Length}
		for _, start := range g.Starts {
			moved.Starts = append(moved.Starts, start+splice.NewEnd-splice.OldEnd)
		}
		if g.Starts[0] < same.Head {
			head = append(head, g)
		} else if moved.Starts[0] >= e.length-same.Tail {
			tail = append(tail, moved)
		}
	}
	return slices.Concat(head, between, tail)
}

// A word of some echo is typed far from it, and taken back, so that it becomes a term or common and ceases to be.
func TestGroupsOutsideTheMarginsStay(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	local := map[bool]int{}
	for round := range 6 {
		v := token.NewVocabulary()
		text := randomProse(r, 2500)
		if round%2 == 0 {
			text += strings.Repeat("\n\nIt was to be so, and he had not.", 150) // enough for the English list alone
		}
		live := formattest.NewReader(v).Live(text, markdown)
		s := &live.Tokens().Stream
		e := New(v, s)
		groups := e.Groups(true)
		for range 60 {
			g := groups[r.IntN(len(groups))]
			from, to := s.Span(g.Starts[0] + r.IntN(g.Length))
			words := strings.Repeat(text[from:to]+", ", 1+r.IntN(4))
			at, _ := s.Span(r.IntN(len(s.Symbols)))
			for _, step := range [][2]string{{"", words}, {words, ""}} {
				text = text[:at] + step[1] + text[at+len(step[0]):]
				splice := live.Update(text, at, at+len(step[0]), at+len(step[1]))
				same := e.Update(s, splice)
				local[same != diff.Margins{}]++
				groups = patched(e, groups, splice, same)
				if want := New(v, s).Groups(true); !reflect.DeepEqual(groups, want) {
					t.Fatalf("after %+v:\ngot  %v\nwant %v", splice, groups, want)
				}
			}
		}
	}
	if min(local[false], local[true]) < 50 {
		t.Errorf("too few edits stayed local, or did not: %v", local)
	}
}
