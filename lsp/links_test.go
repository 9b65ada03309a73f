//go:build unix

package lsp_test

import (
	"fmt"
	"os"
	"testing"
)

func TestLinksCountOnce(t *testing.T) {
	e := newEditor(t, files{"a.md": passage, "sub/c.md": "Other."})
	check(t, os.Symlink("a.md", e.path("b.md")))
	check(t, os.Symlink("..", e.path("sub/up")))
	e.launch().initialize()
	if n := e.count("old mill"); n != 1 {
		t.Errorf("found %d, want 1", n)
	}
	for _, name := range []string{"a.md", "b.md", "sub/up/a.md"} {
		e.open(name, passage)
		e.expect(name)
		e.close(name)
	}
}

func TestRootIsALink(t *testing.T) {
	e := newEditor(t, files{"real/a.md": passage, "real/b.md": passage})
	check(t, os.Symlink("real", e.path("link")))
	e.launch().initialize(fmt.Sprintf(`{"rootUri": %q}`, e.uri("link")))
	e.count("scan")
	e.open("link/a.md", passage)
	if related := e.expect("link/a.md", repeated)[0].RelatedInformation; len(related) != 1 ||
		related[0].Location.URI != e.uri("link/b.md") {
		t.Errorf("related: %+v", related)
	}
}

func TestClosedLinkIsNotReportedBesideItsFile(t *testing.T) {
	const text = "Go to to bed."
	e := newEditor(t, files{"a.md": text})
	check(t, os.Symlink("a.md", e.path("link.md")))
	e.launch().initialize(`{"initializationOptions": {"settings": {"reportClosedFiles": true}}}`)
	e.count("scan")
	e.open("link.md", text)
	e.expect("link.md", doubled)
	e.close("link.md")
	e.expect("link.md")
	e.expect("a.md", doubled)
}
