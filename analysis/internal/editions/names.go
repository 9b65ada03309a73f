package editions

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// A family is the siblings that are named alike but for a version: what stands before it, and after.
type family struct {
	dir, before, after string
	folders            bool
}

type member struct {
	path string
	// living marks a name such as "latest" or "spec.md", which has no number.
	living bool
}

// version matches "v2", "version-3", "1.0", "2_1_x" and "3.0.0-rc1". A lone number is none, nor is a
// date or a range: those count chapters, days and parts.
var version = regexp.MustCompile(`(?:(?:^|[^a-z0-9])((?:v|ver|version|rev|release)[-_. ]?\d+(?:[-._]\d+)*)` +
	`|(?:^|[^0-9])(\d{1,3}(?:\.\d{1,3})+|\d+\.x)|(?:^|[^a-z0-9])(\d{1,3}(?:_\d{1,3})+))` +
	`(?:[._]x)?(?:[-._]?(?:rc|alpha|beta|pre)[-._]?\d*)?(?:$|([^a-z0-9]))`)

var (
	// Numbers after these count parts of one text.
	partNames = wordlist.Set(`chapter chap ch section sec part lesson lecture unit module exercise ex problem task
		question step day week figure fig table example listing case test appendix page slide lab`)
	livingNames = strings.Fields("latest current next stable dev development main master nightly unreleased")
)

const joiners = "-_. "

// familyOf returns the family of a name that has a version.
func familyOf(path string, isFolder bool) (f family, ok bool) {
	dir, name := split(path)
	if !mayHaveVersion(name) {
		return f, false
	}
	name = strings.ToLower(name)
	at := version.FindStringSubmatchIndex(name)
	if at == nil {
		return f, false
	}
	before, after := strings.TrimRight(name[:max(at[2], at[4], at[6])], joiners), ""
	if at[8] >= 0 {
		after = name[at[8]:]
	}
	lastWord := before[strings.LastIndexAny(before, joiners)+1:]
	counts := partNames[lastWord] || before != "" && ascii.IsDigit(before[len(before)-1]) // or is the end of a date
	return family{dir, before, after, isFolder}, at[2] >= 0 || !counts
}

// mayHaveVersion spares nearly all names the regular expression.
func mayHaveVersion(name string) bool {
	for i := 1; i < len(name); i++ {
		if !ascii.IsDigit(name[i]) {
			continue
		}
		if strings.IndexByte("-_. vVrRnNeE", name[i-1]) >= 0 {
			return true
		}
	}
	return strings.Contains(name, ".x")
}

// families returns those with two or more members: the numbered in order, then the living.
func (t tree) families() map[family][]member {
	all := map[family][]member{}
	add := func(path string, isFolder bool) {
		if f, ok := familyOf(path, isFolder); ok {
			all[f] = append(all[f], member{path: path})
		}
	}
	for folder := range t.folders {
		add(folder, true)
	}
	for _, file := range t.files {
		if !file.Code {
			add(file.Path, false)
		}
	}
	for f, members := range all {
		slices.SortFunc(members, func(a, b member) int { return compareNaturally(a.path, b.path) })
		if all[f] = append(members, t.living(f, members)...); len(all[f]) < 2 {
			delete(all, f)
		}
	}
	return all
}

// living returns the siblings that have a word such as "latest" in place of the version.
// Beside two or more versions, one that has nothing there counts too.
func (t tree) living(f family, numbered []member) (found []member) {
	_, name := split(numbered[0].path)
	if len(name) != len(strings.ToLower(name)) {
		return nil
	}
	before, after := name[:len(f.before)], name[len(name)-len(f.after):]
	joiner := name[len(before) : len(name)-len(strings.TrimLeft(name[len(before):], joiners))]
	var names []string
	for _, word := range livingNames {
		names = append(names, before+joiner+word+after)
	}
	if len(numbered) > 1 && before != "" {
		names = append(names, before+after)
	}
	for _, name := range names {
		path := f.dir + separator + name
		if _, isFile := t.search(path); isFile && !f.folders || t.folders[path] && f.folders {
			found = append(found, member{path, true})
		}
	}
	return found
}

// compareNaturally puts "1.9" before "1.10".
func compareNaturally(a, b string) int {
	digits := func(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return cmp.Or(digits(a[i:])-digits(b[i:]), cmp.Compare(a[i], b[i]))
		}
	}
	return len(a) - len(b)
}
