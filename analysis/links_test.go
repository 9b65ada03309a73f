//go:build unix

package analysis_test

import (
	"os"
	"testing"
)

// Either name may be the one that the scan lists.
func TestAnAtomicSaveOverAHardLinkMakesTwoFiles(t *testing.T) {
	for _, saved := range []string{"a.md", "b.md"} {
		f := newFixture(t, nil, "a.md", paragraph)
		f.must(os.Link(f.path("a.md"), f.path("b.md")))
		f.settle("b.md")
		f.set("a.md", paragraph)
		f.expect("a.md")

		f.write(saved, paragraph)
		f.settle(saved)
		f.expect("a.md", copied)
	}
}

func TestAFileThatBecomesAHardLinkIsNoCopy(t *testing.T) {
	f := newFixture(t, nil, "a.md", paragraph, "b.md", paragraph)
	f.set("a.md", paragraph)
	f.expect("a.md", copied)

	outside := t.TempDir() + "/link"
	f.must(os.Link(f.path("a.md"), outside))
	f.must(os.Rename(outside, f.path("b.md")))
	f.settle("b.md")
	f.expect("a.md")
}
