package formattest

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// Mended lists texts in which «» encloses what the fix of each doubled word deletes. A ´ stands for a backtick.
type Mended []string

// Check reads each text as a file of this name.
func (m Mended) Check(t *testing.T, name string) {
	t.Helper()
	for _, want := range m {
		want = strings.ReplaceAll(want, "´", "`")
		got := strings.NewReplacer("«", "", "»", "").Replace(want)
		for _, d := range slices.Backward(Mistakes(token.NewVocabulary(), name, got, "")) {
			got = got[:d.CutStart] + "«" + got[d.CutStart:d.CutEnd] + "»" + got[d.CutEnd:]
		}
		if got != want {
			t.Errorf("%s:\n got %q\nwant %q", name, got, want)
		}
	}
}
