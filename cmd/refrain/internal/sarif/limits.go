package sarif

import (
	"fmt"
	"slices"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// GitHub's limits.
const (
	// maxResults is how many it keeps. It refuses a log with five times as many.
	maxResults = 5000
	// maxRelated keeps a result within the 1,000 locations that it accepts.
	maxRelated = 999
	// maxAllRelated keeps a log well within the 10 MB that it accepts after compression.
	maxAllRelated = 200_000
)

// A selection is the part of a check that fits the limits.
type selection struct {
	findings []int    // the worst, in their own order unless the check is ranked
	related  int      // how many other places a result may have
	cuts     []string // a sentence for each limit that was reached
}

func selectWithinLimits(c *report.Check) selection {
	s := selection{findings: c.WorstFirst(), related: maxRelated}
	if len(s.findings) > maxResults {
		s.findings = s.findings[:maxResults]
		s.cuts = append(s.cuts, fmt.Sprintf(
			"The SARIF log has the worst %s of %s findings, since GitHub keeps no more; --format json lists all.",
			report.Number(maxResults), report.Number(len(c.Findings))))
	}
	if !c.Ranked() {
		slices.Sort(s.findings)
	}
	all, most := 0, 0
	for _, i := range s.findings {
		others := len(c.Findings[i].Places) - 1
		all += min(others, maxRelated)
		most = max(most, others)
	}
	if all > maxAllRelated {
		s.related = maxAllRelated / len(s.findings)
	}
	if most > s.related {
		s.cuts = append(s.cuts, fmt.Sprintf(
			"The SARIF log has at most %s of a finding, to stay within GitHub's limits; --format json lists all.",
			report.Count(s.related, "other place")))
	}
	return s
}
