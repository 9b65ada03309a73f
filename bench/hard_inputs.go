package main

import (
	"bufio"
	"math"
	"math/bits"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// A hardInput is a generated file whose length follows a size.
type hardInput struct {
	name, extension string
	size            int
	asCode          bool // it is also tried with the extension of a programming language
	write           func(w *wordWriter, size int)
}

var hardInputs = []hardInput{
	{"one letter", ".txt", 1e6, false, repeating("a")},
	{"one word", ".txt", 1e6, true, twoWords(func(*wordWriter, int) int { return 0 })},
	{"Fibonacci word", ".txt", 1e6, true, twoWords(fibonacci)},
	{"Thue-Morse word", ".txt", 1e6, true, twoWords(thueMorse)},
	{"two words at random", ".txt", 1e6, true, twoWords(func(w *wordWriter, _ int) int { return w.random.IntN(2) })},
	{"Thue-Morse of sentences", ".txt", 1e5, false, thueMorseSentences},
	{"copies of a paragraph", ".txt", 1e4, true, paragraphs(0)},
	{"near copies", ".txt", 1e4, true, paragraphs(1)},
	{"ever longer prefixes", ".txt", 1e6, false, prefixes},
	{"one line of random words", ".txt", 30e6, false, randomLine},
	{"nested Markdown", ".md", 1e6, false, repeating("> ")},
	{"nested HTML", ".html", 1e6, false, repeating("<div>")},
}

// generate writes straight to the file, since this process's own peak memory counts toward its children's.
func (in hardInput) generate(path string, size int) {
	check(os.MkdirAll(filepath.Dir(path), 0o755))
	file := must(os.Create(path))
	w := &wordWriter{Writer: bufio.NewWriter(file), random: rand.New(rand.NewPCG(1, 2))}
	in.write(w, size)
	check(w.Flush())
	check(file.Close())
}

// A wordWriter wraps its lines.
type wordWriter struct {
	*bufio.Writer
	random *rand.Rand
	inLine int
}

func (w *wordWriter) words(words ...string) {
	const perLine = 12
	for _, word := range words {
		w.inLine = (w.inLine + 1) % perLine
		if w.WriteString(word); w.inLine == 0 {
			w.WriteByte('\n')
		} else {
			w.WriteByte(' ')
		}
	}
}

// vocabulary makes up so many words.
func (w *wordWriter) vocabulary(count int) []string {
	words := make([]string, count)
	for i := range words {
		words[i] = "w" + strconv.FormatInt(w.random.Int64N(36*36*36*36*36), 36)
	}
	return words
}

func repeating(unit string) func(*wordWriter, int) {
	return func(w *wordWriter, size int) {
		for range size {
			w.WriteString(unit)
		}
		w.WriteString(" end\n")
	}
}

func twoWords(letter func(w *wordWriter, i int) int) func(*wordWriter, int) {
	return func(w *wordWriter, size int) {
		for i := range size {
			w.words([]string{"alpha", "beta"}[letter(w, i)])
		}
	}
}

func thueMorse(_ *wordWriter, i int) int { return bits.OnesCount(uint(i)) % 2 }

// fibonacci follows a line of the golden slope through a grid.
func fibonacci(_ *wordWriter, i int) int {
	return 2 + int(float64(i+1)*math.Phi) - int(float64(i+2)*math.Phi)
}

func thueMorseSentences(w *wordWriter, size int) {
	sentences := [2][]string{w.vocabulary(10), w.vocabulary(10)}
	for i := range size {
		w.words(sentences[thueMorse(w, i)]...)
	}
}

// paragraphs writes copies of 60 words, in each of which so many are drawn again.
func paragraphs(changes int) func(*wordWriter, int) {
	return func(w *wordWriter, size int) {
		model, others := w.vocabulary(60), w.vocabulary(5000)
		for range size {
			words := slices.Clone(model)
			for range changes {
				words[w.random.IntN(len(words))] = others[w.random.IntN(len(others))]
			}
			for line := range slices.Chunk(words, 12) {
				w.WriteString("\n" + strings.Join(line, " "))
			}
			w.WriteString(".\n")
		}
	}
}

func prefixes(w *wordWriter, size int) {
	longest := int(math.Sqrt(2 * float64(size)))
	all := w.vocabulary(longest)
	for i := range longest {
		w.words(all[:i+1]...)
	}
}

func randomLine(w *wordWriter, size int) {
	words := w.vocabulary(50_000)
	for size > 0 {
		n, _ := w.WriteString(words[w.random.IntN(len(words))] + " ")
		size -= n
	}
}
