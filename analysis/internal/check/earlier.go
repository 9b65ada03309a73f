package check

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/index/suffixarray"
)

// scansPerArray is about how many scans cost as much as sorting the suffixes.
const scansPerArray = 32

// earlierText is runs of symbols that the base had. Most changes ask little of
// it, so it is scanned until that has cost as much as an index would.
type earlierText struct {
	runs  [][]int32
	scans int
	array *suffixarray.Array
}

// count returns how often each pattern occurs.
func (e *earlierText) count(patterns ...[]int32) []int {
	counts := make([]int, len(patterns))
	if len(e.runs) == 0 || len(patterns) == 0 {
		return counts
	}
	hasSeparator := func(pattern []int32) bool { return slices.Contains(pattern, suffixarray.Separator) }
	if e.scans++; e.scans <= scansPerArray || slices.ContainsFunc(patterns, hasSeparator) {
		set := corpus.NewPatterns(patterns)
		for _, run := range e.runs {
			set.Scan(run, func(i, _ int) bool {
				counts[i]++
				return true
			})
		}
		return counts
	}
	if e.array == nil {
		var all []int32
		for _, run := range e.runs {
			all = append(append(all, run...), suffixarray.Separator)
		}
		e.array = suffixarray.New(all)
	}
	for i, pattern := range patterns {
		counts[i] = e.array.Count(pattern)
	}
	return counts
}
