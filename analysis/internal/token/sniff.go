package token

import (
	"regexp"
	"strings"
)

// sniffLength bounds what Detect reads, since it runs on every keystroke.
const sniffLength = 16 << 10

// Signs that plain prose does not show by chance, by the byte that a line must hold to be worth the match.
var signs = []struct {
	kind   kind
	needle string
	line   *regexp.Regexp
}{
	{restKind, ".. ", regexp.MustCompile(`^\s*\.\. ([\w:-]+::( |$)|_[^:]+:( |$))`)},
	{restKind, ":`", regexp.MustCompile("(^|[ (]):[a-z:]+:`[^ `]")},
	{asciidocKind, "[", regexp.MustCompile(`^(\[\[[\w-]+\]\]|\[(verse|source|NOTE|horizontal)(,.*)?\]|(include|ifn?def|image)::\S*\[.*\])$`)},
	{asciidocKind, "link", regexp.MustCompile(`\blink[a-z]*:[^\s\[]+\[`)},
	{asciidocKind, "text/asciidoc", regexp.MustCompile(`^Content-[Tt]ype: text/asciidoc`)},
	{markdownKind, "](", regexp.MustCompile(`\[[^\]]+\]\((https?://|[\w./-]*(\.md|\.png|#))[^\s)]*\)`)},
}

// sniff returns the markup that a .txt file is written in, or plainKind.
func sniff(content string) kind {
	content = content[:min(len(content), sniffLength)]
	found, first := plainKind, len(content)
	for _, sign := range signs {
		for pos := 0; pos < first; {
			n := strings.Index(content[pos:first], sign.needle)
			if n < 0 {
				break
			}
			start := strings.LastIndexByte(content[:pos+n], '\n') + 1
			text, _, _ := strings.Cut(content[start:], "\n")
			if pos = start + len(text); sign.line.MatchString(text) {
				found, first = sign.kind, start
			}
		}
	}
	if found == plainKind && (isManualPage(content) || hasTerms(content) || strings.Count(content, "----\n$ ") >= 2) {
		return asciidocKind
	}
	return found
}

// isManualPage reports whether content starts with an underlined title such as "ls(1)".
func isManualPage(content string) bool {
	title, rest, _ := strings.Cut(content, "\n")
	return len(title) > 3 && title[len(title)-3] == '(' && isDigit(title[len(title)-2]) && strings.HasPrefix(rest, "===")
}

// hasTerms reports whether content has an AsciiDoc description list.
// In reStructuredText, a blank line would follow the colons.
func hasTerms(content string) bool {
	return strings.Count(content, "::\n\t")+strings.Count(content, "::\n ") >= 2
}

// isData reports whether the content of a file of unknown kind is JSON or FASTA.
func isData(content string) bool {
	content = strings.TrimPrefix(content[:min(len(content), 512)], byteOrderMark)
	if rest := strings.TrimLeft(content, "[ \t\n"); strings.HasPrefix(rest, "{") {
		return strings.HasPrefix(strings.TrimLeft(rest[1:], " \t\n"), `"`)
	}
	_, sequence, _ := strings.Cut(content, "\n")
	const leastSequence = 50
	return strings.HasPrefix(content, ">") && wordEnd(sequence, 0) >= leastSequence
}

// isCodeLike reports whether a file with an unknown extension has far more code marks or hexadecimal digits than any prose.
func isCodeLike(content string) bool {
	const least, sample = 1 << 10, 4 << 10
	if len(content) < least {
		return false
	}
	content = content[:min(len(content), sample)]
	hex := 0
	for i := range len(content) {
		if isDigit(content[i]) || content[i]|0x20-'a' < 6 {
			hex++
		}
	}
	return codeMarks(content)*10 > len(content) || hex*10 > len(content)*6
}

// hasStatements reports whether a third of the lines of a file with an unknown extension are
// comments, or end as statements do. A notice at the top can hide such a file from isCodeLike.
func hasStatements(content string) bool {
	const least = 10
	lines, statements := 0, 0
	for line := range strings.Lines(content[:min(len(content), headSize)]) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		lines++
		if last := line[len(line)-1]; last == '{' || last == '}' || last == ';' && codeMarks(line) > 0 || strings.HasPrefix(line, "//") {
			statements++
		}
	}
	return statements >= least && 3*statements >= lines
}

// namesakes has, for an extension that is shared, how the files of the other language start:
// MATLAB, Prolog, Coq, and Qt's translations.
var namesakes = map[string][]string{
	".m":  {"%", "function ", "classdef ", "## "},
	".pl": {"% ", "%%", "/*", ":- "},
	".v":  {"(** ", "(***", "Require ", "From "},
	".ts": {"<?xml", "<!DOCTYPE"},
}

// isNamesake reports whether a file is not in the language that its extension names. Its comments would be read as code.
func isNamesake(extension, content string) bool {
	head := strings.TrimPrefix(content[:min(len(content), 512)], byteOrderMark)
	return hasAnyPrefix(strings.TrimLeft(head, " \t\n"), namesakes[extension]...)
}
