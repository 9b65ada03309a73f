package missed

import (
	"slices"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/lexicon"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// isAboutItself reports whether an edit fits the passage to its own page or entry: the new words
// are what set this place apart from its twin already, or the old ones name the twin's subject.
func (c *change) isAboutItself(e edit, twin leftTwin) bool {
	here := c.surroundings(e.base, twin.shared, c.name(e.now))
	here.addTitles(e.now, e.nowAt(twin.shared))
	there := c.surroundings(twin.base, twin.shared.moved(twin.offset), c.name(twin.now))
	// mostly reports whether at least half of the telling words, of those that others lacks, are in one and not in the other.
	mostly := func(words, others []int32, one, other []int32) bool {
		telling, apart := 0, 0
		for _, word := range words {
			if !slices.Contains(others, word) && c.isTelling(word) {
				if telling++; slices.Contains(one, word) && !slices.Contains(other, word) {
					apart++
				}
			}
		}
		return apart > 0 && 2*apart >= telling
	}
	old, now := e.oldWords(e.Hunk), e.newWords(e.Hunk)
	if len(old) == 0 { // a clause that is added draws on the words around it, whatever it is about
		return mostly(now, old, here.titles, there.words)
	}
	from, to := strings.Join(e.from, " "), strings.Join(e.to, " ")
	if strings.HasPrefix(from, to) || strings.HasPrefix(to, from) { // words are dropped, or an ending changes
		return false
	}
	// Any page mentions things that its twin's does not. Only in parallel entries, or in a name, is that their subject.
	own := here.titles
	if e.inLiteral() || twin.now == e.now || c.amongLikeWords(e, twin) {
		own = here.words
	}
	return mostly(now, old, own, there.words) && !e.respells() && !e.changesNumber() || mostly(old, now, there.titles, here.titles)
}

// isTelling reports whether a word may name a subject.
func (c *change) isTelling(symbol int32) bool {
	const shortest = 3
	word := c.w.Vocabulary.Spelling(symbol)
	return len(word) >= shortest && !token.Half(symbol) && !unicode.IsDigit(rune(word[0])) &&
		!lexicon.Classify(c.w.Vocabulary, symbol).General()
}

// The surroundings of a passage are the words close by. Its titles are those of its file's name and of the headings near it.
// Most are asked for only a word or two, so lists cost less than sets.
type surroundings struct{ words, titles []int32 }

func (c *change) surroundings(s *rule.Source, passage span, name string) surroundings {
	const reach = 40
	const titles = 32 // room for most
	symbols := s.Tokens.Symbols
	near := symbols[max(0, passage.start-reach):min(len(symbols), passage.end+reach)]
	around := surroundings{append(make([]int32, 0, len(near)+titles), near...), make([]int32, 0, titles)}
	for start, end := range token.EachWord(name) {
		if symbol, known := c.w.Vocabulary.Lookup(name[start:end]); known {
			around.addTitle(symbol)
		}
	}
	around.addTitles(s, passage)
	return around
}

func (a *surroundings) addTitle(symbol int32) {
	a.words, a.titles = append(a.words, symbol), append(a.titles, symbol)
}

// addTitles adds the words of the text's first block, and of the last heading or term before the passage.
func (a *surroundings) addTitles(s *rule.Source, passage span) {
	const longest = 12
	add := func(start int) {
		end := start + 1
		for end-start <= longest && !startsBlock(s, end) {
			end++
		}
		for i := start; i < min(end, passage.start) && end-start <= longest; i++ {
			a.addTitle(s.Tokens.Symbols[i])
		}
	}
	if passage.start > 0 {
		add(slices.IndexFunc(s.Tokens.Symbols, func(symbol int32) bool { return symbol != token.Barrier }))
	}
	if title := titleBefore(s, passage.start); title >= 0 {
		add(title)
	}
}

// titleBefore returns where the last heading or term before a token starts, or -1 if there is none close by.
func titleBefore(s *rule.Source, at int) int {
	const reach = 300
	for i := at - 1; i >= max(0, at-reach); i-- {
		if flags := s.Tokens.Flags[i]; flags&token.BlockStart != 0 && flags&(token.Running|token.Item) == 0 {
			return i
		}
	}
	return -1
}
