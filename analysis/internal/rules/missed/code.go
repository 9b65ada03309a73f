package missed

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

var testFile = regexp.MustCompile(`(?:^|[/_.-])(?i:tests?|specs?)[/_.-]|Tests?\.\w+$`)

// isMeantInCode reports whether an edit of code plainly does not concern a twin.
func (c *change) isMeantInCode(e edit, twin leftTwin) bool {
	if isExample(twin.now) && e.now.Format.IsCode() && !testFile.MatchString(c.name(e.now)) {
		return false // an example shows its source, whatever that has become
	}
	setsValue := len(e.from) == 1 && len(e.to) == 1 && isValue(e.from[0]) && isValue(e.to[0])
	return setsValue && testFile.MatchString(c.name(e.now)) ||
		e.isRenaming() || e.continuesBeyond(twin.shared) || e.usesOwnNames(twin)
}

// isExample reports whether the code of a text lies in the code blocks of prose.
func isExample(s *rule.Source) bool {
	return s.Format.ReadsCodeBlocks() && !s.Format.Traits().Container
}

// isInPage reports whether the words or code of an edit, or of its twin, are part of a page of prose in s.
func (e edit) isInPage(s *rule.Source) bool {
	return !e.code && !s.Format.IsCode() || e.code && isExample(s)
}

// documents reports whether one of the two places is a doc comment, or an example of the other.
// Their files may well differ only in their extensions, as "a.h", "a.c" and "a.md" do.
func (e edit) documents(twin leftTwin) bool {
	if e.code {
		return e.isInPage(e.now) != e.isInPage(twin.now)
	}
	return !e.isInPage(e.now) || !e.isInPage(twin.now)
}

func isName(token string) bool {
	return strings.IndexFunc(token, func(c rune) bool { return unicode.IsLetter(c) || c == '_' }) == 0
}

func isValue(token string) bool {
	return strings.IndexFunc(token, func(c rune) bool { return unicode.IsDigit(c) || strings.ContainsRune("\"'`", c) }) == 0
}

// isRenaming reports whether a name that is new to the text takes the place of another, more than once.
func (e edit) isRenaming() bool {
	const leastUses = 2
	if len(e.from) != 1 || len(e.to) != 1 || !isName(e.from[0]) || !isName(e.to[0]) {
		return false
	}
	old, now := e.oldWords(e.Hunk), e.newWords(e.Hunk)
	uses := 0
	for _, h := range e.edits {
		if slices.Equal(e.oldWords(h), old) && slices.Equal(e.newWords(h), now) {
			uses++
		}
	}
	return uses >= leastUses && !slices.Contains(e.base.Tokens.Symbols, now[0])
}

// continuesBeyond reports whether the code also changes a line or two away, where the twin does not share it.
func (e edit) continuesBeyond(shared span) bool {
	const reach = 25
	return slices.ContainsFunc(e.delta.Touching(e.Start-reach, e.End+reach), func(h diff.Hunk) bool {
		return !shared.covers(h) && !e.isApartFrom(h)
	})
}

// isApartFrom reports whether h lies in another definition: after a blank line between
// the two, the code goes on less indented than the edit.
func (e edit) isApartFrom(h diff.Hunk) bool {
	last := len(e.now.Tokens.Symbols) - 1
	first, end := min(e.NewStart, last), min(h.NewStart, last)
	if h.NewStart < e.NewStart {
		first, end = max(0, h.NewEnd-1), first
	}
	indent := func(i int) int {
		const longestLine = 1024
		start, _ := e.now.Tokens.Span(i)
		before := e.now.Text.Slice(max(0, start-longestLine), start)
		line := before[strings.LastIndexByte(before, '\n')+1:]
		return len(line) - len(strings.TrimLeft(line, " \t"))
	}
	for i := first + 1; i <= end; i++ {
		if blankLine.MatchString(e.now.Before(i)) && indent(i) < indent(min(e.NewStart, last)) {
			return true
		}
	}
	return false
}

var blankLine = regexp.MustCompile(`\n[ \t]*\n`)

// usesOwnNames reports whether the new code needs a name that the code around it has, and that around the twin lacks.
func (e edit) usesOwnNames(twin leftTwin) bool {
	const reach = 300
	around := func(symbols []int32, s span) (before, after []int32) {
		return symbols[max(0, s.start-reach):s.start], symbols[s.end:min(len(symbols), s.end+reach)]
	}
	own := e.nowAt(twin.shared)
	own.end = max(own.end, e.NewEnd)
	before, after := around(e.now.Tokens.Symbols, own)
	theirs := twin.nowAt(twin.shared.moved(twin.offset))
	near := twin.now.Tokens.Symbols[max(0, theirs.start-reach):min(len(twin.now.Tokens.Symbols), theirs.end+reach)]
	for i, symbol := range e.newWords(e.Hunk) {
		usedHere := slices.Contains(before, symbol) || slices.Contains(after, symbol)
		if isName(e.to[i]) && usedHere && !slices.Contains(near, symbol) {
			return true
		}
	}
	return false
}
