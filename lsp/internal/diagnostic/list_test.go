package diagnostic

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/lsp/internal/address"
	"github.com/refrain-lsp/refrain/lsp/internal/position"
)

// reportOn marks each "<>" of a text, with those of another as its other places.
func reportOn(here, there *analysis.Text) analysis.Report {
	places := func(t *analysis.Text) (all []analysis.Place) {
		for at := range t.Len() {
			if strings.HasPrefix(t.String()[at:], "<>") {
				all = append(all, t.Place(at, at+2))
			}
		}
		return all
	}
	report, others := analysis.Report{Text: here}, places(there)
	for i, place := range places(here) {
		listed := slices.Clone(others[min(i, len(others)):min(i+2, len(others))])
		report.Marks = append(report.Marks, analysis.Mark{
			Rule: analysis.RepeatedPassage, Message: "a \"b\"\n\xff", Place: place, Others: listed, Count: len(listed) + 1,
		})
	}
	return report
}

func update(l *List, w Writer, report analysis.Report) (json []byte) {
	l.Update(w, func(r *analysis.Report) { *r = report }, func(_ analysis.Report, items Encoded) { json = items.JSON })
	return json
}

func TestAListEqualsAFreshEncoding(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, related := range []bool{true, false} {
		w := Writer{Encoding: position.UTF16, Names: &address.Spellings{}, Related: related}
		texts := []*analysis.Text{analysis.NewText("untitled:a", ""), analysis.NewText("untitled:b", "")}
		var list List
		for step := range 1500 {
			for range random.IntN(3) {
				i := random.IntN(2)
				start := random.IntN(texts[i].Len() + 1)
				end := min(texts[i].Len(), start+random.IntN(2+texts[i].Len()/40))
				texts[i] = texts[i].Replace(start, end, []string{"", "x", "\n", "<>", "x\n"}[random.IntN(5)])
			}
			if random.IntN(50) == 0 {
				w.Names.Opened(address.Address{Path: "untitled:b", URI: []string{"untitled:b", "UNTITLED:b"}[random.IntN(2)]})
			}
			report := reportOn(texts[0], texts[step/500%2])
			report.Omitted = step / 10 % 3
			if len(report.Marks) > 0 {
				mark := &report.Marks[random.IntN(len(report.Marks))]
				[]func(){
					func() { mark.Known = true }, func() { mark.Count++ }, func() { mark.Message = "c" },
					func() { mark.Severity = analysis.SeverityHint }, func() { mark.Rule = analysis.DriftedCopy },
				}[random.IntN(5)]()
			}
			got, want := update(&list, w, report), w.Encode(report).JSON
			var items []protocol.Diagnostic
			if !bytes.Equal(got, want) || step%50 == 0 && protocol.Unmarshal(got, &items) != nil {
				t.Fatalf("step %d: got\n%s, want\n%s", step, got, want)
			}
		}
	}
}

func TestAKeyEncodesOnlyTheDiagnosticsThatItMoved(t *testing.T) {
	w := Writer{Encoding: position.UTF16, Names: &address.Spellings{}, Related: true}
	here, there := analysis.NewText("untitled:a", "<>\n<>\n<>\n"), analysis.NewText("untitled:b", "<>\n<>\n<>\n")
	var list List
	json := update(&list, w, reportOn(here, there))
	copy(json, bytes.ReplaceAll(json, []byte(Source), []byte("XXXXXXX"))) // which shows what is copied
	json = update(&list, w, reportOn(here.Replace(3, 3, "x"), there))
	if encoded := bytes.Count(json, []byte(Source)); encoded != 1 {
		t.Errorf("%d were encoded: %s", encoded, json)
	}
}
