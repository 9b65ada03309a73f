package explore

import (
	"bytes"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// Overused returns the first top maximal repeats that tell an author something
// new. It passes over
//   - a phrase made only of common words;
//   - a phrase whose uncommon words all lie inside phrases already listed, such
//     as one that only occurs inside a longer one, and a frequent phrase of
//     which that is true two times in three;
//   - a phrase that is a shorter one several times in a row.
func (x *Index) Overused(minLength, top int) ([]Repeat, error) {
	ranked, err := x.rankedRepeats(minLength)
	if err != nil {
		return nil, err
	}
	uncovered := x.uncommon()
	runs := periodicRuns{Index: x, known: map[int32]run{}}
	var listed []Repeat
	for _, r := range ranked {
		if len(listed) == top {
			break
		}
		if runs.isPeriodic(r, minLength) || !x.addsEnough(r, uncovered) {
			continue
		}
		listed = append(listed, r)
		for rank := r.lo; rank < r.hi; rank++ {
			clear(uncovered[x.array.Suffix(int(rank)):][:r.size])
		}
	}
	return listed, checkListable(listed)
}

// From this count on, a few occurrences of its own do not earn a phrase a row.
const frequent = 20

func (x *Index) addsEnough(r Repeat, uncovered []byte) bool {
	needed := 1
	if r.Count() >= frequent {
		needed = r.Count() / 3
	}
	for rank := r.lo; rank < r.hi && needed > 0; rank++ {
		if bytes.IndexByte(uncovered[x.array.Suffix(int(rank)):][:r.size], 1) >= 0 {
			needed--
		}
	}
	return needed == 0
}

// uncommon marks with 1 each position that holds an uncommon word of running
// prose. Among letters, those are all but space and punctuation.
func (c *Collection) uncommon() []byte {
	marks := make([]byte, len(c.symbols))
	if c.vocabulary == nil {
		for i, s := range c.symbols {
			if unicode.IsLetter(letterOf(s)) || unicode.IsDigit(letterOf(s)) {
				marks[i] = 1
			}
		}
		return marks
	}
	common := commonWords(c.vocabulary, c.symbols)
	for i, s := range c.symbols {
		if !common[s] && (c.incidental == nil || !c.incidental[i]) {
			marks[i] = 1
		}
	}
	return marks
}

// commonWords says, by symbol, which words are common in a text.
func commonWords(v *token.Vocabulary, symbols []int32) []bool {
	counts := make([]int, v.Len())
	for _, s := range symbols {
		counts[s]++
	}
	counts[suffixarray.Separator] = 0
	var profile lexicon.Profile
	words := make([]lexicon.Word, len(counts))
	for s, count := range counts {
		if count > 0 {
			words[s] = lexicon.Classify(v, int32(s))
			profile.Add(words[s], count)
		}
	}
	judge, common := profile.Judge(), make([]bool, len(counts))
	for s, count := range counts {
		common[s] = judge.Common(words[s], count)
	}
	return common
}
