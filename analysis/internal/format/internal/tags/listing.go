package tags

import (
	"regexp"
	"strings"

	"golang.org/x/net/html"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var (
	listingElements = wordlist.Set("pre programlisting codeblock")
	// labelPattern finds `class="language-c"` and `data-lang="c"`, and the like of Pandoc, DocBook and DITA.
	labelPattern = regexp.MustCompile(
		`(?:[\s"'=]lang(?:uage)?-|[\s-]lang(?:uage)?=["']?|sourceCode +|brush: *)([\w+#-]+)`)
)

// listing reads the element text[start:end], which t opens, if it is code and names its language.
func listing(s *scan.Scanner, t Tag, start, end int) {
	if !s.ReadsCodeBlocks() || !listingElements[t.Name] {
		return
	}
	head := t.End
	if i := s.SkipSpace(head, end); s.At(i) == '<' {
		if inner, ok := At(s, i, end); ok && inner.Name == "code" {
			head = inner.End
		}
	}
	for _, label := range labelPattern.FindAllStringSubmatch(s.Text[start:head], -1) {
		if language := s.Language(label[1]); language != 0 {
			s.EmbedCode(language, shownText(s, head, end, quoteDepth(s, start)))
			return
		}
	}
}

// quoteDepth returns in how many of Markdown's quotations the tag at i stands, if it starts its block.
func quoteDepth(s *scan.Scanner, i int) int {
	if s.Traits().Tags || !s.OpensItem(i) {
		return 0
	}
	return strings.Count(s.Text[s.Start:i], ">")
}

// shownText returns text[i:end] without its tags, and without so many quote marks before each line.
func shownText(s *scan.Scanner, i, end, quotes int) *scan.Excerpt {
	var e scan.Excerpt
	for i < end {
		next := end
		if n := strings.IndexAny(s.Text[i+1:end], "<&\n"); n >= 0 {
			next = i + 1 + n
		}
		switch s.Text[i] {
		case '<':
			if t, ok := At(s, i, end); ok {
				if t.Name == "br" {
					e.Put(i, t.End, "\n")
				}
				i, next = t.End, t.End
			}
		case '&':
			if n := strings.IndexByte(s.Text[i:min(next, i+maxEntity)], ';') + 1; n > 0 {
				if shown := html.UnescapeString(s.Text[i : i+n]); len([]rune(shown)) == 1 {
					e.Put(i, i+n, shown)
					i += n
				}
			}
		case '\n':
			e.Copy(s.Text, i, i+1)
			i = min(pastQuotes(s, i+1, quotes), next)
		}
		e.Copy(s.Text, i, next)
		i = next
	}
	return &e
}

func pastQuotes(s *scan.Scanner, i, quotes int) int {
	for ; quotes > 0 && s.At(s.SkipBlanks(i)) == '>'; quotes-- {
		if i = s.SkipBlanks(i) + 1; ascii.IsBlank(s.At(i)) {
			i++
		}
	}
	return i
}
