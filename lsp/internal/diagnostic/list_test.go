package diagnostic

import (
	"bytes"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/position"
)

func TestAListIsEncodedAgainOnlyIfItChanged(t *testing.T) {
	w := Writer{Encoding: position.UTF16, Names: &address.Spellings{}, Related: true}
	here, there := analysis.NewText("untitled:a", "😀 one"), analysis.NewText("untitled:b", "one\ntwo")
	var list List
	var kept []byte
	for _, c := range []struct {
		name    string
		other   analysis.Place
		message string
		encoded bool
	}{
		{"first", there.Place(0, 3), "a \"b\"\n\xff", true},
		{"the same", there.Place(0, 3), "a \"b\"\n\xff", false},
		{"an edit below the other place", there.Replace(7, 7, "!").Place(0, 3), "a \"b\"\n\xff", false},
		{"an edit above it", there.Replace(0, 0, "\n").Place(1, 4), "a \"b\"\n\xff", true},
		{"another message", there.Replace(0, 0, "\n").Place(1, 4), "c", true},
	} {
		mark := analysis.Mark{
			Rule: analysis.RepeatedPassage, Message: c.message, Place: here.Place(5, 8), Others: []analysis.Place{c.other}, Count: 2,
		}
		clear(kept) // encoding would write over this
		fill := func(r *analysis.Report) { *r = analysis.Report{Text: here, Marks: []analysis.Mark{mark}} }
		list.Update(w, fill, func(_ analysis.Report, items Encoded) { kept = items.JSON })
		if encoded := bytes.HasPrefix(kept, []byte("[")); encoded != c.encoded {
			t.Fatalf("%s: encoded is %v", c.name, encoded)
		}
		var got []protocol.Diagnostic
		if c.encoded && (protocol.Unmarshal(kept, &got) != nil || got[0].Range.Start.Character != 3 ||
			got[0].RelatedInformation[0].Location.Range != w.Encoding.Span(c.other)) {
			t.Errorf("%s: got %s", c.name, kept)
		}
	}
}
