package analysis_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

func (f *fixture) expectBrought(when, want string) {
	f.t.Helper()
	if got := brief(f.brought()); got != want {
		f.t.Errorf("%s: got %q, want %q", when, got, want)
	}
}

func TestTheWarningClears(t *testing.T) {
	const warning = "missed-edit [30>14] a.md b.md"
	f := newRepository(t, nil, "a.md", paragraph, "b.md", paragraph)
	f.set("a.md", with("30", "14"))
	f.expectBrought("typed", warning)
	f.set("a.md", paragraph)
	f.expectBrought("undone", "")
	f.set("a.md", with("30", "14"))
	f.set("b.md", with("30", "14"))
	f.expectBrought("the twin mended", "")
	f.CloseDocument(f.path("b.md"))
	f.save("a.md", with("30", "14"))
	f.expectBrought("the twin closed unsaved", warning)
	f.commit("change")
	f.expectBrought("committed", "")
	f.git("reset", "--soft", "HEAD~1")
	f.settle(".git/HEAD")
	f.expectBrought("the commit undone", warning)
}

func TestOutsideGitTheBaseIsWhatWasFirstRead(t *testing.T) {
	f := newFixture(t, nil, "a.md", paragraph, "b.md", paragraph)
	f.save("a.md", with("30", "14"))
	f.expectBrought("saved", "missed-edit [30>14] a.md b.md")
	f.save("a.md", "", "a.md", with("30", "60"))
	f.expectBrought("saved by deleting first", "missed-edit [30>60] a.md b.md")
	f.save("a.md", paragraph)
	f.set("unsaved.md", other+"\n\n"+other)
	f.expectBrought("opened", "")
	f.set("unsaved.md", other+"\n\n"+edited(other, "dusk", "dawn"))
	f.expectBrought("typed", "missed-edit [dusk>dawn] unsaved.md unsaved.md")
}

func TestAnUnsavedFileTakesTheBaseOfADeletedOne(t *testing.T) {
	const warning = "missed-edit [30>14] z.md b.md"
	for name, onDisk := range map[string]string{"never saved": "", "saved as a stub": "# Draft"} {
		t.Run(name, func(t *testing.T) {
			f := newRepository(t, nil, "a.md", paragraph, "b.md", paragraph)
			if f.save("a.md", ""); onDisk != "" {
				f.save("z.md", onDisk)
			}
			f.set("z.md", "# Draft")
			f.expectBrought("opened", "")
			f.set("z.md", with("30", "14"))
			f.expectBrought("pasted", warning)
			f.set("z.md", other)
			f.expectBrought("rewritten", "")
			f.set("z.md", with("30", "14"))
			f.save("z.md", with("30", "14"))
			f.expectBrought("saved", warning)
		})
	}
}

func TestADocumentInThePlaceOfADeletedFileHasItsBase(t *testing.T) {
	f := newRepository(t, nil, "a.md", paragraph, "b.md", paragraph)
	f.save("a.md", "")
	f.set("a.md", with("30", "14")+"\n\n"+other+" "+sentence+" Ask at the desk for a voucher or a new size.")
	f.expectBrought("typed", "missed-edit [30>14] a.md b.md")
}

func TestAFileThatIsSavedAndRenamedAtOnceIsNoCopyOfItself(t *testing.T) {
	f := newRepository(t, nil, "a.md", paragraph, "b.md", paragraph)
	f.set("a.md", with("30", "14"))
	f.save("a.md", "", "z.md", with("30", "14"))
	f.expectBrought("renamed", "missed-edit [30>14] a.md b.md")
}

