package lsp_test

import (
	"fmt"
	"strings"
	"testing"
)

// hoverWith waits for a hover that holds some words.
func (e *editor) hoverWith(name string, line, character int, words string) (text string) {
	e.t.Helper()
	e.until(func() string {
		_, text = e.hover(name, line, character)
		return unless(strings.Contains(text, words), "hover says %q, and not %q", text, words)
	})
	return text
}

func TestHoverStartsWithTheOtherPlaces(t *testing.T) {
	e := newRepository(t, files{"a.md": policy, "b.md": policy, "c.md": "\n" + policy}).scanned()
	starts := func(name string, line int, want ...string) {
		t.Helper()
		head := strings.Join(want, "\n") + "\n“Customers” appears"
		if got := e.hoverWith(name, line, 2, head); !strings.HasPrefix(got, head) {
			t.Errorf("%s: %s", name, got)
		}
	}
	e.open("a.md", policy)
	e.open("b.md", policy)
	starts("a.md", 0, "This passage is also in 2 other places:", "- b.md:1 has the same words", "- c.md:2 has the same words")

	e.edit("a.md", change{Text: fortnight})
	starts("a.md", 0, "This passage was edited here, but not in 2 other places:",
		"- b.md:1 still says “30” where this says “14”", "- c.md:2 still says “30” where this says “14”")
	starts("b.md", 0, "This passage was edited in another place, but not here:",
		"- a.md:1 now says “14” where this says “30”", "- c.md:2 has the old words too")

	e.edit("a.md", change{Text: "Gone."})
	e.edit("b.md", change{Text: policy + "\n\n" + reworded("30", "60", "original ", "")})
	starts("b.md", 0, "This passage is also in 2 other places, and one of the copies is new:",
		"- line 3 says “60” where this says “30”; lacks “original”", "- c.md:2 has the same words")
}

func TestHoverKeepsAFileNameAsText(t *testing.T) {
	e := newEditor(t, files{"[x](y) *z*.md": policy})
	e.scanned(`{"capabilities": {"textDocument": {"hover": {"contentFormat": ["markdown"]}}}}`).open("a.md", fortnight)
	e.hoverWith("a.md", 0, 2, "\n\n- `[x](y) *z*.md:1` says **30** where this says **14**\n\n---\n\n")
}

func TestTheWordsThatDifferAreMarked(t *testing.T) {
	e := newRepository(t, files{"a.md": fortnight, "b.md": reworded("any ", "**any**\n")}).scanned()
	e.open("a.md", fortnight)
	var highlights []struct {
		Range span
		Kind  int
	}
	e.call("textDocument/documentHighlight", e.at("a.md", 0, 2), &highlights)
	if len(highlights) != 2 || highlights[1].Range != *number || highlights[1].Kind == highlights[0].Kind {
		t.Errorf("highlights: %v", highlights)
	}
	var got struct {
		Version int
		Copies  []struct {
			Quiet bool
			Words []span
		}
	}
	e.command("refrain.differingWords", object{"uri": e.uri("a.md")}, &got)
	if want := fmt.Sprintf("{1 [{true [%v]}]}", *number); fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}
