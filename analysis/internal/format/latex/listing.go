package latex

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/markup"
)

// languageOption finds "language=C", and "language={[ANSI]C}".
var languageOption = regexp.MustCompile(`\blanguage\s*=\s*\{?(?:\[[^\]]*\])?([\w+#]*)`)

// listing reads text[start:end], the arguments and body of an environment, if it is code and has a language.
func (s reader) listing(name string, start, end int) {
	if name != "lstlisting" && name != "minted" || start >= end {
		return
	}
	options := s.skipArguments(start, end, 0)
	body, language := options, s.State.Dialect
	if name == "minted" {
		options = s.SkipSpace(options, end)
		body = s.skipArguments(options, end, 1)
		language = s.Language(s.Text[options:body])
	} else if named := languageOption.FindStringSubmatch(s.Text[start:options]); named != nil {
		language = s.Language(named[1])
	}
	markup.Listing(s.Scanner, language, body, end)
}

// readDefaults takes note of the last language that an \lstset in text names.
func (s reader) readDefaults(text string) {
	if !s.ReadsCodeBlocks() {
		return
	}
	for _, rest := range strings.Split(text, `\lstset`)[1:] {
		if !strings.HasPrefix(rest, "{") {
			continue
		}
		if named := languageOption.FindStringSubmatch(rest[:max(0, markup.NestedEnd(rest, 0))]); named != nil {
			s.State.Dialect = s.Language(named[1])
		}
	}
}
