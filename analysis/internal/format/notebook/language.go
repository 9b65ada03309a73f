package notebook

import (
	"cmp"
	"path"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/quoted"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

var languageNames = strings.NewReplacer("c++", "cpp", "#", "sharp", "ipython", "python", "pyspark", "python")

// languageID returns the language of a notebook's code. Its metadata may stand first or last.
func languageID(content string) string {
	name := cmp.Or(field(content, "kernelspec", "language"), field(content, "language_info", "name"), "python")
	return strings.TrimRight(languageNames.Replace(strings.ToLower(name)), " .0123456789")
}

// field returns a string that is a member of the first object of some name, or "".
func field(content, object, member string) string {
	at := strings.Index(content, object+`"`) // within a string, the quote would be escaped
	if at < 1 {
		return ""
	}
	_, i, ok := quoted.Member(content, at-1)
	if !ok || ascii.At(content, i) != '{' {
		return ""
	}
	for i++; ; {
		name, value, ok := quoted.Member(content, i)
		if !ok {
			return ""
		}
		if name == member {
			return quoted.Inside(content, value)
		}
		i = quoted.ValueEnd(content, value)
	}
}

// pythonMagics are the magics of a whole cell whose body is still Python.
var pythonMagics = wordlist.Set("time timeit capture prun debug memit cython python python3")

// takeMagic blanks the line that names the language of a cell, such as "%%bash" or "%%writefile a.c", and returns that.
func takeMagic(cell *scan.Excerpt) (label string) {
	text := cell.String()
	start := strings.Index(text, "%%")
	line, _, _ := strings.Cut(text[start:], "\n")
	cell.Blank(start, start+len(line))
	if ascii.HasAnyPrefix(line, "%%writefile ", "%%file ") {
		return path.Ext(line)
	}
	return strings.TrimPrefix(line[len("%%"):], "script ")
}

// dropMagics blanks the lines of a cell that IPython or the shell takes: "%load_ext x", "!pip install x".
// Like imports, they are the same in many notebooks. It returns false if the cell is in another language.
func dropMagics(cell *scan.Excerpt) (isPython bool) {
	text, start := cell.String(), 0
	if first, ok := strings.CutPrefix(strings.TrimLeft(text, " \t\n"), "%%"); ok {
		first, _, _ = strings.Cut(first, "\n")
		name, _, _ := strings.Cut(first, " ")
		if !pythonMagics[name] && !strings.HasSuffix(strings.TrimSpace(first), ".py") { // %%writefile a.py
			return false
		}
	}
	for line := range strings.Lines(text) {
		code := strings.TrimSpace(line)
		if command := strings.TrimLeft(code, "%!"); command != code && ascii.IsLetter(ascii.At(command, 0)) {
			cell.Blank(start, start+len(strings.TrimSuffix(line, "\n")))
		}
		start += len(line)
	}
	return true
}
