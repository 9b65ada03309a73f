package check

import (
	"cmp"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

const (
	// screen is how many findings make the first screen.
	screen = 20
	// fading is what a score is multiplied by for each better finding in the same two files.
	fading = 0.85
)

var kindOrder = []rule.Kind{rule.Slip, rule.Copy, rule.Variant}

// A filePair holds the files of a finding's first and last place. It is zero for a finding with one place.
type filePair [2]*text.Text

type ranked struct {
	index, kind int
	score       float64
	files       filePair
	spot        text.Place // the words that seem wrong, or else where the first place starts
}

// BestFirst returns the indexes of findings in order of kind, then of score, then as given. Reprints come last.
// A pair of files gets at most half of the first screen, while others have anything to show.
func BestFirst(findings []Finding) []int {
	all := make([]ranked, len(findings))
	for i, f := range findings {
		all[i] = ranked{index: i, kind: slices.Index(kindOrder, cmp.Or(f.Kind, rule.Copy)), score: f.Score}
		if len(f.Places) > 1 {
			all[i].files = filePair{f.Places[0].Text, f.Places[len(f.Places)-1].Text}
			all[i].spot = f.Places[0].Text.Place(f.Places[0].Start, f.Places[0].Start)
		}
		if len(f.Spots) > 0 {
			all[i].spot = f.Spots[0]
		}
	}
	sinkReprints(all, findings)
	slices.SortFunc(all, compareRanked)
	fade(all)
	slices.SortFunc(all, compareRanked)
	shareScreen(all)
	order := make([]int, len(all))
	for i, r := range all {
		order[i] = r.index
	}
	return order
}

func compareRanked(a, b ranked) int {
	return cmp.Or(a.kind-b.kind, cmp.Compare(b.score, a.score), a.index-b.index)
}

// fade lowers the score of each finding that is in the files, or at the spot, of a better one.
func fade(all []ranked) {
	weights := map[filePair]float64{}
	seen := map[text.Place]bool{}
	for i, r := range all {
		if r.files == (filePair{}) {
			continue
		}
		weight := cmp.Or(weights[r.files], 1)
		weights[r.files] = weight * fading
		if seen[r.spot] {
			weight /= 2
		}
		seen[r.spot] = true
		all[i].score *= weight
	}
}

// shareScreen moves the findings that a pair of files has beyond its share behind the first screen.
func shareScreen(all []ranked) {
	var first, later []ranked
	shown := map[filePair]int{}
	for _, r := range all {
		if shown[r.files]++; len(first) < screen && (r.files == filePair{} || shown[r.files] <= screen/2) {
			first = append(first, r)
		} else {
			later = append(later, r)
		}
	}
	copy(all, append(first, later...))
	slices.SortFunc(all[:min(screen, len(all))], compareRanked)
}
