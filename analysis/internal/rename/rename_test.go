package rename

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"
)

const (
	herons = "Seven herons waited 30 days beside the frozen canal while distant bells announced another market morning."
	bakers = "Tired bakers carried warm loaves through narrow streets toward their painted wooden stalls near town."
)

func TestMatch(t *testing.T) {
	edited := strings.Replace(herons, "30", "7", 1)
	for name, c := range map[string]struct {
		deleted, added []File
		want           map[string]string
	}{
		"one edited line": {[]File{{"a", herons}, {"b", bakers}}, []File{{"c", edited}}, map[string]string{"c": "a"}},
		"wrapped anew": {
			[]File{{"a.md", herons}}, []File{{"b.rst", strings.ReplaceAll(herons, " ", "\r\n")}},
			map[string]string{"b.rst": "a.md"},
		},
		"unrelated":    {[]File{{"a/x", herons}}, []File{{"b/x", bakers}}, nil},
		"a small part": {[]File{{"a", herons}}, []File{{"b", herons + bakers + bakers}}, nil},
		"empty":        {[]File{{"a/x", ""}}, []File{{"b/x", ""}}, nil},
		"the closer of two": {
			[]File{{"a", herons}}, []File{{"b", edited}, {"c", herons + "!"}, {"d", herons}}, map[string]string{"d": "a"},
		},
		"twins keep their names": {
			[]File{{"old/a.txt", herons}, {"old/b.txt", herons}}, []File{{"new/b.md", herons}, {"new/a.md", edited}},
			map[string]string{"new/a.md": "old/a.txt", "new/b.md": "old/b.txt"},
		},
	} {
		if got := Match(c.deleted, c.added); !maps.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

// TestManyFiles moves more files than a pair of words nominates, all with the same opening.
func TestManyFiles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var deleted, added []File
	want := map[string]string{}
	move := func(old, now File) {
		deleted, added = append(deleted, old), append(added, now)
		want[now.Path] = old.Path
	}
	for i := range 10 * maxHolders {
		words := strings.Fields(herons)
		for range 40 {
			words = append(words, fmt.Sprint(random.IntN(500)))
		}
		old := File{fmt.Sprint("old", i), strings.Join(words, " ")}
		words[random.IntN(len(words))] = "edited"
		move(old, File{fmt.Sprint("new", random.Int()), strings.Join(words, " ")})
		move(File{fmt.Sprintf("a/%d/LICENSE", i), bakers}, File{fmt.Sprintf("b/%d/LICENSE", i), bakers})
	}
	got := Match(deleted, added)
	for path, old := range want {
		if got[path] != old {
			t.Errorf("%s came from %s, not from %q", path, old, got[path])
		}
	}
}
