package engine

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// siftable returns a text that is longer than a batch, with copies, and perhaps with barriers and half words.
func siftable(random *rand.Rand, name int) *text {
	t := &text{Source: Source{Path: fmt.Sprint(name)}}
	odd := []int32{words(0, 1)[0], token.Barrier, '字'}[random.IntN(3)]
	for size := random.IntN(3000); len(t.Symbols) <= size; {
		t.Symbols = append(t.Symbols, words(random.IntN(40), 1+random.IntN(12))...)
		for range random.IntN(30) / 28 * random.IntN(20) {
			t.Symbols = append(t.Symbols, odd)
		}
	}
	return t
}

func TestSiftingFindsTheClassesThatStartCopies(t *testing.T) {
	for seed := range *seeds {
		random, options := rand.New(rand.NewPCG(uint64(seed), 0)), randomOptions(seed)
		var all []*text
		want := map[string][]occurrence{}
		for name := range seed % 5 {
			all = append(all, siftable(random, name))
			for at := range all[name].Symbols {
				if key := seedKey(options.seedAt(all[name], at)); key != "" {
					want[key] = append(want[key], occurrence{all[name], at})
				}
			}
		}
		for key, class := range want {
			if !startsCopies(class) {
				delete(want, key)
			}
		}
		got, s := map[string][]occurrence{}, newSifter(options, all)
		var finder classFinder
		for round := range rounds {
			s.deal(round)
			for bucket := range buckets {
				finder.eachClass(s, bucket, func(seed []int32, class []occurrence) {
					if startsCopies(class) {
						got[seedKey(seed)] = slices.Concat(got[seedKey(seed)], class)
					}
				})
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: found %d classes, which are not the %d that there are", seed, len(got), len(want))
		}
	}
}
