package doubled

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// meant reports whether a run of equal words is no mistake. word is their folded spelling.
func (s *site) meant(run []token.Span, word string) bool {
	a, b := run[0], run[1]
	switch {
	case strings.ContainsFunc(word, unicode.IsDigit), emphatic[word]:
		return true
	case utf8.RuneCountInString(word) == 1 && !strings.ContainsAny(word, "aiyà"): // a symbol
		return true
	case (len(word) == 1 || !functionWords[word]) && s.Traits.Unmarked && s.amidCode(a.Start(), run[len(run)-1].End()):
		return true
	case len(word) > 3 && ascii.Leading(word, word[0]) == len(word): // "ffff" in a dump
		return true
	case s.isQuoted(a.Start(), run[len(run)-1].End()), !functionWords[word] && s.onListedLines(a, b):
		return true
	case len(run) > 2:
		return insistent[word] ||
			len(word) > 1 && s.slice(b) == strings.ToUpper(word) && s.slice(b) != word // "NOTE NOTE NOTE"
	case s.isKeyword(a, b),
		(insistent[word] || stressed[word]) && s.slice(a) == s.slice(b) && s.slice(a) == strings.ToUpper(word):
		return true
	case word == "that":
		return !subjects[s.fieldAfter(b.End())] && s.slice(b) != "That"
	case word == "to":
		after := strings.TrimRight(s.fieldAfter(b.End()), ".,;")
		before := strings.Fields(s.Text[max(s.Start, a.Start()-nearby):a.Start()])
		n := len(before)
		return n > 1 && before[n-2] == "be" && strandsTo[before[n-1]] && after != "" && ascii.IsLower(after[0]) &&
			!subjects[after]
	case word == "long": // a type in C
		return s.fieldAfter(b.End()) != "as"
	case idioms[word] != nil && idioms[word][strings.TrimRight(s.fieldAfter(b.End()), ".,;")]:
		return true
	case mayRepeat[word], phrasal[word][strings.ToLower(s.fieldBefore(a.Start()))],
		phrasal[word] != nil && s.endsQuestion(a.Start()):
		return true
	case relatives[word] && strings.Contains(s.Text[max(s.Start, a.Start()-len(", gegenüber ")):a.Start()], ","):
		return true
	}
	return !functionWords[word] && s.namesSomething(a, b)
}

// isKeyword reports whether a has capitals that b lacks and that no start of a sentence explains:
// "AND and OR", "give plan A a try".
func (s *site) isKeyword(a, b token.Span) bool {
	first, second := s.slice(a), s.slice(b)
	if !ascii.IsUpper(first[0]) || !ascii.IsLower(second[0]) {
		return false
	}
	midLine := a.Start()-2 >= s.Start && s.Text[a.Start()-1] == ' ' && ascii.IsLower(s.Text[a.Start()-2])
	return len(first) > 1 && first == strings.ToUpper(first) || midLine && isPlainWord(s.fieldBefore(a.Start()))
}

// endsQuestion reports whether the words before i are a question that has left its
// preposition behind: "what state a port is", "which speed the fan should run".
func (s *site) endsQuestion(i int) bool {
	const longest = 8
	words := strings.Fields(s.Text[max(s.Start, i-maxContext):i])
	verb := len(words) - 1
	if verb > 0 && !auxiliaries[words[verb]] {
		verb--
	}
	if verb < 0 || !auxiliaries[words[verb]] {
		return false
	}
	// A subject must stand between the question word and the verb.
	for at := verb - 1; at >= max(0, len(words)-longest) && !layout.EndsClause(words[at]); at-- {
		if words[at] == "what" || words[at] == "which" {
			return verb-at > 2
		}
	}
	return false
}

// amidCode reports whether text[start:end] lies among more marks of code than a sentence has.
// Plain text does not say where its examples are.
func (s *site) amidCode(start, end int) bool {
	before := s.Text[max(s.Start, start-nearby):start]
	around := before[strings.LastIndexByte(before, '\n')+1:] + s.restOfLine(end)
	return strings.Contains(around, " = ") || layout.CodeMarks(around) >= 5
}

