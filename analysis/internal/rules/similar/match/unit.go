package match

import (
	"cmp"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// A Unit is a function, or a run of statements outside any. It is replaced when its tokens change.
type Unit struct {
	Source *rule.Source
	Start  int // its first token
	Links  []*Link

	id         uint32
	keywords   *wordSet
	statements []statement
	seeds      []seed // sorted
	isBlock    bool   // its second statement is indented
	isFunction bool
	stale      bool // its links are being found again
}

// A statement has a hash of its shape, one of its spelling, and its end within the unit.
type statement struct {
	shape         uint32
	spelling, end uint16
}

// Size counts the tokens.
func (u *Unit) Size() int { return int(u.statements[len(u.statements)-1].end) }

// Compare orders units by path and position.
func (u *Unit) Compare(v *Unit) int {
	if u.Source == v.Source {
		return u.Start - v.Start
	}
	return cmp.Or(strings.Compare(u.Source.Key, v.Source.Key), cmp.Compare(u.Source.ID, v.Source.ID))
}

func (u *Unit) symbols() []int32 { return u.Source.Tokens.Symbols[u.Start:][:u.Size()] }

// startOf returns where statement i starts within the unit.
func (u *Unit) startOf(i int) int {
	if i == 0 {
		return 0
	}
	return int(u.statements[i-1].end)
}

// isCutAs reports whether the unit has these clauses.
func (u *Unit) isCutAs(clauses []clause) bool {
	return u.isBlock == isBlock(clauses) && slices.EqualFunc(u.statements, clauses[1:], func(s statement, next clause) bool {
		return int32(s.end) == next.start-clauses[0].start
	})
}

func isBlock(clauses []clause) bool { return clauses[1].indent > clauses[0].indent }

// A seed is a hash of something that copies are likely to share: a statement as it is spelled, the first
// tokens from a statement on up to a renaming, or the shape of a whole unit. The last has its low bit set.
type seed uint32

const (
	window       = 14 // tokens of a seed that is free of names
	minStatement = 5  // tokens of one that is not
)

func (s seed) isWhole() bool { return s&1 != 0 }

// newUnit returns nil for code that has next to no logic.
func (w *worker) newUnit(s *rule.Source, keywords *wordSet, clauses []clause) *Unit {
	u := &Unit{Source: s, Start: int(clauses[0].start), keywords: keywords}
	w.a.classes = w.appendClasses(w.a.classes[:0], s.Tokens.Symbols[u.Start:clauses[len(clauses)-1].start], keywords)
	classes := w.a.classes
	if countLogic(classes) < minLogic {
		return nil
	}
	u.isBlock = isBlock(clauses)
	u.isFunction = u.isBlock && isHeader(classes[:clauses[1].start-clauses[0].start])
	if n := (census{}); !u.isFunction {
		if n.add(classes); n.isInert() {
			return nil
		}
	}
	w.measureDistances(classes)
	u.statements = make([]statement, len(clauses)-1)
	seeds, whole := w.seeds[:0], uint32(0)
	for i := range u.statements {
		start, end := int(clauses[i].start)-u.Start, int(clauses[i+1].start)-u.Start
		var shape, spelling uint32
		for _, c := range classes[start:end] {
			shape, spelling = mix(shape, uint32(c.shape())), mix(spelling, uint32(c))
			whole = mix(whole, uint32(c.shape()))
		}
		u.statements[i] = statement{shape, uint16(spelling), uint16(end)}
		if end-start >= minStatement {
			seeds = append(seeds, seed(spelling&^1))
		}
		if start+window <= len(classes) && classes[start] != closeBrace {
			seeds = append(seeds, w.windowSeed(classes, start))
		}
	}
	seeds = append(seeds, seed(whole|1))
	w.seeds = seeds
	slices.Sort(w.seeds)
	u.seeds = slices.Clone(slices.Compact(w.seeds))
	return u
}

// isHeader reports whether a statement may open a function: it says so, or has parameters before any "=".
func isHeader(statement []class) bool {
	if slices.ContainsFunc(statement, functions.has) {
		return true
	}
	parameters := slices.Index(statement, openParen)
	return parameters > 0 && !controls.has(statement[0]) && !slices.Contains(statement[:parameters], equals) &&
		statement[parameters-1]&name != 0
}

func countLogic(classes []class) (count int) {
	for _, c := range classes {
		if c&logic != 0 {
			count++
		}
	}
	return count
}

// measureDistances notes for each name how far back it last stood, if that is within a window.
func (w *worker) measureDistances(classes []class) {
	w.distances = append(w.distances[:0], make([]uint8, len(classes))...)
	for i, c := range classes {
		if c&name == 0 {
			continue
		}
		for back := 1; back < window && back <= i; back++ {
			if classes[i-back] == c {
				w.distances[i] = uint8(back)
				break
			}
		}
	}
}

// windowSeed uses Baker's encoding, in which a name is the distance to its previous use in the window.
func (w *worker) windowSeed(classes []class, start int) seed {
	hash := uint32(window)
	for i, c := range classes[start : start+window] {
		code := uint32(c.shape())
		if back := int(w.distances[start+i]); back <= i {
			code += uint32(back) << traitBits
		}
		hash = mix(hash, code)
	}
	return seed(hash &^ 1)
}
