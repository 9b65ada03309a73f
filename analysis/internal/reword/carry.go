package reword

import (
	"errors"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// An Edit is a change of some words, and the place of a copy that lacks it.
type Edit struct {
	// Before became After. Copy has the same words as Before. Either of those two may be empty.
	Before, After, Copy Passage
	// Left and Right say that all three have the same word on that side, in the same block.
	Left, Right bool
	// Alike says that After and Copy are in one format, so that markup means the same in both.
	Alike bool
	Code  bool
	// Indented says that the code's blocks are told by their indentation.
	Indented bool
}

// ErrMarkup is why an edit cannot be carried over. It completes the sentence "This cannot be done, because…".
var ErrMarkup = errors.New("the markup or punctuation around the words differs there")

// Carry returns what makes an edit in the copy, and nothing else: the copy keeps its wrapping, its
// markup, and whatever else sets it apart. It takes the narrowest way that is safe. Words that are put
// in or dropped need a neighbour to hold on to, so it tries the edit with either, and then with both.
func Carry(e Edit) ([]Change, error) {
	if e.Indented && e.movesNextLine() {
		return nil, ErrIndentation
	}
	for _, wider := range [][2]int{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		if wider[0] > 0 && !e.Left || wider[1] > 0 && !e.Right {
			continue
		}
		widen := func(p Passage) gap { return gap{p, p.Start - wider[0], p.End + wider[1]} }
		c := carrier{e, widen(e.Before), widen(e.After), widen(e.Copy), wider[0] > 0, wider[1] > 0}
		if c.before.start == c.before.end || c.after.start == c.after.end || !c.holdsAll() {
			continue
		}
		if changes := c.wordForWord(); changes != nil {
			return changes, nil
		}
		if changes := c.asOnePiece(); changes != nil {
			return changes, nil
		}
	}
	return nil, ErrMarkup
}

// A carrier is an edit with the neighbours that it has taken in. None of its three gaps is empty.
type carrier struct {
	Edit
	before, after, copy gap
	left, right         bool
}

// holdsAll reports whether the edit has left alone what lies on either side.
func (c carrier) holdsAll() bool {
	same := func(a, b string) bool { return c.sameMarks(a, b) && (!c.Indented || lastLine(a) == lastLine(b)) }
	if c.Left && !c.left && !same(c.before.before(c.before.start), c.after.before(c.after.start)) {
		return false
	}
	return !c.Right || c.right || same(c.before.before(c.before.end), c.after.before(c.after.end)) && !c.recased()
}

// recased reports whether the word after the edit has gained or lost its capital.
func (c carrier) recased() bool { return c.Before.word(c.Before.End) != c.After.word(c.After.End) }

func (p Passage) word(i int) string { return gap{Passage: p}.word(i) }

// sameMarks compares what stands between words, whatever its wrapping. In code, no space counts.
func (c carrier) sameMarks(a, b string) bool {
	if c.Code {
		return strings.Join(strings.Fields(a), "") == strings.Join(strings.Fields(b), "")
	}
	return unwrap(withoutQuoting(a)) == unwrap(withoutQuoting(b))
}

// withoutQuoting drops the marks that continue a block quote on a new line.
func withoutQuoting(between string) string {
	if end, start, wrapped := strings.Cut(between, "\n"); wrapped {
		return end + "\n" + strings.TrimLeft(start, " \t>")
	}
	return between
}

func (c carrier) sameInside(a, b gap) bool {
	for i := 1; i < a.end-a.start; i++ {
		if !c.sameMarks(a.before(a.start+i), b.before(b.start+i)) {
			return false
		}
	}
	return true
}

// wordForWord serves where each word gave way to one other. It touches nothing between them.
func (c carrier) wordForWord() (changes []Change) {
	n := c.before.end - c.before.start
	if c.after.end-c.after.start != n || !c.sameInside(c.before, c.after) {
		return nil
	}
	for i := 1; i < n && c.Indented; i++ {
		if lastLine(c.before.before(c.before.start+i)) != lastLine(c.after.before(c.after.start+i)) {
			return nil
		}
	}
	for i := range n {
		if was, now := c.before.word(c.before.start+i), c.after.word(c.after.start+i); was != now {
			at := c.copy.start + i
			with := c.cased(c.written(now), was, c.copy.word(at))
			changes = append(changes, Change{c.copy.wordStart(at), c.copy.wordEnd(at), with})
		}
	}
	return changes
}

// cased gives words the capital that the copy has and the base had not, or takes away the one that it lacks.
func (c carrier) cased(words, inBase, inCopy string) string {
	first := func(s string) rune { r, _ := utf8.DecodeRuneInString(s); return r }
	was, has := unicode.IsUpper(first(inBase)), unicode.IsUpper(first(inCopy))
	now, size := utf8.DecodeRuneInString(words)
	switch rest := words[size:]; {
	case c.Code || was == has || unicode.IsUpper(now) != was || unicode.IsUpper(first(rest)):
		return words
	case has:
		return string(unicode.ToUpper(now)) + rest
	default:
		return string(unicode.ToLower(now)) + rest
	}
}

// asOnePiece replaces all from the first word to the last. That takes either plain words
// on both sides, or a copy that is written just as the base was.
func (c carrier) asOnePiece() []Change {
	sameAsBase := c.sameInside(c.before, c.copy)
	plain := !c.Code && c.copy.plainInside() && c.after.plainInside() && c.copy.literal() == c.after.literal()
	anchored := c.left || c.right // then the copy's own punctuation beside the neighbour would be lost
	asWords := plain && (sameAsBase || !anchored) && c.neighboursBare()
	asWritten := c.Alike && sameAsBase && c.balanced()
	if !asWords && !asWritten {
		return nil
	}
	start, end := c.copy.wordStart(c.copy.start), c.copy.wordEnd(c.copy.end-1)
	from, to := c.after.wordStart(c.after.start), c.after.wordEnd(c.after.end-1)
	if c.left {
		start, from = c.copy.wordEnd(c.copy.start), c.after.wordEnd(c.after.start)
	}
	if c.right && !c.recased() {
		end, to = c.copy.wordStart(c.copy.end-1), c.after.wordStart(c.after.end-1)
	}
	if c.Code {
		return []Change{c.inCode(start, end, from, to)}
	}
	with := c.after.Bare(c.after.Text[from:to])
	if c.after.startsBlockInside() || c.copy.startsBlockInside() || strings.Contains(withoutQuoting(with), "\n>") {
		return nil
	}
	if !c.left {
		with = c.cased(with, c.before.word(c.before.start), c.copy.word(c.copy.start))
	}
	return []Change{rewrap(c.copy, start, end, withoutQuoting(with))}
}

func (g gap) plainInside() bool { return g.plain(g.start+1, g.end-1) }

func (g gap) startsBlockInside() bool {
	for _, f := range g.Stream.Flags[g.start+1 : g.end] {
		if f&token.BlockStart != 0 {
			return true
		}
	}
	return false
}

// neighboursBare reports whether new words stay clear of markup that the copy has around a neighbour.
func (c carrier) neighboursBare() bool {
	if c.Copy.Start < c.Copy.End {
		return true
	}
	between := c.copy.before(c.Copy.Start)
	touching := between[strings.LastIndexAny(between, space)+1:]
	if c.left {
		touching = between[:strings.IndexAny(between+" ", space)]
	}
	return plainSeparator(touching) || c.Alike && c.sameMarks(c.before.before(c.Before.Start), between)
}

// joiningUnderscore matches one that is part of a name, and so opens no emphasis.
var joiningUnderscore = regexp.MustCompile(`[\pL\pN](?:_+[\pL\pN]+)+`)

// balanced reports whether the new piece opens and closes as much markup as the old, so that none is left half done.
func (c carrier) balanced() bool {
	if c.Code {
		return true
	}
	open := func(g gap) (counts [8]int) {
		piece := g.Text[g.wordEnd(g.start):max(g.wordEnd(g.start), g.wordStart(g.end-1))]
		for i, pair := range []string{"()", "[]", "{}", "<>"} {
			counts[i] = strings.Count(piece, pair[:1]) - strings.Count(piece, pair[1:])
		}
		piece = joiningUnderscore.ReplaceAllString(piece, "")
		for i, mark := range []string{"*", "_", "`", "\""} {
			counts[4+i] = strings.Count(strings.ReplaceAll(piece, mark+mark, mark), mark) % 2
		}
		return counts
	}
	return open(c.before) == open(c.after)
}
