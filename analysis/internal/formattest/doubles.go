package formattest

import (
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/rules/doubled"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

var marks = strings.NewReplacer("«", "", "»", "", "‹", "", "›", "")

// CheckDoubles reads each text as a file of this name. In a text, «» stand around each doubled word that
// must be found, ‹› around what its fix deletes, and ´ for a backtick.
func CheckDoubles(t *testing.T, name string, texts ...string) {
	t.Helper()
	for _, want := range texts {
		want = strings.ReplaceAll(want, "´", "`")
		text := marks.Replace(want)
		_, r := Read(name, text)
		at := make([]string, len(text)+1)
		for _, d := range r.Doubles {
			at[d.Start] += "«"
			if d.CutStart < d.CutEnd {
				at[d.CutStart] += "‹"
				at[d.CutEnd] += "›"
			}
			at[d.End] += "»"
		}
		var got strings.Builder
		for i, mark := range at {
			got.WriteString(mark + text[i:min(i+1, len(text))])
		}
		if got.String() != want {
			t.Errorf("%s:\n got %q\nwant %q", name, got.String(), want)
		}
	}
}

// Suppressed returns text with the comments that suppress its first doubled word, or "" if none are offered.
func Suppressed(name, text string) string {
	_, r := Read(name, text)
	d, reader := r.Doubles[0], NewReader(token.NewVocabulary())
	edits, ok := reader.SuppressEdit(text, Detect(name, text), d.Start, d.End, string(doubled.Name))
	if !ok {
		return ""
	}
	for _, e := range slices.Backward(edits) {
		text = text[:e.At] + e.Text + text[e.At:]
	}
	return text
}

// Split returns the pieces between the "¦" of a list, for [LiveEqualsFresh].
func Split(list string) []string { return strings.Split(list, "¦") }
