package missed

import (
	"github.com/refrain-lsp/refrain/analysis/internal/copyfix"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/reword"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// offside holds the languages that tell blocks by indentation. A notebook is taken to be in one.
var offside = wordlist.Set("Python Starlark Haskell Nim F#")

// Fixes offers the edits to each twin and to all. At a twin it offers them to that one, and to all.
func (g *group) Fixes(i int) []rule.Fix {
	fixes := copyfix.Offer(g.w, rule.CarryEdit, len(g.twins), g.target)
	if i == 0 || len(g.twins) == 1 {
		return fixes
	}
	own := copyfix.Offer(g.w, rule.CarryEdit, 1, func(int) copyfix.Target { return g.target(i - 1) })
	return append(own, fixes[len(fixes)-1])
}

// target carries the edits of this change, and nothing else, over to one twin.
func (g *group) target(i int) copyfix.Target {
	t := g.twins[i]
	target := copyfix.Target{In: t.now, At: g.Place(i + 1), Words: copyfix.ChangeOf(g.quoted())}
	var want []int32
	symbols, done := t.now.Tokens.Symbols, 0
	for _, h := range g.edits {
		start := t.at(h.Start)
		changes, err := reword.Carry(g.edit(h, t, start))
		if err != nil {
			target.Refusal = err.Error()
			return target
		}
		target.Changes = append(target.Changes, changes...)
		want = append(append(want, symbols[done:start]...), g.newWords(h)...)
		done = start + h.End - h.Start
	}
	copyfix.Verify(g.w, &target, append(want, symbols[done:]...))
	return target
}

// edit lays h beside the twin, whose old words start at token start.
func (g *group) edit(h diff.Hunk, t leftTwin, start int) reword.Edit {
	end, code := start+h.End-h.Start, g.inCode(h)
	// shares reports whether all three have the same token there, and no block ends between it and the edit.
	shares := func(old, now, twin, border int) bool {
		if old < t.shared.start || old >= t.shared.end || now < 0 || now >= len(g.now.Tokens.Symbols) {
			return false
		}
		word := g.base.Tokens.Symbols[old]
		if g.now.Tokens.Symbols[now] != word || t.now.Tokens.Symbols[twin] != word {
			return false
		}
		apartBefore := h.Start < h.End && (startsBlock(g.base, old+border) || startsBlock(t.now, twin+border))
		apartNow := h.NewStart < h.NewEnd && startsBlock(g.now, now+border)
		return code || !apartBefore && !apartNow
	}
	mixed := g.now.Format.Traits().Mixed || t.now.Format.Traits().Mixed // its name is not that of the language
	return reword.Edit{
		Before: copyfix.Passage(g.base, h.Start, h.End),
		After:  copyfix.Passage(g.now, h.NewStart, h.NewEnd),
		Copy:   copyfix.Passage(t.now, start, end),
		Left:   shares(h.Start-1, h.NewStart-1, start-1, 1), Right: shares(h.End, h.NewEnd, end, 0),
		Alike: g.now.Format.Name() == t.now.Format.Name() || code && mixed, Code: code,
		Indented: code && (mixed || offside[g.now.Format.Name()] || offside[t.now.Format.Name()]),
	}
}
