package walk

import (
	"cmp"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAttributesAgreeWithGit(t *testing.T) {
	root := newRepository(t)
	paths := []string{"a.md", "b.go", "c d.md", "x/a.md", "x/b.go", "x/y/a.md", "x/y/z/é.md", "y/x/a.md", "#a", "!a"}
	globs := []string{
		"*", "*.md", "/a.md", "x", "x/", "x/*", "x/**", "y/**", "**/y/*.md", `"c d.md"`, `"*\303\251.md"`, "[ab].*", "!a",
		`\!a`, `\#a`, "#a", " \tb.go", "[attr]made", "[attr]both", `"open`,
	}
	states := []string{"one", "-one", "!one", "one=false", "two=x", "-two", "made", "-made", "!made", "both", "made=x", "b@d"}
	r := rand.New(rand.NewPCG(1, 2))
	content := func() (text string) {
		for range r.IntN(7) {
			text += globs[r.IntN(len(globs))]
			for range 1 + r.IntN(3) {
				text += " " + states[r.IntN(len(states))]
			}
			text += []string{"\n", "\r\n"}[r.IntN(2)]
		}
		return text
	}
	for range 60 {
		top, x, y, local := "[attr]made one -two\n"+content(), content(), content(), content()
		write(t, root, ".gitattributes", top)
		write(t, root, "x/.gitattributes", x)
		write(t, root, "x/y/.gitattributes", y)
		write(t, root, ".git/info/attributes", local)
		answer := git(t, root, append([]string{"check-attr", "-z", "one", "two", "--"}, paths...)...)
		for row := range slices.Chunk(strings.Split(strings.TrimSuffix(answer, "\x00"), "\x00"), 3) {
			a := TopAttributes(root, top, true)
			if strings.HasPrefix(row[0], "x/") {
				a = a.With(filepath.Join(root, "x"), x)
			}
			if strings.HasPrefix(row[0], "x/y/") {
				a = a.With(filepath.Join(root, "x", "y"), y)
			}
			if got := cmp.Or(a.Of(filepath.Join(root, row[0]))[row[1]], AttributeUnspecified); got != row[2] {
				t.Fatalf("got %s where git says %q, under %q", got, row, []string{top, x, y, local})
			}
		}
	}
}

func FuzzAttributes(f *testing.F) {
	f.Add("[attr]a b\n[attr]b a -c\n\"x y\" a\n**/[a-z]* !c=d", "x y")
	f.Fuzz(func(t *testing.T, content, name string) {
		for attribute := range TopAttributes("top", content, false).With("top", content).Of(filepath.Join("top", name)) {
			if !strings.Contains(content, attribute) {
				t.Errorf("%q is not in the file", attribute)
			}
		}
	})
}
