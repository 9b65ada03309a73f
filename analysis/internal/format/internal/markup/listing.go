package markup

import "github.com/refrain-lsp/refrain/analysis/internal/scan"

// Listing reads text[start:end] as a code block, if it has a language.
func Listing(s *scan.Scanner, language scan.Language, start, end int) {
	if language != 0 && start < end {
		var e scan.Excerpt
		e.Copy(s.Text, start, end)
		s.EmbedCode(language, &e)
	}
}

// IndentedListing is Listing without the indentation that all lines share, which a string of several lines would hold.
// start is that of a line.
func IndentedListing(s *scan.Scanner, language scan.Language, start, end int) {
	if language == 0 {
		return
	}
	shared := end - start
	for l := s.Line(start); l.Body < end; l = s.Line(l.Next) {
		if !l.Blank() {
			shared = min(shared, l.Body-l.Start)
		}
	}
	var e scan.Excerpt
	for l := s.Line(start); l.Body < end; l = s.Line(l.Next) {
		e.Copy(s.Text, min(l.Start+shared, l.Body), min(l.Next, end))
	}
	s.EmbedCode(language, &e)
}
