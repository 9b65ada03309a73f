package missed

import (
	"path"
	"regexp"
	"slices"
	"strings"
)

var (
	// record matches a file or folder that tells of the past, and is not kept up to date.
	record = regexp.MustCompile(`^(?:(?i:change[-_ ]?logs?|changes|news|rel(?:ease)?[-_ ]?notes|announce(?:ments?)?|` +
		`what'?s[-_ ]?new)(?:[-_. ].*)?|HISTORY(?:\..*)?|releases|_posts|archived?)$`)
	// release matches a name that holds the number of one.
	release = regexp.MustCompile(`\d\.\d`)
	// version matches a version within a name, such as "v2" or "1_0", and not a plain number as in "chapter2".
	version = regexp.MustCompile(`(?i)(?:^|[^a-z])(?:v|version[-_]?)\d[\da-z]*|\d+(?:[._]\d+)+`)
)

// The functions below take paths with "/".

func isRecord(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), record.MatchString)
}

func isOldFormat(a, b string) bool {
	return a != b && strings.TrimSuffix(a, path.Ext(a)) == strings.TrimSuffix(b, path.Ext(b))
}

// isOtherVersion reports whether one of two files belongs to a version that the other does not.
// The folders that hold both say nothing of that.
func isOtherVersion(a, b string) bool {
	names := [2][]string{strings.Split(a, "/"), strings.Split(b, "/")}
	for len(names[0]) > 0 && len(names[1]) > 0 && names[0][0] == names[1][0] {
		names[0], names[1] = names[0][1:], names[1][1:]
	}
	a, b = strings.Join(names[0], "/"), strings.Join(names[1], "/")
	return a != b &&
		(release.MatchString(a) || release.MatchString(b) || version.ReplaceAllString(a, "") == version.ReplaceAllString(b, ""))
}
