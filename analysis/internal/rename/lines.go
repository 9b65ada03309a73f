package rename

import "strings"

// SharedLines returns the part of the longer text that is in lines of the other, or 0 if that must be under half.
func SharedLines(a, b string) float64 {
	longer := max(len(a), len(b))
	if 2*min(len(a), len(b)) < longer {
		return 0
	}
	unmatched := map[string]int{}
	for line := range strings.Lines(a) {
		unmatched[line]++
	}
	shared := 0
	for line := range strings.Lines(b) {
		if unmatched[line] > 0 {
			unmatched[line]--
			shared += len(line)
		}
	}
	return float64(shared) / float64(longer)
}
