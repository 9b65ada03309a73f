package token

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// The lists serve English, French, Spanish and German at once. No word in them
// is a likely slip in another of the four, so a text's language need not be known.
var (
	// rightful words may stand twice: "had had", "nous nous levons", "hacer hacer", "dass sie sie kennt".
	rightful = setOf(`had her thousand etc
		nous vous en faire
		hacer como vino
		sie ihr essen`)
	// emphatic words may stand any number of times.
	emphatic = setOf(`very really much many yes yea nay oh ah ha ho hee hey bye blah bla tut knock tsk hush cough chop foo yada
		bora walla pago baden cha duran wagga lapu sirhan boutros
		très oui
		muy sí ja poco casi
		sehr nein ganz`)
	// These are emphatic three times over, but twice are more often a slip.
	insistent = setOf("no so never far please non la na")
	// These are emphatic twice as well, if written in capitals. So are the insistent words.
	stressed = setOf("always ever too way extremely super nunca jamais nie mai")
	// "that that" is right where the second points at something, which it cannot do before these.
	subjects = setOf("the a an it its i you your he she we our they their there this these those if when all any each no are were have")
	// A German relative pronoun may meet its article: "die Frau, die die Katze hält".
	relatives = setOf("der die das den dem")
	// A particle may meet the same preposition, and an object the same subject: "filled in in the form", "I told you you can".
	phrasal = map[string]map[string]bool{
		"at":  setOf("is are was were"),
		"in":  setOf("built check checked came come comes compiled fill filled linked log logged logging opt opted passed plug plugged sign signed went"),
		"on":  setOf("carry early going later log logged so switched turned"),
		"you": setOf("assure promise promised remind reminds tell telling tells told warn warns"),
	}
	// A passive verb may keep its "to" before that of an infinitive: "can be written to to reset it".
	strandsTo = setOf("adhered attached connected linked listened pointed referred responded subscribed talked written")
	// A preposition that ends its clause may meet an idiom: "look at at least one".
	idioms      = map[string]map[string]bool{"at": setOf("least most all once"), "in": setOf("order turn general")}
	auxiliaries = setOf("is are was were can could may might must shall should will would")
	// Function words name nothing, so what excuses a repeated name does not excuse them.
	functionWords = setOf(`a an and are as at be but by can do for from has have if in is it its may not of on or the then there
		these they this to was we were when which will with you
		le les un une des de du et est que qui dans pour pas
		el los las y del por con se
		der die das und ist nicht ein eine zu mit`)
)

// meant reports whether a run of equal words is no slip. word is their folded spelling.
func (s *scanner) meant(run []span, word string) bool {
	a, b := run[0], run[1]
	switch {
	case strings.ContainsFunc(word, unicode.IsDigit), emphatic[word]:
		return true
	case utf8.RuneCountInString(word) == 1 && !strings.ContainsAny(word, "aiyà"): // a symbol
		return true
	case (len(word) == 1 || !functionWords[word]) && s.format.kind == plainKind && s.amidCode(a.start(), run[len(run)-1].end()):
		return true
	case len(word) > 3 && leading(word, word[0]) == len(word): // "ffff" in a dump
		return true
	case s.isQuoted(a.start(), run[len(run)-1].end()), !functionWords[word] && s.onListedLines(a, b):
		return true
	case len(run) > 2:
		return insistent[word] || len(word) > 1 && s.slice(b) == strings.ToUpper(word) && s.slice(b) != word // "NOTE NOTE NOTE"
	case s.isKeyword(a, b), (insistent[word] || stressed[word]) && s.slice(a) == s.slice(b) && s.slice(a) == strings.ToUpper(word):
		return true
	case word == "that":
		return !subjects[s.fieldAfter(b.end())] && s.slice(b) != "That"
	case word == "to":
		after := strings.TrimRight(s.fieldAfter(b.end()), ".,;")
		before := strings.Fields(s.text[max(s.start, a.start()-maxLabel):a.start()])
		n := len(before)
		return n > 1 && before[n-2] == "be" && strandsTo[before[n-1]] && after != "" && isLower(after[0]) && !subjects[after]
	case word == "long": // a type in C
		return s.fieldAfter(b.end()) != "as"
	case idioms[word] != nil && idioms[word][strings.TrimRight(s.fieldAfter(b.end()), ".,;")]:
		return true
	case rightful[word], phrasal[word][strings.ToLower(s.fieldBefore(a.start()))], phrasal[word] != nil && s.endsQuestion(a.start()):
		return true
	case relatives[word] && strings.Contains(s.text[max(s.start, a.start()-len(", gegenüber ")):a.start()], ","):
		return true
	}
	return !functionWords[word] && s.namesSomething(a, b)
}

