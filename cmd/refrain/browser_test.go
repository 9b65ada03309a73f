//go:build tools

package main

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// tab is a report in headless Chromium.
type tab struct {
	testing.TB
	ctx context.Context
	url string
}

func openReport(tb testing.TB) tab {
	tb.Helper()
	file := filepath.Join(tb.TempDir(), "report.html")
	must(tb, os.WriteFile(file, []byte(output(tb, "check", "--format", "html")), 0o644))
	ctx, cancel := context.WithTimeout(context.Background(), 2*time.Minute)
	tb.Cleanup(cancel)
	// The page is a file, so the browser needs to reach no host.
	ctx, cancel = chromedp.NewExecAllocator(ctx, append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.Flag("disable-component-update", true), chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))...)
	tb.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	tb.Cleanup(cancel)
	page := tab{tb, ctx, (&url.URL{Scheme: "file", Path: file}).String()}
	page.do(chromedp.Navigate(page.url))
	return page
}

func (t tab) do(steps ...chromedp.Action[chromedp.Void]) {
	t.Helper()
	// After a failure, a step could wait for an element that never comes.
	if t.Failed() {
		t.FailNow()
	}
	must(t, chromedp.Do(t.ctx, steps...))
}

// filter erases the slash, which chromedp types even though the page cancels the key.
func (t tab) filter(keys string) {
	t.Helper()
	t.do(chromedp.KeyEvent("/" + kb.Backspace + keys))
}

func (t tab) texts(selector string) []string {
	t.Helper()
	texts, err := chromedp.Run(t.ctx, chromedp.Evaluate[[]string](
		fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent)`, selector)))
	must(t, err)
	return texts
}

func (t tab) expect(selector string, want ...string) {
	t.Helper()
	if got := t.texts(selector); fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("%s: got %q, want %q", selector, got, want)
	}
}

func TestPageFiltersByKeyboard(t *testing.T) {
	t.Chdir(repositoryRoot + "/testdata/demo")
	page := openReport(t)
	page.expect(".badge", "doubled-word", "drifted-copy", "repeated-passage", "repeated-code")
	page.expect(".kind", "slip", "slip", "copy", "copy")
	page.expect("article.drifted-copy mark", "30", "14")

	page.do(chromedp.KeyEvent("jjjk"))
	page.expect("article:focus .badge", "drifted-copy")

	page.filter("GUIDE")
	page.expect(".badge", "doubled-word", "drifted-copy", "repeated-passage")
	page.expect("#map .name", "guide.md")

	page.do(chromedp.Focus(chromedp.CSS(`input[value="drifted-copy"]`)), chromedp.KeyEvent(" "))
	page.expect(".badge", "doubled-word", "repeated-passage")
	page.expect("#shown", "2 of 4 match.")

	page.filter("work" + kb.Enter)
	page.expect("article:focus .badge", "repeated-passage")

	page.do(chromedp.Focus(chromedp.CSS("#map button")), chromedp.KeyEvent(kb.Enter+kb.Enter))
	page.expect("#map .name", "fees.py", "guide.md", "workshop.txt")
}

func TestPageKeepsTextAsText(t *testing.T) {
	const name = `<img src=x> "'&amp;.txt`
	const line = `😀 </script><script>document.body.remove()</script> <!-- "a" 'b' --> go to to <b>bed</b>`
	enter(t, map[string]string{name: line, name + ".bin": "\x00\x00\x00\x01"})
	page := openReport(t)
	page.expect("pre", line)
	page.expect("mark", "to to")
	page.expect("figcaption", name+":1")
	page.do(chromedp.Click(chromedp.CSS("summary")))
	page.expect("details code", name+".bin")
	page.expect("img, b")
}

func TestPageShowsLongListsInParts(t *testing.T) {
	files := map[string]string{"doubles.md": strings.Repeat("Go to to bed.\n\n```\nbreak\n```\n\n", 49) + "Take the road road."}
	for i := range 50 {
		files[fmt.Sprintf("copy%02d.md", i)] = passage
	}
	enter(t, files)
	page := openReport(t)
	page.expect("#more-groups", "Show more (11 left)")
	page.do(chromedp.Click(chromedp.CSS("#more-groups")))
	page.do(chromedp.Click(chromedp.CSS(".place:nth-child(3)")))
	page.expect("#more-groups")
	page.expect("article:nth-child(50) mark", "road road")
	page.expect(".repeated-passage figcaption", "copy00.md:1–2", "copy03.md:1–2")

	page.filter("copy42")
	page.expect("figcaption", "copy00.md:1–2", "copy42.md:1–2")
}

func TestPageShowsTheCopyThatTheMessageNames(t *testing.T) {
	enter(t, map[string]string{"a.md": passage, "b.md": passage, "c.md": strings.Replace(passage, "frozen", "muddy", 1)})
	page := openReport(t)
	page.expect(".drifted-copy figcaption", "c.md:1–2", "a.md:1–2")
	page.expect(".drifted-copy mark", "muddy", "frozen")
	page.expect(".spot", "muddy")
}

// BenchmarkPageOpen times the report of Python's manual from navigation to the first painted frame.
func BenchmarkPageOpen(b *testing.B) {
	home, err := os.UserHomeDir()
	must(b, err)
	b.Chdir(filepath.Join(cmp.Or(os.Getenv("REFRAIN_CORPORA"), filepath.Join(home, ".cache", "refrain-corpora")), "python"))
	page := openReport(b)
	for b.Loop() {
		page.do(chromedp.Navigate("about:blank"), chromedp.Navigate(page.url))
		_, err := chromedp.Run(page.ctx, chromedp.Evaluate[bool](
			`new Promise(done => requestAnimationFrame(() => setTimeout(done, 0, true)))`, chromedp.EvalAwaitPromise))
		must(b, err)
	}
	page.filter("library/os.rst")
	page.expect("#map .name", "library/os.rst")
	if shown := page.texts("#shown")[0]; strings.HasPrefix(shown, "0 ") {
		b.Errorf("the filter left %s", shown)
	}
}
