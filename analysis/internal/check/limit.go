package check

import (
	"math/bits"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// bandBits gives the number of equal bands that a text is cut into, to count the hits in each.
const bandBits = 8

// loudest keeps up to limit hits of one text, by severity and then by position, and puts them in order.
// A book may have many times the limit, so it first drops those in bands that are sure to be too far down.
func (c *Checker) loudest(hits []rule.Hit, limit int, severityOf func(rule.Group) rule.Severity) []rule.Hit {
	if len(hits) <= limit {
		slices.SortFunc(hits, compareHits)
		return hits
	}
	furthest := 0
	for i := range hits {
		furthest = max(furthest, hits[i].Start)
	}
	shift := max(0, bits.Len(uint(furthest))-bandBits)
	var counts [rule.Hint + 1][1 << bandBits]int32
	c.severities = c.severities[:0]
	for _, h := range hits {
		severity := severityOf(h.Group)
		c.severities = append(c.severities, severity)
		counts[severity][h.Start>>shift]++
	}
	var room, bands [rule.Hint + 1]int
	for severity := range counts {
		for band := 0; band < 1<<bandBits && limit > 0; band++ {
			taken := min(int(counts[severity][band]), limit)
			room[severity] += taken
			bands[severity]++
			limit -= taken
		}
	}
	kept := hits[:0]
	for i, severity := range c.severities {
		if hits[i].Start>>shift < bands[severity] {
			kept = append(kept, hits[i])
		}
	}
	slices.SortFunc(kept, compareHits)
	return slices.DeleteFunc(kept, func(h rule.Hit) bool {
		severity := severityOf(h.Group)
		room[severity]--
		return room[severity] < 0
	})
}
