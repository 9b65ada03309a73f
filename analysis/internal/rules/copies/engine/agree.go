package engine

import (
	"slices"
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// agreeing returns the depth, up to limit, to which set reads alike, given that it does up to depth.
func agreeing(set []*member, depth, limit int) int {
	if next := set[0].symbol(depth); !slices.ContainsFunc(set, func(m *member) bool { return m.symbol(depth) != next }) {
		depth += alike(set, limit-depth, func(m *member, done, most int) []int32 {
			rest := m.Symbols[m.at+depth+done:]
			return rest[:min(most, len(rest))]
		}, diff.Prefix)
	}
	for _, m := range set {
		m.read(0, depth+1)
	}
	return depth
}

// agreeingBefore returns for how many symbols before offset, up to limit, set reads alike.
func agreeingBefore(set []*member, offset, limit int) int {
	return alike(set, limit, func(m *member, done, most int) []int32 {
		end := m.at + offset - done
		return m.Symbols[max(0, end-most):end]
	}, diff.Suffix)
}

// alike compares ever longer pieces of the members in one direction, so that
// none is read much further than all agree. Nothing agrees across a barrier.
func alike(set []*member, limit int, piece func(m *member, done, most int) []int32, common func(a, b []int32) int) (done int) {
	for step := 1; done < limit; step *= 4 {
		most := min(step, limit-done)
		model, n := piece(set[0], done, most), most
		for _, m := range set[1:] {
			if n = common(model, piece(m, done, n)); n == 0 {
				return done
			}
		}
		if slices.Contains(piece(set[0], done, n), token.Barrier) {
			return done + sort.Search(n, func(i int) bool { return slices.Contains(piece(set[0], done, i+1), token.Barrier) })
		}
		if done += n; n < most {
			break
		}
	}
	return done
}
