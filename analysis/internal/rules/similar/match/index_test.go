package match

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// naivePartners counts the votes for each other unit, by looking at all of them.
func naivePartners(all []*Unit, u *Unit) map[*Unit]bool {
	votes, partners := map[*Unit]int{}, map[*Unit]bool{}
	for _, s := range u.seeds {
		class := slices.DeleteFunc(slices.Clone(all), func(v *Unit) bool { return !slices.Contains(v.seeds, s) })
		if first := slices.MinFunc(class, (*Unit).Compare); len(class) > crowd && first != u {
			class = []*Unit{first}
		}
		for _, v := range class {
			if votes[v]++; s.isWhole() {
				votes[v] += votesForWhole
			}
		}
	}
	for v, n := range votes {
		if v != u && isPromising(u, v, n) {
			partners[v] = true
		}
	}
	return partners
}

func TestIndexEqualsBruteForce(t *testing.T) {
	random, source := rand.New(rand.NewPCG(1, 2)), &rule.Source{}
	starts := random.Perm(1000)
	newUnit := func() *Unit {
		u := &Unit{Source: source, Start: starts[0], statements: []statement{{end: uint16(50 + random.IntN(60))}}}
		starts = starts[1:]
		for _, n := range slices.Sorted(slices.Values(random.Perm(24)[:12])) {
			u.seeds = append(u.seeds, seed(n/3<<20+n%3*2+n/23))
		}
		return u
	}
	var all []*Unit
	for range 2 * crowd {
		all = append(all, newUnit())
	}
	x, w, before := new(index), new(worker), map[*Unit]map[*Unit]bool{}
	x.fill(slices.Clone(all))
	for step := range 60 {
		i, added := random.IntN(len(all)), newUnit()
		disturbed := map[*Unit]bool{all[i]: true, added: true}
		x.replace([]*Unit{all[i]}, []*Unit{added}, func(u *Unit) { disturbed[u] = true })
		all[i] = added
		for _, u := range all {
			got := map[*Unit]bool{}
			w.partners(x, u, func(v *Unit, _ int) { got[v] = true })
			if want := naivePartners(all, u); !maps.Equal(got, want) {
				t.Fatalf("step %d: %d partners, want %d", step, len(got), len(want))
			}
			for _, v := range all {
				if step > 0 && got[v] != before[u][v] && !disturbed[u] && !disturbed[v] {
					t.Fatalf("step %d: a pair changed, and neither of its units was told", step)
				}
			}
			before[u] = got
		}
	}
}