// isKeyword reports whether a has capitals that b lacks and that no start of a sentence explains:
// "AND and OR", "give plan A a try".
func (s *scanner) isKeyword(a, b span) bool {
	first, second := s.slice(a), s.slice(b)
	if !isUpper(first[0]) || !isLower(second[0]) {
		return false
	}
	midLine := a.start()-2 >= s.start && s.text[a.start()-1] == ' ' && isLower(s.text[a.start()-2])
	return len(first) > 1 && first == strings.ToUpper(first) || midLine && isPlainWord(s.fieldBefore(a.start()))
}

// endsQuestion reports whether the words before i are a question that has left its
// preposition behind: "what state a port is", "which speed the fan should run".
func (s *scanner) endsQuestion(i int) bool {
	const longest = 8
	words := strings.Fields(s.text[max(s.start, i-maxContext):i])
	verb := len(words) - 1
	if verb > 0 && !auxiliaries[words[verb]] {
		verb--
	}
	if verb < 0 || !auxiliaries[words[verb]] {
		return false
	}
	// A subject must stand between the question word and the verb.
	for at := verb - 1; at >= max(0, len(words)-longest) && !endsClause(words[at]); at-- {
		if words[at] == "what" || words[at] == "which" {
			return verb-at > 2
		}
	}
	return false
}

// amidCode reports whether text[start:end] lies among more marks of code than a sentence has.
// Plain text does not say where its examples are.
func (s *scanner) amidCode(start, end int) bool {
	before := s.text[max(s.start, start-maxLabel):start]
	around := before[strings.LastIndexByte(before, '\n')+1:] + s.restOfLine(end)
	return strings.Contains(around, " = ") || codeMarks(around) >= 5
}

// namesSomething reports whether one of two equal words is a name, a term or an argument.
func (s *scanner) namesSomething(a, b span) bool {
	before, after := s.fieldBefore(a.start()), strings.TrimLeft(s.restOfLine(b.end()), " ")
	first, second := s.slice(a), s.slice(b)
	switch {
	case first != second && Fold(first) == Fold(second) && caseDiffers(first, second): // "the PID pid"
		return true
	case len(second) > 1 && strings.ToLower(second[1:]) != second[1:] && isUpper(second[0]) && !isPlainWord(before): // "(ARM ARM)"
		return true
	case isUpper(second[0]) && after != "" && isUpper(after[0]) && before != "": // "Dance Dance Revolution"
		return true
	case isUpper(first[0]) && isUpper(second[0]) && before != "" && isUpper(before[0]) && isPlainWord(before) && !functionWords[Fold(before)]: // "Antonio Diaz Diaz"
		return true
	case hasAnyPrefix(s.text[b.end():], "\t", "     "): // a row of a table
		return true
	case s.format.kind == restKind && s.isStarred(a) != s.isStarred(b): // a parameter: "the key *key*"
		return true
	case len(before) == 2 && before[0] == '-' && isLetter(before[1]): // "mount -t proc proc"
		return true
	case before != "" && after != "" && isDigit(before[len(before)-1]) && isDigit(after[0]): // "1 root root 4096"
		return true
	case strings.Count(before, ".") == 3 && isDigit(before[0]) && isDigit(before[len(before)-1]): // "127.0.0.1 localhost localhost"
		return true
	case isUpper(second[0]) && strings.HasPrefix(after, "<") && strings.Contains(after, "@"): // a person
		return true
	}
	return s.isTerm(a, b)
}

