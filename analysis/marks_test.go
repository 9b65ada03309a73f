package analysis_test

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

// A storyteller writes prose with echoes, copies and near copies.
type storyteller struct{ *rand.Rand }

func (s storyteller) sentence(topic int) string {
	var words []string
	for range 4 + s.IntN(6) {
		switch n := s.IntN(24); {
		case n == 0:
			words = append(words, "a long grey winter")
		case n < 3:
			name := fmt.Sprintf("%c%c", 'a'+topic/26, 'a'+topic%26)
			words = append(words, "the old"+name+" of bridge"+name)
		case n < 14:
			words = append(words, []string{"the", "of", "and", "in", "to"}[len(words)%5])
		default:
			words = append(words, fmt.Sprintf("w%c%c", 'a'+s.IntN(26), 'a'+s.IntN(26)))
		}
	}
	return "Then " + strings.Join(words, " ") + []string{". ", ". ", ".\n", ".\n\n"}[s.IntN(4)]
}

// edit mostly types a key, since marks must outlast those.
func (s storyteller) edit(content, other string) string {
	keys := []string{
		"x", "X", " ", "\n", "\n\n", ",", ". ", `"`, ` "`, "-", "`", "oldab ", "wab ",
		"\n\n<!-- refrain-ignore drifted-copy repeated-phrase -->\n", "<!--", "-->",
	}
	at := s.IntN(len(content) + 1)
	switch from := s.IntN(len(other) + 1); s.IntN(8) {
	case 0:
		return content[:at] + other[from:min(len(other), from+400)] + content[at:]
	case 1, 2:
		return content[:at] + content[min(len(content), at+1+s.IntN(2)*s.IntN(100)):]
	}
	return content[:at] + keys[s.IntN(len(keys))] + content[at:]
}

func describeMarks(marks []analysis.Mark) (lines []string) {
	for _, m := range marks {
		lines = append(lines, fmt.Sprintln(
			m.Rule, m.Message, m.Words, m.Count, m.Index, m.Known, m.Severity, show([]analysis.Place{m.Place}), show(m.Others)))
	}
	return lines
}

// loudest is the limit on marks by brute force.
func loudest(marks []analysis.Mark, limit int) (kept []analysis.Mark) {
	order := make([]int, len(marks))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(marks[i].Severity, marks[j].Severity) })
	for _, i := range slices.Sorted(slices.Values(order[:min(limit, len(order))])) {
		kept = append(kept, marks[i])
	}
	return kept
}

// Marks are kept from key to key, so they are held to those of a workspace that sees each text only once.
func TestTypedMarksEqualFreshOnes(t *testing.T) {
	met := map[analysis.Rule]int{}
	for seed := range *seeds {
		s, texts := storyteller{rand.New(rand.NewPCG(uint64(seed), 1))}, map[string]string{}
		for i := range 250 {
			texts["a.md"] += s.sentence(i / 4)
			texts["b.md"] += s.sentence(i / 6)
		}
		for range 100 {
			texts["a.md"] = s.edit(texts["a.md"], texts[[]string{"a.md", "b.md"}[s.IntN(2)]])
		}
		flags := map[string]any{"min-words": 12, "technical-echoes": true, "allow": []string{"long grey winter wab"}[:seed%2]}
		limit := []int{1000, 20, 1000}[seed%3]
		limited := maps.Clone(flags)
		limited["max-diagnostics"] = limit
		typed := newFixture(t, limited, "a.md", texts["a.md"], "b.md", texts["b.md"])
		fresh := analysis.New(analysis.Options{Flags: flags})
		t.Cleanup(fresh.Close)
		fresh.SetRoots([]string{typed.root})
		typed.must(fresh.Wait(t.Context()))
		for step := range 80 {
			name := []string{"a.md", "a.md", "a.md", "b.md"}[s.IntN(4)]
			texts[name] = s.edit(texts[name], texts["b.md"])
			typed.set(name, texts[name])
			fresh.CloseDocument(typed.path(name))
			fresh.SetDocument(analysis.Document{Path: typed.path(name), Content: texts[name]})
			shown := []string{name, name, "a.md", "b.md"}[s.IntN(4)]
			got, _ := typed.Report(typed.path(shown))
			all, _ := fresh.Report(typed.path(shown))
			want := loudest(all.Marks, limit)
			if a, b := describeMarks(got.Marks), describeMarks(want); !slices.Equal(a, b) || got.Omitted != len(all.Marks)-len(want) {
				t.Fatalf("seed %d, step %d, with %d omitted:\ntyped:\n%s\nfresh:\n%s", seed, step, got.Omitted, a, b)
			}
			for _, m := range got.Marks {
				met[m.Rule]++
			}
		}
	}
	for _, rule := range []analysis.Rule{analysis.RepeatedPhrase, analysis.RepeatedPassage, analysis.DriftedCopy, analysis.MissedEdit} {
		if met[rule] < 100 {
			t.Errorf("too few marks of %s were compared: %v", rule, met)
		}
	}
}

func TestASuppressionReachesMarksFarFromTheEdit(t *testing.T) {
	var between strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&between, "Line%d.\n\n", i)
	}
	f := newFixture(t, nil, "b.md", paragraph)
	const comment = "<!-- refrain-ignore-file repeated-passage -->\n\n"
	for _, head := range []string{"", comment, ""} {
		f.set("a.md", head+between.String()+paragraph)
		if marks := f.marks("a.md"); (len(marks) == 0) != (head == comment) {
			t.Errorf("after %q the marks are %q", head, marks)
		}
	}
}
