package git

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var dateLayouts = []string{
	"2006", "2006-1", "2006-1-2", "2006/1/2", "2006.1.2",
	"2006-1-2 15:04", "2006-1-2T15:04", "2006-1-2 15:04:05", "2006-1-2T15:04:05",
	time.RFC3339, "2006-1-2T15:04:05Z0700", "2006-1-2 15:04:05 Z0700", time.RFC1123Z,
	"Mon Jan 2 15:04:05 2006 -0700", // as git log prints it
	"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006", "Jan 2, 2006", "January 2, 2006",
}

var timeAgo = regexp.MustCompile(`^(\d{1,6})[ .]?(second|minute|hour|day|week|month|year)s?(?:[ .]ago)?$`)

// ParseDate reads a date such as "2024-03-31" or "6 months ago". A year, month or day means its start,
// in the zone of now. Git's own parser is of no use here, since it makes a date out of any text.
func ParseDate(date string, now time.Time) (time.Time, error) {
	trimmed := strings.TrimSpace(date)
	for _, layout := range dateLayouts {
		if t, err := time.ParseInLocation(layout, trimmed, now.Location()); err == nil {
			return t, nil
		}
	}
	if strings.EqualFold(trimmed, "yesterday") {
		return now.AddDate(0, 0, -1), nil
	}
	match := timeAgo.FindStringSubmatch(strings.ToLower(trimmed))
	if match == nil {
		return time.Time{}, fmt.Errorf(`%q is not a date; write one such as 2024-03-31 or "6 months ago"`, date)
	}
	n, _ := strconv.Atoi(match[1]) // the pattern allows only a few digits
	switch match[2] {
	case "year":
		return now.AddDate(-n, 0, 0), nil
	case "month":
		return now.AddDate(0, -n, 0), nil
	case "week":
		return now.AddDate(0, 0, -7*n), nil
	case "day":
		return now.AddDate(0, 0, -n), nil
	case "hour":
		return now.Add(-time.Duration(n) * time.Hour), nil
	case "minute":
		return now.Add(-time.Duration(n) * time.Minute), nil
	}
	return now.Add(-time.Duration(n) * time.Second), nil
}
