package missed

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

const (
	// maxTwins is how many places may be left before their words count as stock text, which each page adapts.
	maxTwins = 4
	// manyEdits in one text, or of one kind in a change, mark a conversion that goes page by page.
	manyEdits, manyAlike = 30, 10
)

// withoutMeant returns the twins for which the difference is not plainly meant. The manual lists these filters.
func (c *change) withoutMeant(t *editedText, h diff.Hunk, left []leftTwin) []leftTwin {
	e := c.judged(t, h)
	left = slices.DeleteFunc(left, func(twin leftTwin) bool {
		names := c.byNames(t.now, twin.now)
		// Where the settings name the editions, no others are guessed at.
		return e.isInPage(t.now) && names.recordHere || e.isInPage(twin.now) && names.recordThere ||
			names.oneRetired || !e.documents(twin) && names.oldForm ||
			isBuiltPage(t.now.Text) || isBuiltPage(twin.now.Text) ||
			c.w.SettingsOf(t.now).Editions == nil && names.otherVersion
	})
	if len(left) == 0 || len(left) > maxTwins || c.isConversion(e) {
		return nil
	}
	if e.code {
		return slices.DeleteFunc(left, func(twin leftTwin) bool { return c.isMeantInCode(e, twin) })
	}
	if e.isMarkup() {
		return nil
	}
	return slices.DeleteFunc(left, func(twin leftTwin) bool {
		return twin.now == t.now && isData(t.base, twin.shared) || c.isAboutItself(e, twin) || c.isPolish(e, twin)
	})
}

// A nameVerdict is what the names of an edited file and of its twin's say.
type nameVerdict struct{ recordHere, recordThere, oneRetired, oldForm, otherVersion bool }

// byNames keeps its verdicts, since every key asks again for every earlier edit, and they take many patterns.
func (c *change) byNames(edited, twin *rule.Source) nameVerdict {
	here, there := c.name(edited), c.name(twin)
	verdict, known := c.verdicts[[2]string{here, there}]
	if !known {
		verdict = nameVerdict{
			recordHere: isRecord(here), recordThere: isRecord(there), oneRetired: isRetired(here) != isRetired(there),
			oldForm: isOldForm(here, there), otherVersion: isOtherVersion(here, there),
		}
		c.verdicts[[2]string{here, there}] = verdict
	}
	return verdict
}

func (c *change) name(s *rule.Source) string { return c.w.Name(s.Text.Path()) }

// An edit is a hunk with its words spelled out.
type edit struct {
	*editedText
	diff.Hunk
	code     bool
	from, to []string
}

func (c *change) judged(t *editedText, h diff.Hunk) edit {
	spell := func(symbols []int32) []string {
		words := make([]string, len(symbols))
		for i, symbol := range symbols {
			words[i] = c.w.Vocabulary.Spelling(symbol)
		}
		return words
	}
	return edit{t, h, t.inCode(h), spell(t.oldWords(h)), spell(t.newWords(h))}
}

func hasDigit(word string) bool { return strings.ContainsFunc(word, unicode.IsDigit) }

// amounts holds the English words for numbers and for units of time. "One" is more often no number.
var amounts = wordlist.Set(`zero two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
	twenty thirty forty fifty sixty ninety hundred thousand million
	seconds minute minutes hour hours day days week weeks month months year years`)

func isAmount(word string) bool { return hasDigit(word) || amounts[word] }

// changesNumber reports whether one number, or unit of time, took the place of another.
func (e edit) changesNumber() bool {
	return slices.ContainsFunc(e.from, isAmount) && slices.ContainsFunc(e.to, isAmount)
}

// respells reports whether the new words are the old ones but for a letter or two.
func (e edit) respells() bool {
	const shortest, mostChanged = 3, 2
	from, to := []rune(strings.Join(e.from, "")), []rune(strings.Join(e.to, ""))
	if e.code || min(len(from), len(to)) < shortest {
		return false
	}
	changed := 0
	for _, h := range diff.Hunks(from, to) {
		changed += max(h.End-h.Start, h.NewEnd-h.NewStart)
	}
	return changed <= mostChanged
}

// decisive holds the English words that turn a statement round, or make it a rule.
var decisive = wordlist.Set(`not no never always only without cannot can't don't doesn't won't isn't aren't
	must should may before after unless none`)

func (e edit) isDecisive() bool {
	return slices.ContainsFunc(slices.Concat(e.from, e.to), func(word string) bool { return decisive[word] })
}

// isGrammar reports whether an edit changes a little word or two, as in adding an article or "not".
func (e edit) isGrammar() bool {
	const longest = 3
	words := slices.Concat(e.from, e.to)
	return !e.code && len(words) <= 2 &&
		!slices.ContainsFunc(words, func(word string) bool { return utf8.RuneCountInString(word) > longest && !decisive[word] })
}

// isConversion reports whether an edit is one of many in a change of style. A changed number,
// and a mended spelling or grammar, never is.
func (c *change) isConversion(e edit) bool {
	if e.changesNumber() || e.respells() || e.isGrammar() {
		return false
	}
	if len(e.edits) >= manyEdits {
		return true
	}
	if c.twinless == nil {
		c.twinless = map[string]int{}
		for _, t := range c.edited {
			for _, h := range t.edits {
				if !t.hasTwins(h) {
					c.twinless[string(t.appendKey(make([]byte, 0, 64), h))]++
				}
			}
		}
	}
	return c.twinless[string(e.appendKey(nil, e.Hunk))] >= manyAlike
}

// appendKey appends the old words of h, a barrier and the new.
func (r revision) appendKey(key []byte, h diff.Hunk) []byte {
	for _, words := range [][]int32{r.oldWords(h), {token.Barrier}, r.newWords(h)} {
		for _, word := range words {
			key = binary.LittleEndian.AppendUint32(key, uint32(word))
		}
	}
	return key
}

func (t *editedText) hasTwins(h diff.Hunk) bool { return len(t.twins[span{h.Start, h.End}]) > 0 }

// isMarkup reports whether an edit serves the markup, and leaves what is said: it qualifies a name
// in inline code or shortens it, as a cross-reference needs, or it numbers an item.
func (e edit) isMarkup() bool {
	if len(e.from) > 0 && len(e.to) > 0 {
		return false
	}
	s, start, end := e.now, e.NewStart, e.NewEnd
	if len(e.from) > 0 {
		s, start, end = e.base, e.Start, e.End
	}
	if end == len(s.Tokens.Symbols) {
		return false
	}
	after := s.Before(end)
	qualifies := (after == "." || after == "::") && s.Tokens.Flags[start]&s.Tokens.Flags[end]&token.Literal != 0
	written := s.Place(start, end).String()
	numbers := startsBlock(s, start) && strings.Trim(written, "0123456789.") == "" && strings.ContainsAny(after, ".)")
	return qualifies || numbers
}

// isData reports whether tokens are mostly cells, fields or names, and no sentences. The rows of one list agree by chance.
func isData(s *rule.Source, tokens span) bool {
	inSentence := 0
	for i, flags := range s.Tokens.Flags[tokens.start:tokens.end] {
		start, _ := s.Tokens.Span(tokens.start + i)
		joinedWord := flags&token.Joined != 0 && !unicode.IsDigit(rune(s.Text.Slice(start, start+1)[0]))
		if joinedWord || token.Half(s.Tokens.Symbols[tokens.start+i]) {
			inSentence++
		}
	}
	return 2*inSentence <= tokens.end-tokens.start
}