func TestKnownCopiesAreQuiet(t *testing.T) {
	for setting, want := range map[string][]analysis.Severity{
		"hint":        {analysis.SeverityHint, analysis.SeverityInformation},
		"information": {analysis.SeverityInformation, analysis.SeverityInformation},
		"off":         {analysis.SeverityInformation},
	} {
		f := newRepository(t, map[string]any{"known-copies": setting}, "a.md", paragraph, "b.md", paragraph, "c.md", other)
		f.set("a.md", paragraph+"\n\n"+other)
		report, _ := f.Report(f.path("a.md"))
		var got []analysis.Severity
		for _, m := range report.Marks {
			if got = append(got, m.Severity); m.Known != (m.Place.Start == 0) {
				t.Errorf("%s: %q has Known set to %v", setting, m.Message, m.Known)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got the severities %v, want %v", setting, got, want)
		}
	}
}

func TestWhatAMergeBringsIsNoChange(t *testing.T) {
	f := newRepository(t, copyRules, "a.md", paragraph+"\n\n"+sentence, "b.md", paragraph, "c.md", other, "d.md", other)
	f.git("checkout", "--quiet", "-b", "side")
	f.commit("side", "a.md", with("30", "14")+"\n\n"+sentence, "e.md", "It is the the end. "+other)
	f.git("checkout", "--quiet", "main")
	f.commit("main", "f.md", sentence)
	f.git("merge", "--no-commit", "side")
	f.settle("a.md", "e.md", ".git/HEAD")
	f.save("a.md", with("30", "14")+"\n\nGift cards are seldom refunded.")
	if got := brief(f.review(analysis.Change{}, copyRules)); got != "" {
		t.Errorf("review reports %q", got)
	}
	f.expectBrought("merged", "doubled-word e.md")
	f.save("b.md", with("original", "printed"))
	if got := brief(f.review(analysis.Change{}, nil)); got != "missed-edit [original>printed] b.md a.md" {
		t.Errorf("after an edit of one's own, review reports %q", got)
	}
}

func TestReviewPassesOverOldDoubles(t *testing.T) {
	const double = "Some say that it is the the end of all that we know."
	f := newRepository(t, nil, "a.md", double+"\n\n"+other, "a.go", "package a\n\n// "+double+"\n", "b.md", "Go to the big the shop.")
	f.save("a.md", other+"\n\n"+edited(double, "Some", "Many"), "a.go", "package b\n\n// "+double+"\n", "b.md", "Go to the the shop.")
	if got := brief(f.review(analysis.Change{}, nil)); got != "doubled-word b.md" {
		t.Errorf("got %q", got)
	}
	f.save("a.go", "package b\n\n// "+double+"\n\n// Here is is another.\n")
	if got := brief(f.review(analysis.Change{Paths: []string{"a.go"}}, nil)); got != "doubled-word a.go" {
		t.Errorf("got %q", got)
	}
}

func TestHistory(t *testing.T) {
	third := "Every pilot files a plan with the tower, checks both fuel gauges, and walks once around the aircraft " +
		"before asking for leave to start an engine on the apron."
	f := newRepository(t, nil, "a.txt", paragraph, "b.txt", paragraph, "c.md", other, "d.md", other, "e.md", third, "f.md", third)
	first := f.commit("missed", "a.txt", with("30", "14"))
	f.commit("mended later", "c.md", edited(other, "dusk", "dawn"))
	f.commit("undone later", "e.md", edited(third, "both", "all"))
	f.commit("rename", "a.txt", "", "a.md", "# Returns\n\n"+with("30", "14"), "b.txt", "", "faq/b.md", paragraph)
	f.commit("mend and undo", "d.md", edited(other, "dusk", "dawn"), "e.md", third)
	second := f.commit("missed too", "f.md", edited(third, "once", "twice"))
	f.save("faq/b.md", "The working tree plays no part.")
	history := func(paths ...string) (lines []string) {
		_, findings, _, err := analysis.History(t.Context(), analysis.Past{Paths: paths}, analysis.Options{})
		f.must(err)
		for _, finding := range findings {
			lines = append(lines, finding.Commit.Hash+" "+brief([]analysis.Finding{finding})+" "+show(finding.Places))
		}
		return lines
	}
	want := []string{
		second + " missed-edit [once>twice] f.md e.md f.md:76-81 e.md:76-80",
		first + " missed-edit [30>14] a.md b.md a.md:57-59 b.md:46-48",
	}
	if got := history(); !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
	if got := history("a.md"); !slices.Equal(got, want[1:]) {
		t.Errorf("for one file, through its rename, got %q", got)
	}
}

// A typist edits texts that are made of a few shared paragraphs.
type typist struct {
	*rand.Rand
	paragraphs []string
}

func (ty typist) word() string {
	return fmt.Sprintf("%c%c%cx", 'a'+ty.IntN(9), 'a'+ty.IntN(9), 'a'+ty.IntN(5))
}

func (ty typist) edit(content string) string {
	words := strings.SplitAfter(content, " ")
	at := ty.IntN(len(words))
	switch kind := ty.IntN(12); {
	case kind < 4:
		words[at] = ty.word() + " "
	case kind < 6:
		words[at] = ty.word() + " " + words[at]
	case kind < 8:
		words = slices.Delete(words, at, min(len(words), at+1+ty.IntN(2)*ty.IntN(40)))
	case kind < 9:
		words[at] += marks[ty.IntN(len(marks))]
	case kind < 10:
		words[at] = strings.ReplaceAll(words[at], " ", "\n")
	default:
		words[at] += "\n\n" + ty.paragraphs[ty.IntN(len(ty.paragraphs))]
	}
	return strings.Join(words, "") + " "
}

func TestTypedEditsEqualAReviewOfTheSavedFiles(t *testing.T) {
	flags := map[string]any{
		"rules": []string{"missed-edit", "repeated-passage", "drifted-copy", "repeated-code"}, "min-tokens": 20, "min-lines": 1,
	}
	describe := func(findings []analysis.Finding) (lines []string) {
		for _, f := range findings {
			lines = append(lines, fmt.Sprint(f.Rule, f.Edits, f.Focus, " ", show(f.Places), " ", f.Message))
		}
		return lines
	}
	missed := 0
	for seed := range *seeds {
		ty := typist{Rand: rand.New(rand.NewPCG(uint64(seed), 1))}
		for range 12 {
			var words []string
			for range 22 + ty.IntN(30) {
				words = append(words, ty.word())
			}
			ty.paragraphs = append(ty.paragraphs, strings.Join(words, " ")+".\n\n")
		}
		texts, files := map[string]string{}, []string{}
		for _, name := range append(slices.Clone(names), "i.go") {
			for range 4 {
				texts[name] += ty.paragraphs[ty.IntN(len(ty.paragraphs))]
			}
			files = append(files, name, texts[name])
		}
		f := newRepository(t, flags, files...)
		for round := range 12 {
			edits := map[string]string{}
			for range 1 + ty.IntN(5) {
				name := files[2*ty.IntN(len(texts))]
				texts[name] = ty.edit(texts[name])
				edits[name] = texts[name]
				f.set(name, texts[name])
				f.Report(f.path(name))
			}
			typed := describe(f.brought())
			for _, name := range slices.Sorted(maps.Keys(edits)) {
				if f.save(name, edits[name]); ty.IntN(2) == 0 {
					f.CloseDocument(f.path(name))
				}
				f.Snapshot(f.path(name)).Fixes(0, len(edits[name]))
			}
			reviewed := describe(f.review(analysis.Change{}, flags))
			if saved := describe(f.brought()); !slices.Equal(typed, reviewed) || !slices.Equal(saved, reviewed) {
				t.Fatalf("seed %d, round %d:\ntyped:\n%s\nsaved:\n%s\nreviewed:\n%s", seed, round,
					strings.Join(typed, "\n"), strings.Join(saved, "\n"), strings.Join(reviewed, "\n"))
			}
			missed += strings.Count(strings.Join(typed, ""), "missed-edit")
			if ty.IntN(6) == 0 {
				f.commit("so far")
			}
		}
	}
	if missed < 20 {
		t.Errorf("the sessions met only %d missed edits", missed)
	}
}

func TestAMovedTwinIsTheSameWhicheverFileCameFirst(t *testing.T) {
	for _, order := range [][]string{{"c.md", "d.md"}, {"d.md", "c.md"}} {
		f := newRepository(t, map[string]any{"rules": []string{"missed-edit"}}, "a.md", paragraph, "b.md", paragraph)
		f.save("b.md", sentence)
		for _, name := range order {
			f.save(name, paragraph)
		}
		f.set("a.md", with("30", "14"))
		f.expectBrought(order[0]+" first", "missed-edit [30>14] a.md c.md")
	}
}
