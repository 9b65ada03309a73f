package missed

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

var (
	// record matches a file or folder that tells of the past, and is not kept up to date.
	record = regexp.MustCompile(`^(?:(?i:change[-_ ]?logs?|rel(?:ease)?[-_ ]?notes|announc(?:e|ing|ements?)|` +
		`what'?s[-_ ]?new)(?:[-_. ].*)?|(?i:changes|news)(?:\..*|[-_ ].*\d.*)?|(?:CHANGES|NEWS)[-_ ].*|` +
		`HISTORY(?:\..*)?|releases|_posts|blog|archived?)$`)
	// retired matches the path of what is kept for those who still need it, and age a word that tells it from its successor.
	retired = regexp.MustCompile(`(?i)(?:^|/)(?:deprecated|obsolete|legacy[a-z]*)/|[-_.](?:deprecated|obsolete|legacy)(?:\.\w+$|/)`)
	age     = regexp.MustCompile(`(?i)[-_.](?:old|new|orig|bak)\b`)
	// release matches a name that holds the number of one.
	release = regexp.MustCompile(`\d\.\d`)
	// part matches the number of a part of one text, as in "section-1.2", and titled a number that leads a title.
	part = regexp.MustCompile(`(?i)\b(?:ch|chap|chapter|sec|section|part|lesson|lecture|unit|ex|exercise|step|lab)` +
		`[-_ ]?\d+(?:[._]\d+)+`)
	titled = regexp.MustCompile(`(?:^|/)\d+(?:\.\d+)+\.?[-_ ]+\pL{3}`)
	// protocol matches a file that is named for something with a number of its own, as "oauth2.0.md" is.
	protocol = regexp.MustCompile(`\pL{2}\d+\.\d[^/]*$`)
	// version matches a version within a name, such as "v2" or "1_0", and not a plain number as in "chapter2".
	version = regexp.MustCompile(`(?i)(?:^|[^a-z])(?:v|version[-_]?)\d[\da-z]*|\d+(?:[._]\d+)+`)
)

// generator matches the tag by which a tool signs the HTML that it builds. A template's has a variable there.
var generator = regexp.MustCompile(`(?i)<meta +name="?generator"? +content="[^"{]+"`)

// isBuiltPage reports whether a text is HTML that the next build will bring up to date.
func isBuiltPage(t *text.Text) bool {
	const headSize = 2048
	head := strings.TrimLeft(t.Slice(0, min(t.Len(), headSize)), "\uFEFF \r\n")
	return strings.HasPrefix(head, "<") && generator.MatchString(head)
}

// The functions below take paths with "/".

func isRecord(name string) bool {
	return slices.ContainsFunc(strings.Split(name, "/"), record.MatchString)
}

// isOldForm reports whether two paths are the same but for their extensions, or a word such as "old".
func isOldForm(a, b string) bool {
	bare := func(name string) string { return age.ReplaceAllString(strings.TrimSuffix(name, path.Ext(name)), "") }
	return a != b && bare(a) == bare(b)
}

func isRetired(name string) bool { return retired.MatchString(name) }

// isOtherVersion reports whether one of two files belongs to a version that the other does not.
// The folders that hold both say nothing of that.
func isOtherVersion(a, b string) bool {
	names := [2][]string{strings.Split(a, "/"), strings.Split(b, "/")}
	for len(names[0]) > 0 && len(names[1]) > 0 && names[0][0] == names[1][0] {
		names[0], names[1] = names[0][1:], names[1][1:]
	}
	a, b = strings.Join(names[0], "/"), strings.Join(names[1], "/")
	a, b = part.ReplaceAllString(a, ""), part.ReplaceAllString(b, "")
	return a != b && (namesRelease(a) || namesRelease(b) || withoutVersion(a) == withoutVersion(b))
}

func namesRelease(name string) bool {
	return release.MatchString(protocol.ReplaceAllString(titled.ReplaceAllString(name, ""), ""))
}

func withoutVersion(name string) string { return version.ReplaceAllString(name, "") }
