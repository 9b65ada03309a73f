package doubled

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/language"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// isNoWord reports whether a folded word is a number, a piece of a dump such as "ffff", or noise.
func isNoWord(word string) bool {
	return strings.ContainsFunc(word, unicode.IsDigit) || len(word) > 3 && ascii.Leading(word, word[0]) == len(word) ||
		doubledEverywhere[word]
}

// meant reports whether a run of equal words is no mistake, for a reason other than grammar.
func (s *site) meant(run []token.Span) bool {
	a, b, word := run[0], run[1], s.Folded
	start, end := a.Start(), run[len(run)-1].End()
	switch {
	case utf8.RuneCountInString(word) == 1 && !s.function && !strings.ContainsAny(word, "aiyà"): // a symbol
		return true
	case (len(word) == 1 || !s.function) && s.Traits.Unmarked && s.amidCode(start, end):
		return true
	case s.isQuoted(start, end), !s.function && s.onListedLines(a, b):
		return true
	case len(run) > 2:
		return len(word) > 1 && s.slice(b) == strings.ToUpper(word) && s.slice(b) != word // "NOTE NOTE NOTE"
	}
	return s.isKeyword(a, b) || s.startsName(a, b) || s.isPerson(b) || !s.function && s.namesSomething(a, b)
}

// isKeyword reports whether a has capitals that b lacks and that no start of a sentence explains:
// "AND and OR", "give plan A a try".
func (s *site) isKeyword(a, b token.Span) bool {
	first, second := s.slice(a), s.slice(b)
	if !isCapitalised(first) || isCapitalised(second) {
		return false
	}
	if !s.english && s.Comment == 0 && !s.startsSentence() {
		return true
	}
	midLine := a.Start()-2 >= s.Start && s.Text[a.Start()-1] == ' ' && ascii.IsLower(s.Text[a.Start()-2])
	return len(first) > 1 && first == strings.ToUpper(first) || midLine && isPlainWord(s.fieldBefore(a.Start()))
}

// startsName reports whether b has capitals that a lacks: "and AND", "van Van Dale". English says "the The" by mistake.
func (s *site) startsName(a, b token.Span) bool {
	first, second := s.slice(a), s.slice(b)
	return !isCapitalised(first) && isCapitalised(second) &&
		(!s.english || len(second) > 1 && isAcronym(second) && !articles[s.Folded])
}

// isPerson reports whether a word is a name before an email address.
func (s *site) isPerson(word token.Span) bool {
	after := strings.TrimLeft(s.restOfLine(word.End()), " ")
	return isCapitalised(s.slice(word)) && strings.HasPrefix(after, "<") && strings.Contains(after, "@")
}

// startsSentence reports whether a run in prose does.
func (s *site) startsSentence() bool {
	return s.Comment == 0 && s.Flags[s.First]&token.SentenceStart != 0
}

// followsName reports whether a run in prose comes straight after a capital that no start of a sentence explains.
func (s *site) followsName() bool {
	return s.Comment == 0 && s.First > 0 && s.Flags[s.First]&token.Joined != 0 &&
		s.Flags[s.First-1]&token.SentenceStart == 0 && isCapitalised(s.slice(s.Spans[s.First-1]))
}

func isCapitalised(word string) bool {
	initial, _ := utf8.DecodeRuneInString(word)
	return unicode.IsUpper(initial)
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
		(!isPlainWord(before) || articles[strings.ToLower(before)] && isAcronym(second) && !everydayAcronyms[second]):
		return true // "the ARM ARM" is ARM's Architecture Reference Manual
	case !s.english && isCapitalised(second) && isAcronym(second): // a placeholder, and then what it does
		return true
	case !s.english && s.startsSentence() && isCapitalised(second): // the next word may be a German noun
	case !s.english && isCapitalised(second) && s.followsName(): // "Eulalio Barbero Barbero"
		return true
	case ascii.IsUpper(second[0]) && after != "" && ascii.IsUpper(after[0]) && before != "": // "Dance Dance Revolution"
		return true
	case ascii.IsUpper(first[0]) && ascii.IsUpper(second[0]) && before != "" && ascii.IsUpper(before[0]) &&
		isPlainWord(before) && !language.IsFunctionWord(token.Fold(before), s.language):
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
	const marks = "\"'`“”„‘’‚«»‹›"
	const padding = " \u00A0\u202F" // French sets its marks off
	before, after := s.Text[s.Start:start], s.Text[end:]
	if opened := strings.TrimRight(before, padding); strings.HasSuffix(opened, "«") {
		before, after = opened, strings.TrimLeft(after, padding)
	}
	opening, _ := utf8.DecodeLastRuneInString(before)
	closing, _ := utf8.DecodeRuneInString(after)
	return strings.ContainsRune(marks, opening) && strings.ContainsRune(marks, closing)
}

func (s *site) isStarred(word token.Span) bool {
	return word.Start() > s.Start && s.Text[word.Start()-1] == '*' && s.at(word.End()) == '*'
}

func isAcronym(word string) bool { return word == strings.ToUpper(word) }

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

// fieldBefore returns the last short run of bytes without space before i.
func (s *site) fieldBefore(i int) string {
	text := strings.TrimRight(s.Text[max(s.Start, i-nearby):i], " \t\n")
	return text[strings.LastIndexAny(text, " \t\n")+1:]
}
