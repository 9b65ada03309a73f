package language

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// maxHead is how many bytes at the start of a text may declare its language.
const maxHead = 8 << 10

// A declaration is a line that holds the needle and matches the pattern, whose group names the language.
type declaration struct {
	needle  string
	pattern *regexp.Regexp
	parse   func(string) Set
	// inFrontMatter keeps an example further down from being taken for it.
	inFrontMatter bool
}

var declarations = sync.OnceValue(func() []declaration {
	const tag = `["']?([a-z]{2,3}(?:[-_][a-z0-9]+)*)\b`
	const root = `<(?:html|book|article|chapter|section|topic|concept|task|page)\b`
	re := func(pattern string) *regexp.Regexp { return regexp.MustCompile("(?i)" + pattern) }
	return []declaration{
		{"lang", re(`^lang(?:uage)? *[:=] *` + tag), Tagged, true},
		{"locale", re(`^locale *[:=] *` + tag), Tagged, true},
		{"lang=", re(root + `[^>]*[ :]lang=` + tag), Tagged, false},
		// AsciiDoc, reStructuredText
		{":lang", re(`^:lang(?:uage)?: *` + tag), Tagged, false},
		// Org
		{"#+", re(`^#\+language: *` + tag), Tagged, false},
		// gettext, WebVTT
		{"Language:", re(`^"?language: *` + tag + `(?:@\w+)?(?:\\n"|$)`), Tagged, false},
		// Typst
		{"lang:", re(`^(?:\s*#?set text\(.*|\s+)\blang: *"` + tag), Tagged, false},
		// LaTeX
		{"{babel}", re(`^\s*\\usepackage *\[(.*)\] *\{babel\}`), ofOptions, false},
		{"language", re(`^\s*\\set(?:main|default)language(?:\[.*\])?\{(.*?)\}`), ofOptions, false},
		{`\documentclass`, re(`^\s*\\documentclass *\[(.*)\]`), ofOptions, false},
	}
})

// declared returns the language that a text says it is in, or none.
func declared(text string) Set {
	head := strings.TrimPrefix(text[:min(len(text), maxHead)], "\uFEFF")
	for _, d := range declarations() {
		within := head
		if d.inFrontMatter {
			within = frontMatter(head)
		}
		if !strings.Contains(within, d.needle) {
			continue
		}
		for line := range strings.SplitSeq(within, "\n") {
			if !strings.Contains(line, d.needle) {
				continue
			}
			if m := d.pattern.FindStringSubmatch(line); m != nil && d.parse(m[1]) != 0 {
				return d.parse(m[1])
			}
		}
	}
	return 0
}

func frontMatter(text string) string {
	if !strings.HasPrefix(text, "---") && !strings.HasPrefix(text, "+++") {
		return ""
	}
	matter, _, _ := strings.Cut(text[3:], "\n"+text[:3])
	return matter
}

// ofOptions returns the main language among a LaTeX package's options, which is the last unless one says so.
func ofOptions(options string) (l Set) {
	for option := range strings.SplitSeq(strings.ToLower(options), ",") {
		name, main := strings.CutPrefix(strings.TrimSpace(option), "main=")
		if named := languages().names[name]; main {
			return named
		} else if named != 0 {
			l = named
		}
	}
	return l
}

// locale matches a name that is a locale, or ends in one: nl, pt_BR, README.de, guide-sv.
var locale = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?:^|[-_.])([a-z]{2})[-_](?:[A-Z]{2}|br|pt|us|gb|no)$|(?:^|[-_.])([a-zA-Z]{2})$`)
})

// ofPath returns the language that a file's name, or else the nearest folder's, stands for.
func ofPath(path string) Set {
	names := strings.Split(filepath.ToSlash(strings.TrimSuffix(path, filepath.Ext(path))), "/")
	for _, name := range slices.Backward(names) {
		if m := locale().FindStringSubmatch(name); m != nil {
			if l := languages().tags[strings.ToLower(m[1]+m[2])]; l != 0 {
				return l
			}
		}
	}
	return 0
}
