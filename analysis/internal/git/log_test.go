package git

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"
)

func TestLog(t *testing.T) {
	f := newRepository(t)
	on := func(year int) time.Time {
		when := time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)
		t.Setenv("GIT_COMMITTER_DATE", when.Format(time.RFC3339))
		return time.Unix(when.Unix(), 0)
	}
	a, b := lines("a", 20), lines("b", 20)
	on(2001)
	f.commit("root", "docs/a.md", a, "docs/b.md", b, "c.md", "c")
	f.git("checkout", "-qb", "topic")
	editTime := on(2002)
	edit := f.commit(":edit é\n\nThe body.", "c.md", "cc")
	f.git("checkout", "-q", "main")
	renameTime := on(2003)
	f.git("mv", "docs/a.md", "docs/x.txt")
	f.git("mv", "docs/b.md", "docs/y.txt")
	rename := f.commit("rename", "docs/x.txt", a+"x", "docs/y.txt", b+"y")
	on(2004)
	f.git("merge", "-q", "--no-edit", "topic")
	f.git("update-index", "--chmod=+x", "c.md")
	f.git("commit", "-qm", "only a mode")
	swapTime := on(2005)
	check(os.Remove(f.path("c.md")))
	swap := f.commit("swap", "d.md", "something else")
	for key, value := range map[string]string{
		"diff.renameLimit": "1", "diff.renames": "false", "core.abbrev": "5", "color.ui": "always",
		"i18n.logOutputEncoding": "UTF-16", "format.pretty": "raw", "diff.relative": "true", "diff.orderFile": "absent",
	} {
		f.git("config", key, value)
	}
	t.Setenv("GIT_GLOB_PATHSPECS", "1")
	r := f.in("docs").open()
	id := func(text string) string { return r.BlobID([]byte(text)) }
	want := []Commit{
		{swap, swapTime, "swap", []Change{{"c.md", "", id("cc"), ""}, {"", "d.md", "", id("something else")}}, 1},
		{rename, renameTime, "rename", []Change{
			{"docs/a.md", "docs/x.txt", id(a), id(a + "x")}, {"docs/b.md", "docs/y.txt", id(b), id(b + "y")},
		}, 3},
		{edit, editTime, ":edit é", []Change{{"c.md", "c.md", id("c"), id("cc")}}, 4},
	}
	equal(t, must(readLog(t, r, time.Time{})), want)
	equal(t, must(readLog(t, r, time.Time{}, "")), want)
	equal(t, must(readLog(t, r, renameTime)), want[:2])
	equal(t, must(readLog(t, r, swapTime.AddDate(1, 0, 0))), nil)
	equal(t, must(readLog(t, r, time.Time{}, "docs")), want[1:2])
	equal(t, must(readLog(t, r, time.Time{}, "*.md", "--all", ":!docs")), nil)

	log := must(r.Log(t.Context(), swap, nil, time.Time{}))
	equal(t, log.Len(), 4)
	for c, err := range log.Commits(t.Context()) {
		check(err)
		equal(t, c, want[0])
		break
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var last error
	for _, last = range log.Commits(ctx) {
		continue
	}
	fails(t, last, context.Canceled, "")
}

func TestLogPassesOverAShallowBoundary(t *testing.T) {
	f := newRepository(t)
	for i := range 3 {
		f.commit(fmt.Sprint(i), "a.md", fmt.Sprint(i))
	}
	commits := must(readLog(t, f.clone("--depth=2", "--bare").open(), time.Time{}))
	equal(t, len(commits), 1)
	equal(t, commits[0].Subject, "2")
}

func FuzzParseLog(f *testing.F) {
	f.Add("abc 1 subject\x00\n:100644 100644 a b R90\x00old\x00new\x00def 2 \x00")
	f.Fuzz(func(t *testing.T, output string) {
		_, _ = parseLog(bufio.NewReader(strings.NewReader(output)), func(c Commit) bool {
			for _, change := range c.Changes {
				if change.Path != "" && !isClean(change.Path) || change == (Change{}) {
					t.Errorf("got the change %+v", change)
				}
			}
			return true
		})
	})
}

func TestParseDate(t *testing.T) {
	now := time.Date(2024, 6, 15, 12, 0, 0, 0, time.FixedZone("", 3600))
	for date, want := range map[string]string{
		"2016":                      "2016-01-01T00:00:00+01:00",
		"2016-03":                   "2016-03-01T00:00:00+01:00",
		" 2016-03-31 ":              "2016-03-31T00:00:00+01:00",
		"2016-03-31T10:20:30Z":      "2016-03-31T10:20:30Z",
		"2016-03-31 10:20:30 -0700": "2016-03-31T10:20:30-07:00",
		"March 31, 2016":            "2016-03-31T00:00:00+01:00",
		"10 years ago":              "2014-06-15T12:00:00+01:00",
		"1 Month":                   "2024-05-15T12:00:00+01:00",
		"2.weeks.ago":               "2024-06-01T12:00:00+01:00",
		"3 hours ago":               "2024-06-15T09:00:00+01:00",
		"yesterday":                 "2024-06-14T12:00:00+01:00",
	} {
		equal(t, must(ParseDate(date, now)).Format(time.RFC3339), want)
	}
	for _, date := range []string{"", "soon", "2016-13-01", "2016-02-30", "03/04/2016", "5", "3 moons ago", "v2.0"} {
		if got, err := ParseDate(date, now); err == nil {
			t.Errorf("%q was read as %v", date, got)
		}
	}
}