// namesSomething reports whether one of two equal words is a name, a term or an argument.
func (s *site) namesSomething(a, b token.Span) bool {
	before, after := s.fieldBefore(a.Start()), strings.TrimLeft(s.restOfLine(b.End()), " ")
	first, second := s.slice(a), s.slice(b)
	switch {
	case first != second && token.Fold(first) == token.Fold(second) && caseDiffers(first, second): // "the PID pid"
		return true
	case len(second) > 1 && strings.ToLower(second[1:]) != second[1:] && ascii.IsUpper(second[0]) &&
		!isPlainWord(before):
		return true // "(ARM ARM)"
	case ascii.IsUpper(second[0]) && after != "" && ascii.IsUpper(after[0]) && before != "": // "Dance Dance Revolution"
		return true
	case ascii.IsUpper(first[0]) && ascii.IsUpper(second[0]) && before != "" && ascii.IsUpper(before[0]) &&
		isPlainWord(before) && !functionWords[token.Fold(before)]:
		return true // "Antonio Diaz Diaz"
	case ascii.HasAnyPrefix(s.Text[b.End():], "\t", "     "): // a row of a table
		return true
	case s.Traits.StarredNames && s.isStarred(a) != s.isStarred(b): // a parameter: "the key *key*"
		return true
	case len(before) == 2 && before[0] == '-' && ascii.IsLetter(before[1]): // "mount -t proc proc"
		return true
	case before != "" && after != "" && ascii.IsDigit(before[len(before)-1]) && ascii.IsDigit(after[0]):
		return true // "1 root root 4096"
	case strings.Count(before, ".") == 3 && ascii.IsDigit(before[0]) && ascii.IsDigit(before[len(before)-1]):
		return true // "127.0.0.1 localhost localhost"
	case ascii.IsUpper(second[0]) && strings.HasPrefix(after, "<") && strings.Contains(after, "@"): // a person
		return true
	}
	return s.isTerm(a, b)
}

// onListedLines reports whether the line end between two words is no wrap, but parts two
// commands or rows: one of the words has a line to itself, below a short line or a row.
func (s *site) onListedLines(a, b token.Span) bool {
	const shortLine = 24
	if s.at(s.skipBlanks(a.End())) != '\n' {
		return false
	}
	before := s.Text[max(s.Start, a.Start()-maxContext):a.Start()]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	if head := strings.TrimLeft(before[lineStart:], " \t"); head != "" {
		return strings.Contains(head, "\t") && strings.TrimSpace(s.restOfLine(b.End())) == ""
	}
	above := before[:max(0, lineStart-1)]
	above = strings.TrimSpace(above[strings.LastIndexByte(above, '\n')+1:])
	listed := len(above) > 1 && len(above) < shortLine && !layout.EndsClause(above)
	return listed || lineStart > 0 && strings.TrimSpace(s.restOfLine(b.End())) == ""
}

// isQuoted reports whether text[start:end] is all of a quotation, and so only mentioned.
func (s *site) isQuoted(start, end int) bool {
	before, after := s.Text[s.Start:start], s.Text[end:]
	return strings.HasSuffix(before, `"`) && strings.HasPrefix(after, `"`) ||
		strings.HasSuffix(before, "“") && strings.HasPrefix(after, "”")
}

func (s *site) isStarred(word token.Span) bool {
	return word.Start() > s.Start && s.Text[word.Start()-1] == '*' && s.at(word.End()) == '*'
}

func isPlainWord(field string) bool {
	return field != "" && ascii.IsLetter(field[0]) && ascii.IsLower(field[len(field)-1])
}

// isTerm reports whether a stands alone in its line as a term, title or command, which b then takes up.
func (s *site) isTerm(a, b token.Span) bool {
	if s.at(s.skipBlanks(a.End())) != '\n' || a.Start()-s.Start > nearby {
		return false
	}
	if head := strings.TrimLeft(s.Text[s.Start:a.Start()], " \t"); head != "" {
		return layout.ItemMarker(head) == len(strings.TrimRight(head, " \t")) &&
			(ascii.IsUpper(s.Text[a.Start()]) || b.Start()-a.End()-1 > a.Start()-s.Start)
	}
	return ascii.IsLower(s.Text[a.Start()]) || s.Traits.Unmarked || b.Start()-a.End()-1 > a.Start()-s.Start ||
		strings.TrimSpace(s.restOfLine(b.End())) == ""
}

// caseDiffers reports whether two spellings differ by more than the capital that starts a sentence.
func caseDiffers(first, second string) bool {
	_, size := utf8.DecodeRuneInString(first)
	return strings.ToLower(second) != second || strings.ToLower(first[size:]) != first[size:]
}

// restOfLine returns the first few bytes from i on that lie in the same line.
func (s *site) restOfLine(i int) string {
	text, _, _ := strings.Cut(s.Text[i:min(i+nearby, len(s.Text))], "\n")
	return text
}

// fieldAfter returns the first short run of bytes without space from i on, if it is in this line or the next.
func (s *site) fieldAfter(i int) string {
	if i = s.skipBlanks(i); s.at(i) == '\n' {
		i = s.skipBlanks(min(i+1, len(s.Text)))
	}
	field, _, _ := strings.Cut(s.restOfLine(i), " ")
	return field
}

// fieldBefore returns the last short run of bytes without space before i.
func (s *site) fieldBefore(i int) string {
	text := strings.TrimRight(s.Text[max(s.Start, i-nearby):i], " \t\n")
	return text[strings.LastIndexAny(text, " \t\n")+1:]
}
