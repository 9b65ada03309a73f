package address

import (
	"path/filepath"
	"strings"
	"testing"

	"go.lsp.dev/uri"
)

func TestAddresses(t *testing.T) {
	for _, c := range []struct {
		platform   uri.Platform
		path       string
		file, view bool
		spellings  []string
	}{
		{uri.PlatformWindows, `c:\w\a b.md`, true, false, []string{
			"file:///C:/w/a%20b.md", "file:///c%3A/w/a%20b.md", "file:///c%3a/w/a b.md", "file:/C:/w/a%20b.md", "file://localhost/C:/w/a%20b.md",
		}},
		{uri.PlatformWindows, `\\host\share\a.md`, true, false,
			[]string{"file://host/share/a.md", "FILE://HOST/share/a.md"}},
		{uri.PlatformPOSIX, filepath.FromSlash("/w/é+#%.md"), true, false, []string{
			"file:///w/%C3%A9%2B%23%25.md", "file:///w/%c3%a9+%23%25.md", "file:///w/./é+%23%25.md",
		}},
		{uri.PlatformPOSIX, "untitled:Untitled-1", false, false, []string{"untitled:Untitled-1"}},
		{uri.PlatformPOSIX, "untitled:", false, false, []string{"", "file://", "file:///"}},
		{uri.PlatformPOSIX, "git:/w/a.md?x", false, true, []string{"git:/w/a.md?x"}},
	} {
		for _, spelled := range c.spellings {
			// The library respells the URIs of requests before the server sees them.
			for _, u := range []string{spelled, string(uri.MustParse(spelled))} {
				if got, want := on(c.platform, u), (Address{u, c.path, c.file, c.view}); got != want {
					t.Errorf("got %+v, want %+v", got, want)
				}
			}
		}
	}
}

func TestClosedFilesAreSpelledLikeTheirRoot(t *testing.T) {
	for _, root := range []string{"file:///C:/w", "file:///c%3A/w/", "file:///a+b/w"} {
		var s Spellings
		s.SetRoots([]Address{Of(root)})
		path := filepath.Join(Of(root).Path, "D:", "a #1.md")
		if got, want := s.URI(path), strings.TrimSuffix(root, "/")+"/D%3A/a%20%231.md"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
