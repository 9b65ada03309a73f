package analysis_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Each case edits the first file, and says whether that is a missed edit.
func TestDifferencesThatAreMeant(t *testing.T) {
	copies := func(names ...string) (files []string) {
		for _, name := range names {
			files = append(files, name, paragraph)
		}
		return files
	}
	var long, restyled strings.Builder
	for i := range 30 {
		fmt.Fprintf(&long, "\n\nEntry number %d describes widget%d briefly.", i, i)
		fmt.Fprintf(&restyled, "\n\nEntry number %d outlines widget%d briefly.", i, i)
	}
	some := func(entries strings.Builder) string {
		return strings.Join(strings.Split(entries.String(), "\n\n")[:12], "\n\n")
	}
	row := "Last release: May 5, 2020, status: 4 - Beta, requires: core 3.1, 3.2, 3.3, licence: MIT, size: 12, files: 7\n\n"
	named := with("our support desk", "`Desk.open`")
	for _, c := range []struct {
		name  string
		base  []string
		first string
		want  bool
	}{
		{"chapters", copies("chapter1.md", "chapter2.md"), with("30", "14"), true},
		{"within one version", copies("v1.2/a.md", "v1.2/b.md"), with("30", "14"), true},
		{"numbered sections", copies("1.1-intro.md", "2.3-loans/index.md"), with("30", "14"), true},
		{"sections of a chapter", copies("section-1.1.md", "section-1.2.md"), with("30", "14"), true},
		{"a page on a protocol", copies("oauth2.0.md", "faq.md"), with("30", "14"), true},
		{"two versions of a titled page", copies("1.1-intro.md", "1.2-intro.md"), with("30", "14"), false},
		{"a page on changes", copies("changes-to-your-booking.md", "news-feeds.md"), with("30", "14"), true},
		{"the changes of a release", copies("a.md", "changes-v2.md"), with("30", "14"), false},
		{"a page on backups", copies("tool-backup.md", "tool.md"), with("30", "14"), true},
		{"a page on history", copies("history.md", "b.md"), with("30", "14"), true},
		{"another version", copies("v2/a.md", "v1/a.md"), with("30", "14"), false},
		{"a numbered release", copies("a.md", "old/2.4/b.md"), with("30", "14"), false},
		{"a change log", copies("a.md", "CHANGELOG.md"), with("30", "14"), false},
		{"release notes", copies("RelNotes/new.md", "RelNotes/old.md"), with("30", "14"), false},
		{"its old format", copies("a.md", "a.rst"), with("30", "14"), false},
		{"a deprecated page", copies("rules.md", "rules-deprecated.md"), with("30", "14"), false},
		{"a page on what is deprecated", copies("a.md", "deprecated.md"), with("30", "14"), true},
		{"its successor", copies("setup.md", "setup-new.md"), with("30", "14"), false},
		{"four twins", copies("a.md", "b.md", "c.md", "d.md", "e.md"), with("30", "14"), true},
		{"stock text", copies("a.md", "b.md", "c.md", "d.md", "e.md", "f.md"), with("30", "14"), false},
		{"a change of style", []string{"a.md", paragraph + long.String(), "b.md", paragraph},
			with("provided", "assuming") + restyled.String(), false},
		{"a fact within a change of style", []string{"a.md", paragraph + long.String(), "b.md", paragraph},
			with("30", "14") + restyled.String(), true},
		{"the page's own name", copies("books.md", "toys.md"), with("item", "books"), false},
		{"the entry's own name", []string{"a.md", "# Vinyl\n\n" + paragraph, "b.md", "# Toys\n\n" + paragraph},
			"# Vinyl\n\n" + with("item", "vinyl"), false},
		{"the twin's name", copies("a.md", "receipt.md"), with("receipt", "invoice"), false},
		{"parallel entries", []string{"a.md", "Keep stderr apart. " + paragraph, "b.md", "Keep stdout apart. " + paragraph},
			"Keep stderr apart. " + with("item", "stderr"), false},
		{"a word that the page has elsewhere", []string{"a.md", paragraph + "\n\n" + other, "b.md", paragraph},
			with("item", "willow") + "\n\n" + other, true},
		{"a misspelling of the page's name", []string{"receipt.md", with("receipt", "reciept"), "b.md", with("receipt", "reciept")},
			paragraph, true},
		{"a new sentence within", []string{"a.md", paragraph + " " + other, "b.md", paragraph + " " + other},
			paragraph + " " + sentence + " " + other, false},
		{"a sentence dropped within", []string{"a.md", paragraph + " " + sentence + " " + other, "b.md", paragraph + " " + sentence + " " + other},
			paragraph + " " + other, true},
		{"a new entry like its neighbour", []string{"a.md", "- sign: " + paragraph, "b.md", "- sign: " + paragraph},
			"- sign: no sign\n- sign: " + paragraph, false},
		{"laid out as a list", copies("a.md", "b.md"), with("that they keep", "that\n\n- you keep"), false},
		{"a name that is qualified", []string{"a.md", named, "b.md", named}, edited(named, "Desk", "shop.Desk"), false},
		{"a copy-edit", []string{"a.md", paragraph + some(long), "b.md", paragraph}, with("provided", "assuming") + some(restyled), false},
		{"an article in a copy-edit", []string{"a.md", paragraph + some(long), "b.md", paragraph}, with("a full", "the full") + some(restyled), true},
		{"a rewording", []string{"a.md", paragraph + "\n\n" + other, "b.md", paragraph}, with("provided that", "as long as") + "\n\n" + other, true},
		{"a rewording within a revision", []string{"a.md", paragraph + "\n\n" + other, "b.md", paragraph},
			with("provided that", "as long as") + "\n\n" + edited(other, "dusk", "dawn", "willow", "birch"), false},
		{"a rewording, and a new paragraph", copies("a.md", "b.md"), with("provided that", "as long as") + "\n\n" + other, true},
		{"a word in one text that also grows", []string{"a.md", paragraph + "\n\n" + sentence + "\n\n" + paragraph},
			"Welcome!\n\n" + with("receipt", "invoice") + "\n\n" + sentence + "\n\n" + paragraph + "\n\n" + other, true},
		{"an amount in words within a revision", []string{"a.md", paragraph + "\n\n" + other, "b.md", paragraph},
			with("days", "weeks or so") + "\n\n" + edited(other, "dusk", "dawn"), true},
		{"the first word, and a sentence before it", copies("a.md", "b.md"), sentence + " " + with("Customers", "Buyers"), true},
		{"a rule within a revision", []string{"a.md", paragraph + "\n\n" + other, "b.md", paragraph},
			with("may return", "must not send") + "\n\n" + edited(other, "dusk", "dawn"), true},
		{"word order", copies("a.md", "b.md"), with("Customers may return any unopened item", "Customers may return any item unopened"), false},
		{"part of a larger rewording", []string{"a.md", "As a rule, " + with("Cust", "cust"), "b.md", paragraph},
			"On Sundays, " + with("Customers may", "customers cannot"), false},
		{"a name in a sibling entry", []string{"a.md", "# Open\n\n" + named + "\n\n# Close\n\n" + named},
			"# Open\n\n" + edited(named, "Desk", "Till") + "\n\n# Close\n\n" + named, false},
		{"a word in a sibling entry", []string{"a.md", "# Open\n\n" + named + "\n\n# Close\n\n" + named},
			"# Open\n\n" + edited(named, "receipt", "invoice") + "\n\n# Close\n\n" + named, true},
		{"an apostrophe", copies("a.md", "b.md"), with("Customers", "Customer's"), true},
		{"rows of one list", []string{"a.md", row + sentence + "\n\n" + row}, row + sentence + "\n\n" + edited(row, "2020", "2021"), false},
		{"a variable that is renamed", []string{"a.go", goA, "b.go", goB}, strings.ReplaceAll(goA, "limit", "bound"), false},
		{"a value", []string{"a.go", goA, "b.go", goB}, edited(goA, "i := 0", "i := 1"), true},
		{"a value in a test", []string{"a_test.go", goA, "b_test.go", goB}, edited(goA, "i := 0", "i := 1"), false},
		{"a name of its own", []string{"a.go", goA + "\nvar tax = 2\n", "b.go", goB}, edited(goA, "> limit", "> limit+tax") + "\nvar tax = 2\n", false},
		{"part of a larger change", []string{"a.go", goA, "b.go", goB}, edited(goA, "total", "net", "limit int", "limit uint"), false},
		{"a new function after it", []string{"a.go", goA, "b.go", goB}, edited(goA, "-=", "+=") + "\nfunc more() {}\n", true},
		{"a new constant before it", []string{"a.go", goA, "b.go", goB},
			edited(goA, "func", "const most = 3\n\nfunc", "i := 0", "j := 0"), true},
		{"the wrong variable", []string{"a.go", goA, "b.go", goB}, edited(goA, "> limit", "> sum"), true},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFixture(t, map[string]any{"rules": "missed-edit"}, c.base...)
			f.set(c.base[0], c.first)
			if got := f.brought(); (len(got) > 0) != c.want {
				t.Errorf("got %q", brief(got))
			}
		})
	}
}

func TestAnEditMadeAllOverAChangeIsOneOfStyle(t *testing.T) {
	files := []string{"a.md", paragraph, "b.md", paragraph}
	for i := range 10 {
		files = append(files, fmt.Sprintf("page%d.md", i), fmt.Sprintf("Tool %d runs, provided it is on.", i))
	}
	f := newFixture(t, map[string]any{"rules": "missed-edit"}, files...)
	f.set("a.md", with("provided", "assuming"))
	f.expectBrought("alone", "missed-edit [provided>assuming] a.md b.md")
	for pair := range slices.Chunk(files[4:], 2) {
		f.set(pair[0], edited(pair[1], "provided", "assuming"))
	}
	f.expectBrought("all over", "")
}
