package report

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/refrain-lsp/refrain/analysis"
)

// Check is the result of `refrain check`, `review` or `history`, which each format writes in its own way.
type Check struct {
	Version  string // of refrain
	Files    int
	Findings []Finding
	Skipped  []analysis.Skipped
	// Muted are among Files. MutedInScope counts those that the summary speaks of.
	Muted        []analysis.Muted
	MutedInScope int
	Cuts         []analysis.Cut
	Editions     [][]string // the sets that were found
	// Scope opens the summary of a command other than check, such as "Reviewed 3 changed files".
	Scope string
	// Past says that the findings are those of history, and stay newest first.
	Past  bool
	Since string // the git ref that Findings were narrowed by, or ""
	// Repeated of Total words and code tokens lie in copies, whatever Since is.
	Repeated, Total int
	Paths           *Paths

	ranked bool
	top    int
}

// Finding is a group, and the one of its places where a person is pointed to.
type Finding struct {
	analysis.Finding
	Focus        int // index into Places
	FocusMessage string
}

// Others returns the places other than the focus, at most limit of them.
func (f Finding) Others(limit int) []analysis.Place {
	others := make([]analysis.Place, 0, min(limit, len(f.Places)-1))
	for i := 0; len(others) < cap(others); i++ {
		if i != f.Focus {
			others = append(others, f.Places[i])
		}
	}
	return others
}

// OthersLabel stands before the other places in a list.
func (f Finding) OthersLabel() string {
	if len(f.Edits) > 0 {
		return "missed at"
	}
	return "also at"
}

// Percent returns the share of the text that is repeated, from 0 to 100.
func (c *Check) Percent() float64 {
	if c.Total == 0 {
		return 0
	}
	return 100 * float64(c.Repeated) / float64(c.Total)
}

// Share returns Percent for people. It says 0% and 100% only when they are exact.
func (c *Check) Share() string {
	percent := math.Round(c.Percent()*10) / 10
	switch {
	case percent == 0 && c.Repeated > 0:
		return "under 0.1%"
	case percent == 100 && c.Repeated < c.Total:
		return "over 99.9%"
	}
	return strconv.FormatFloat(percent, 'f', -1, 64) + "%"
}

// Summary returns the line that closes a check.
func (c *Check) Summary() string {
	summary := c.outcome()
	if c.MutedInScope == 1 {
		summary += " 1 file is muted."
	} else if c.MutedInScope > 1 {
		summary += " " + Count(c.MutedInScope, "file") + " are muted."
	}
	if len(c.Cuts) == 0 {
		return summary
	}
	first, others := c.Cuts[0], ""
	if len(c.Cuts) > 1 {
		others = " and " + Count(len(c.Cuts)-1, "more file")
	}
	return summary + " The search was cut short in " + Safe(c.Paths.Relative(first.Path)) + others + ": " + first.Reason + "."
}

func (c *Check) outcome() string {
	found := "no findings"
	if len(c.Findings) > 0 {
		found = c.tally()
	}
	if c.Scope != "" {
		return c.Scope + ": " + found + "."
	}
	if c.Since != "" {
		found += " in lines changed since " + Safe(c.Since)
	}
	checked := Count(c.Files-len(c.Muted), "file")
	return fmt.Sprintf("Checked %s: %s; %s of the text is repeated.", checked, found, c.Share())
}

func (c *Check) tally() string {
	counts := map[analysis.Rule]int{}
	for _, f := range c.Findings {
		counts[f.Rule]++
	}
	var parts []string
	for _, rule := range analysis.Rules() {
		if n := counts[rule.Name]; n == 1 {
			parts = append(parts, "1 "+rule.One)
		} else if n > 1 {
			parts = append(parts, Number(n)+" "+rule.Many)
		}
	}
	return strings.Join(parts, ", ")
}

// Count returns n and a noun whose plural ends in s.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(n) + " " + noun + "s"
}

// Number returns n, which is not negative, with commas between thousands.
func Number(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
