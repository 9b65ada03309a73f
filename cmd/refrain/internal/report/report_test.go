package report

import (
	"path/filepath"
	"testing"
)

func TestSafe(t *testing.T) {
	for text, want := range map[string]string{
		"plain\ttext":        "plain\ttext",
		"é 😀 \ufffd":         "é 😀 \ufffd",
		"a\nb\r":             `a\nb\r`,
		"\x1b[2J\x7f":        `\x1b[2J\x7f`,
		"\u009b\u202e\u2066": `\u009b\u202e\u2066`,
		"caf\xe9":            `caf\xe9`,
	} {
		if got := Safe(text); got != want {
			t.Errorf("Safe(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestRelative(t *testing.T) {
	top := t.TempDir()
	paths := PathsFrom(filepath.Join(top, "docs"))
	for path, want := range map[string]string{
		filepath.Join(top, "docs", "api", "a.md"): "api/a.md",
		filepath.Join(top, "README.md"):           "../README.md",
		"-":                                       "-",
	} {
		if got := paths.Relative(path); got != want {
			t.Errorf("Relative(%q) = %q, want %q", path, got, want)
		}
	}
}

func TestShareRoundsToNeitherEnd(t *testing.T) {
	for repeated, want := range map[int]string{0: "0%", 1: "under 0.1%", 425: "4.3%", 9999: "over 99.9%", 10000: "100%"} {
		if got := (&Check{Repeated: repeated, Total: 10000}).Share(); got != want {
			t.Errorf("%d of 10000 is %q, want %q", repeated, got, want)
		}
	}
}

func TestNumber(t *testing.T) {
	for n, want := range map[int]string{0: "0", 999: "999", 1000: "1,000", 123456789: "123,456,789"} {
		if got := Number(n); got != want {
			t.Errorf("Number(%d) = %q, want %q", n, got, want)
		}
	}
}
