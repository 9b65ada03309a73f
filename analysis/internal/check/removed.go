package check

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

const (
	sampleLength = 8
	// scansPerSort is about how many scans of the runs cost as much as sorting their hashes.
	scansPerSort = 32
)

// removals holds the runs of tokens that a change took out, wherever they were.
type removals struct {
	runs   [][]int32
	scans  int
	hashes []uint64 // of every window of sampleLength, sorted; nil until scanning has cost as much
}

func (r *removals) add(d *rule.Delta) {
	const margin = 4 // a comparison may count the edges of a moved passage among the equal words beside it
	symbols := d.Base.Tokens.Symbols
	for _, h := range d.Hunks {
		if h.End-h.Start > margin {
			r.runs = append(r.runs, symbols[max(0, h.Start-margin):min(len(symbols), h.End+margin)])
		}
	}
}

// count returns how many copies of words there are. It goes by the median of a
// few samples, so that a passage may be touched up on the way.
func (r *removals) count(words []int32) int {
	const samples = 7
	if len(r.runs) == 0 {
		return 0
	}
	length := min(len(words), sampleLength)
	patterns, counts := make([][]int32, samples), make([]int, samples)
	for i := range patterns {
		patterns[i] = words[(len(words)-length)*i/(samples-1):][:length]
	}
	if r.scans++; r.scans > scansPerSort && length == sampleLength {
		for i, pattern := range patterns {
			counts[i] = r.lookUp(pattern)
		}
	} else {
		r.scan(patterns, counts)
	}
	slices.Sort(counts)
	return counts[samples/2]
}

func (r *removals) scan(patterns [][]int32, counts []int) {
	set := corpus.NewPatterns(patterns)
	for _, run := range r.runs {
		set.Scan(run, func(i, _ int) bool {
			counts[i]++
			return true
		})
	}
}

func (r *removals) lookUp(pattern []int32) int {
	if r.hashes == nil {
		r.hashes = []uint64{}
		for _, run := range r.runs {
			r.hashes = appendHashes(r.hashes, run)
		}
		slices.Sort(r.hashes)
	}
	hash := appendHashes(nil, pattern)[0]
	from, _ := slices.BinarySearch(r.hashes, hash)
	to, _ := slices.BinarySearch(r.hashes, hash+1)
	return max(0, to-from)
}

func appendHashes(hashes []uint64, symbols []int32) []uint64 {
	window := diff.NewWindow(sampleLength)
	for last := range symbols {
		if hash := window.Slide(symbols, last); last+1 >= sampleLength {
			hashes = append(hashes, hash)
		}
	}
	return hashes
}