// onListedLines reports whether the line end between two words is no wrap, but parts two
// commands or rows: one of the words has a line to itself, below a short line or a row.
func (s *scanner) onListedLines(a, b span) bool {
	const shortLine = 24
	if s.at(s.skipBlanks(a.end())) != '\n' {
		return false
	}
	before := s.text[max(s.start, a.start()-maxContext):a.start()]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	if head := strings.TrimLeft(before[lineStart:], " \t"); head != "" {
		return strings.Contains(head, "\t") && strings.TrimSpace(s.restOfLine(b.end())) == ""
	}
	above := before[:max(0, lineStart-1)]
	above = strings.TrimSpace(above[strings.LastIndexByte(above, '\n')+1:])
	listed := len(above) > 1 && len(above) < shortLine && !endsClause(above)
	return listed || lineStart > 0 && strings.TrimSpace(s.restOfLine(b.end())) == ""
}

// isQuoted reports whether text[start:end] is all of a quotation, and so only mentioned.
func (s *scanner) isQuoted(start, end int) bool {
	before, after := s.text[s.start:start], s.text[end:]
	return strings.HasSuffix(before, `"`) && strings.HasPrefix(after, `"`) || strings.HasSuffix(before, "“") && strings.HasPrefix(after, "”")
}

func (s *scanner) isStarred(word span) bool {
	return word.start() > s.start && s.text[word.start()-1] == '*' && s.at(word.end()) == '*'
}

func isPlainWord(field string) bool {
	return field != "" && isLetter(field[0]) && isLower(field[len(field)-1])
}

// isTerm reports whether a stands alone in its line as a term, title or command, which b then takes up.
func (s *scanner) isTerm(a, b span) bool {
	if s.at(s.skipBlanks(a.end())) != '\n' || a.start()-s.start > maxLabel {
		return false
	}
	if head := strings.TrimLeft(s.text[s.start:a.start()], " \t"); head != "" {
		return itemMarker(head) == len(strings.TrimRight(head, " \t")) && (isUpper(s.text[a.start()]) || b.start()-a.end()-1 > a.start()-s.start)
	}
	return isLower(s.text[a.start()]) || s.format.kind == plainKind || b.start()-a.end()-1 > a.start()-s.start ||
		strings.TrimSpace(s.restOfLine(b.end())) == ""
}

// caseDiffers reports whether two spellings differ by more than the capital that starts a sentence.
func caseDiffers(first, second string) bool {
	_, size := utf8.DecodeRuneInString(first)
	return strings.ToLower(second) != second || strings.ToLower(first[size:]) != first[size:]
}

// restOfLine returns the first few bytes from i on that lie in the same line.
func (s *scanner) restOfLine(i int) string {
	text, _, _ := strings.Cut(s.text[i:min(i+maxLabel, len(s.text))], "\n")
	return text
}

// fieldAfter returns the first short run of bytes without space from i on, if it is in this line or the next.
func (s *scanner) fieldAfter(i int) string {
	if i = s.skipBlanks(i); s.at(i) == '\n' {
		i = s.skipBlanks(min(i+1, len(s.text)))
	}
	field, _, _ := strings.Cut(s.restOfLine(i), " ")
	return field
}

// fieldBefore returns the last short run of bytes without space before i.
func (s *scanner) fieldBefore(i int) string {
	text := strings.TrimRight(s.text[max(s.start, i-maxLabel):i], " \t\n")
	return text[strings.LastIndexAny(text, " \t\n")+1:]
}
