package token

import (
	"slices"
	"testing"
)

func read(name, text string) (*Vocabulary, *Reading) {
	v := NewVocabulary()
	return v, Read(v, text, Detect(name, "", text))
}

func TestDoubles(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"a.md", "Fill the kettle kettle.", []string{"kettle kettle"}},
		{"a.md", "Open the\nthe door.", []string{"the\nthe"}},
		{"a.md", "The the end.", []string{"The the"}},
		{"a.md", "Put it in inventory.", nil},
		{"a.md", "Bolt the add-on on top.", nil},
		{"a.md", "It is done. Done deals hold.", nil},
		{"a.md", "She had had lunch.", nil},
		{"a.md", "I know that that works.", nil},
		{"a.md", "Nous nous levons.", nil},
		{"a.md", "| a | b |\n|---|---|\n| off | off |", nil},
		{"a.md", "yes     yes", nil},
		{"a.md", "# Setup\nSetup is quick.", nil},
		{"a.md", "Sign in [](#a) in time.", nil},
		{"a.md", "Run it in `sh` in a loop.", nil},
		{"a.md", "Read [setup notes](a.md) notes first.", []string{"notes](a.md) notes"}},
		{"a.md", "ここに置く。", nil},
		{"a.md", "仅仅如此。", nil},
		{"a.md", "Score: 10 10", nil},
		{"a.md", "Mix mix mix then mix mix.", []string{"Mix mix mix", "mix mix"}},
	} {
		_, r := read(c.name, c.text)
		var got []string
		for _, d := range r.Doubles {
			got = append(got, c.text[d.Start:d.End])
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s %q: got %q, want %q", c.name, c.text, got, c.want)
		}
	}
}
