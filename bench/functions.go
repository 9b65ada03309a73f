package main

import (
	"hash/crc32"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A language says where to find real functions, and how to read them without refrain's help.
type language struct {
	name, corpus, extension string
	header                  *regexp.Regexp // a function's first line
	tokens                  *regexp.Regexp
	reserved                string
	before, after           string // what makes a file of a function
}

const (
	cComments = `//[^\n]*|/\*(?s:.*?)\*/|`
	anyToken  = `"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\d[\w.]*|[\pL_$][\pL\d_$]*|` +
		`[=!]==|[-=!<>+*/%&|^:]=|\.\.\.|&&|\|\||\+\+|--|::|<<|[-=]>|\S`
)

var languages = []language{
	{
		name: "Go", corpus: "gosrc", extension: ".go", header: regexp.MustCompile(`^func .*\{$`),
		tokens: regexp.MustCompile(cComments + "`[^`]*`|" + anyToken), before: "package p\n\n",
		reserved: "break case chan const continue default defer else fallthrough for func go goto if interface map " +
			"range return select struct switch type var nil true false _",
	},
	{
		name: "Python", corpus: "code/python", extension: ".py", header: regexp.MustCompile(`^ *(async )?def .*:$`),
		tokens: regexp.MustCompile(`#[^\n]*|"""(?s:.*?)"""|'''(?s:.*?)'''|` + anyToken),
		reserved: "and as assert async await break class continue def del elif else except finally for from global if " +
			"import in is lambda nonlocal not or pass raise return try while with yield None True False f r b rb br",
	},
	{
		name: "JavaScript", corpus: "code/javascript", extension: ".js",
		header: regexp.MustCompile(`^\s*(async )?function\*? \w+\(.*\{$`),
		tokens: regexp.MustCompile(cComments + "`[^`]*`|" + `/[^ /=\n](?:\\.|[^/\\\n])*/[gimsuy]*|` + anyToken),
		reserved: "async await break case catch class const continue default delete do else extends finally for " +
			"function if in instanceof let new null of return static super switch this throw try typeof var void " +
			"while yield true false",
	},
	{
		name: "Java", corpus: "code/java", extension: ".java",
		header: regexp.MustCompile(`^    (public|private|protected|static) [^=]* \w+\(.*\{$`),
		tokens: regexp.MustCompile(cComments + anyToken), before: "class C {\n", after: "}\n",
		reserved: "abstract assert boolean break byte case catch char class continue default do double else extends " +
			"final finally float for if instanceof int long new null private protected public return short static " +
			"super switch synchronized this throw throws try void while true false",
	},
}

// A function is some lines of code, without comments or blank lines.
type function struct {
	*language
	lines []string
}

func (f function) text() string { return strings.Join(f.lines, "\n") + "\n" }

func (f function) isOverMinimum() bool {
	const minTokens, minLines = 50, 5
	return len(f.lines) >= minLines && len(f.tokens.FindAllStringIndex(f.text(), minTokens)) == minTokens
}

func indentOf(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }

// sample draws n functions, a few from each file. An even seed reads one half of the files, and an odd one the other.
func (b *bench) sample(l *language, n int, random *rand.Rand) (all []function) {
	const perFile = 4
	root := b.corpus(l.corpus)
	names := slices.DeleteFunc(filesIn(root), func(name string) bool {
		return filepath.Ext(name) != l.extension || strings.Contains(name, "test") ||
			uint64(crc32.ChecksumIEEE([]byte(name)))%2 != b.seed%2
	})
	for _, i := range random.Perm(len(names)) {
		text := read(filepath.Join(root, names[i]))
		if len(text) > 100_000 || strings.Contains(text, "DO NOT EDIT") {
			continue
		}
		found := l.functionsIn(text)
		for _, j := range random.Perm(len(found))[:min(perFile, len(found))] {
			if all = append(all, found[j]); len(all) == n {
				return all
			}
		}
	}
	return all
}

func (l *language) functionsIn(text string) (all []function) {
	text = l.tokens.ReplaceAllStringFunc(text, func(token string) string {
		for _, mark := range []string{"/*", `"""`, "'''"} {
			if strings.HasPrefix(token, mark) {
				return ""
			}
		}
		if token[0] == '#' || strings.HasPrefix(token, "//") {
			return ""
		}
		return strings.ReplaceAll(token, "\n", " ")
	})
	var lines []string
	for line := range strings.Lines(text) {
		if line = strings.TrimRight(line, " \t\r\n"); line != "" {
			lines = append(lines, line)
		}
	}
	for start, line := range lines {
		if !l.header.MatchString(line) {
			continue
		}
		indent, end := indentOf(line), start+1
		for end < len(lines) && len(indentOf(lines[end])) > len(indent) {
			end++
		}
		if l.name != "Python" {
			if end == len(lines) || lines[end] != indent+"}" {
				continue
			}
			end++
		}
		f := function{language: l}
		for _, line := range lines[start:end] {
			f.lines = append(f.lines, strings.TrimPrefix(line, indent))
		}
		if f.isOverMinimum() {
			all = append(all, f)
		}
	}
	return all
}
