package token

// codeState is what the code lexer hands from one step to the next. It must stay comparable and hold no offsets.
type codeState struct{}

// codeLanguage returns the language of a file with this name, or else of an editor's languageID.
// Detect passes only one of the two.
func codeLanguage(_, _, _ string) (language uint8, ok bool) { return 0, false }

// codeName returns the name of a language.
func codeName(uint8) string { return "code" }

// codeComment returns what to write before and after the text of a comment, spaces included.
func codeComment(uint8) (before, after string) { return "", "" }

// machineMade reports whether a file of any format is generated, minified, vendored or a lock file.
func machineMade(_, _ string) bool { return false }

// codeStep is the step function of all languages.
func (s *scanner) codeStep(pos int) int { return s.line(pos).next }
