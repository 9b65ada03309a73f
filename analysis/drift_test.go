package analysis_test

import (
	"strings"
	"testing"
)

// reworded returns text with each of the pairs replaced throughout.
func reworded(text string, pairs ...string) string {
	return strings.NewReplacer(pairs...).Replace(text)
}

func TestMessagesSayWhatDiffers(t *testing.T) {
	for want, edits := range map[string][]string{
		`says "14 days" where this says "30 days"; 97% alike`: {"30", "14"},
		`lacks "full" before "refund"; 98% alike`:             {"a full", "a"},
		`adds "very own"; 97% alike`:                          {"the original", "the **very** own original"},
		`says "partial" where this says "full", and says "the" where this says "our"; 94% alike`: {
			"full", "partial", "our", "the",
		},
		`lacks "any" before "unopened", lacks "full" before "refund", and differs in 1 more spot; 95% alike`: {
			"any ", "", "full ", "", "support ", "",
		},
	} {
		f := newFixture(t, nil, "a.md", paragraph, "b.md", reworded(paragraph, edits...))
		f.expect("a.md", "b.md:1 "+want+" [drifted-copy]")
	}
}

func TestARecurringDifferenceIsNamedOnce(t *testing.T) {
	text := reworded(paragraph, "item", "parcel", "support", "parcel", " it ", " parcel ")
	f := newFixture(t, nil, "a.md", text, "b.md", reworded(text, "parcel", "crate"))
	f.expect("a.md", `b.md:1 says "crate" where this says "parcel" (3 times); 90% alike [drifted-copy]`)
}

func TestADriftedCopyEndsWithItsEntry(t *testing.T) {
	edited := reworded(paragraph, "30", "14")
	for name, c := range map[string]struct{ file, a, b, want string }{
		"the next items open alike": {
			"md", "- " + paragraph + "\n- If you have a voucher, enter its code.\n",
			"- " + edited + "\n- If you have moved house, tell the courier.\n", paragraph,
		},
		"the next items meet by chance": {
			"md", "- " + paragraph + "\n- Vouchers are sent by post on Mondays.\n",
			"- " + edited + "\n- Spare keys are sent by courier when asked for.\n", paragraph,
		},
		"the items before close alike": {
			"md", "- Vouchers are listed on the last page.\n- " + paragraph,
			"- Sign your name on the last page.\n- " + edited, paragraph,
		},
		"the next options open alike": {
			"adoc", "returns::\n\t" + paragraph + "\n\nquiet::\n\tDo not show progress while working.\n",
			"refunds::\n\t" + edited + "\n\nbare::\n\tDo not show headers, nor any footer.\n", paragraph,
		},
		"the next items are copies too": {
			"md", "- " + paragraph + "\n- Vouchers are sent by post.\n",
			"- " + edited + "\n- Receipts are sent by post.\n", paragraph + "\n- Vouchers are sent by post.",
		},
	} {
		f := newFixture(t, nil, "a."+c.file, c.a, "b."+c.file, c.b)
		report, _ := f.Report(f.path("a." + c.file))
		if len(report.Marks) != 1 || report.Marks[0].Place.String()+"." != c.want {
			t.Errorf("%s: got %v", name, report.Marks)
		}
	}
}
