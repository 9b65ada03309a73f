package editions

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

// prose returns words of which the first shared are those of every text, and the rest its own.
func prose(own string, shared, total int) string {
	var text strings.Builder
	for i := range total {
		if i >= shared {
			text.WriteString(own)
		}
		fmt.Fprintf(&text, "w%d ", i)
	}
	return text.String()
}

func TestFind(t *testing.T) {
	// A name that ends in "!" has little in common with the others.
	for _, c := range []struct{ files, want string }{
		{"spec_1_0.md spec_2_0.md", "spec_1_0.md spec_2_0.md"},
		{"spec_1_0.md spec_2_0.md!", ""},
		{"1.10.md 1.9.md 1.2.md! latest.md next.md!", "1.2.md 1.9.md 1.10.md latest.md"},
		{"notes/1.0.txt notes/1.1.txt notes/1.2.txt! notes/1.3.txt!", ""},
		{"api/v1/a.md api/v2/a.md api/v2/b.md api/view/a.md", "api/v1 api/v2"},
		{"2.x/a.md 3.0.0-rc1/a.md", "2.x 3.0.0-rc1"},
		{"Guide-v1.md Guide-v2.md Guide.md", "Guide-v1.md Guide-v2.md Guide.md"},
		{"race_v1.go race_v3.go v1/a.go v2/a.go", "v1 v2"},
		{"guide-v2.md guide.md", ""},
		{"chapter1.md chapter2.md part-1.md part-2.md 01/a.md 02/a.md", ""},
		{"chapter1.1.md chapter1.2.md exercise_1_1.py exercise_1_2.py", ""},
		{"2024-01-02.md 2024-01-03.md 2024.01.02.md 2024.01.03.md 2024_01_02.md 2024_01_03.md", ""},
		{"ipv4.md ipv6.md x86_32.md x86_64.md v4l.md v5l.md iso8859_1.py iso8859_2.py", ""},
		{"a/v1/a.md b/v2/a.md spec-1.0.md spec-2.0.txt", ""},
		{"docs/a.md! versioned_docs/version-1/b.md!", "versioned_docs/version-1 docs"},
		{"docs/a.md site/versioned_docs/version-1.0/a.md", "site/versioned_docs/version-1.0 docs"},
		{"docs/b.md site/versioned_docs/version-1.0/a.md", ""},
		{"api/a.md docs/a.md api_versioned_docs/version-1.0/a.md", "api_versioned_docs/version-1.0 api"},
	} {
		for _, size := range []int{100, 20_000} {
			var files []File
			for i, name := range strings.Fields(c.files) {
				shared := size * 8 / 10
				if strings.HasSuffix(name, "!") {
					shared = size * 3 / 10
				}
				path := filepath.FromSlash("/top/" + strings.TrimSuffix(name, "!"))
				files = append(files, File{path, prose(string(rune('a'+i)), shared, size), strings.HasSuffix(path, ".go")})
			}
			var found []string
			for _, set := range new(Finder).Find(files) {
				found = append(found, strings.ReplaceAll(filepath.ToSlash(strings.Join(set, " ")), "/top/", ""))
			}
			if got := strings.Join(found, "; "); got != c.want {
				t.Errorf("%s, of %d words: got %q, want %q", c.files, size, got, c.want)
			}
		}
	}
}
