package analysis_test

import "testing"

func TestSnapshotOutlivesEditsAndClosing(t *testing.T) {
	f := newFixture(t, nil, "b.md", paragraph)
	f.set("a.md", paragraph)
	snapshot := f.Snapshot(f.path("a.md"))
	for _, later := range []func(){
		func() { f.set("a.md", "Other words.") },
		func() { f.CloseDocument(f.path("a.md")) },
		func() { f.set("a.md", "Yet others.") },
	} {
		later()
		f.expect("b.md")
		if report := snapshot.Report(); len(report.Marks) != 1 || report.Text.String() != paragraph {
			t.Errorf("the snapshot has %+v", report)
		}
		f.expect("b.md")
	}
}
