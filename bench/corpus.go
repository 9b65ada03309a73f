package main

import (
	"cmp"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// apiFile is the longest page of the kernel's manual.
const apiFile = "virt/kvm/api.rst"

func (b *bench) corpus(name string) string {
	return must(filepath.EvalSymlinks(filepath.Join(b.corpora, name)))
}

func read(path string) string { return string(must(os.ReadFile(path))) }

func write(path, text string) {
	check(os.MkdirAll(filepath.Dir(path), 0o755))
	check(os.WriteFile(path, []byte(text), 0o644))
}

// filesIn lists paths relative to root.
func filesIn(root string) (names []string) {
	check(fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
		if name == ".git" {
			return fs.SkipDir
		}
		if err == nil && entry.Type().IsRegular() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

// writableManual returns a new copy of the kernel's manual, as a git repository with one commit.
func (b *bench) writableManual() string {
	root := must(os.MkdirTemp(b.scratch, "manual"))
	check(os.CopyFS(root, os.DirFS(b.corpus("linux"))))
	commitAll(root)
	return root
}

// bibleExcerpt returns whole lines of the Bible, from where the Law begins to repeat itself.
func (b *bench) bibleExcerpt(size int) string {
	text := read(b.corpus("kjv/kjv.txt"))[280_000:][:size]
	return text[strings.IndexByte(text, '\n')+1 : strings.LastIndexByte(text, '\n')+1]
}

// tenManuals writes the manual to the folder "0", and nine variants of it
// beside that. A variant swaps each word for another of the same length and of
// like frequency, and respells the rarest. It so keeps the layout, and repeats
// itself as the manual does, but shares next to no passage with the others,
// and the vocabulary grows.
func (b *bench) tenManuals() string {
	manual, root := b.corpus("linux"), filepath.Join(b.scratch, "ten")
	names, counts := filesIn(manual), map[string]int{}
	for _, name := range names {
		for _, piece := range pieces(read(filepath.Join(manual, name))) {
			if !piece.isWord {
				continue
			}
			if word := strings.ToLower(piece.text); counts[word] == 0 {
				counts[strings.Clone(word)] = 1
			} else {
				counts[word]++
			}
		}
	}
	variants := variantsOf(counts)
	for _, name := range names {
		var texts [10]strings.Builder
		for _, piece := range pieces(read(filepath.Join(manual, name))) {
			texts[0].WriteString(piece.text)
			var swaps *[10]string
			if piece.isWord {
				swaps = variants[strings.ToLower(piece.text)]
			}
			for k := 1; k < len(texts); k++ {
				if swaps != nil {
					texts[k].WriteString(swaps[k])
				} else {
					texts[k].WriteString(piece.text)
				}
			}
		}
		for k := range texts {
			write(filepath.Join(root, strconv.Itoa(k), name), texts[k].String())
		}
	}
	return root
}

// markup matches what must stay as it is for a variant to be muted where the manual is.
var markup = regexp.MustCompile(`^\s*\.\. |://`)

type piece struct {
	text   string
	isWord bool
}

// pieces cuts text into words and what lies between them. Each Chinese
// character is a word.
func pieces(text string) (all []piece) {
	for line := range strings.Lines(text) {
		if strings.ContainsAny(line, ".:") && markup.MatchString(line) {
			all = append(all, piece{text: line})
			continue
		}
		start, kind := 0, 0
		for at, r := range line + "\x00" {
			next := 0
			if 'a' <= r|0x20 && r|0x20 <= 'z' || '0' <= r && r <= '9' {
				next = 1
			} else if r >= 0x3040 && r < 0xD7A4 {
				next = 2
			}
			if at > start && (next != kind || next == 2 || at == len(line)) {
				all, start = append(all, piece{line[start:at], kind > 0}), at
			}
			kind = next
		}
	}
	return all
}

// variantsOf rotates the words within bands of ten.
func variantsOf(counts map[string]int) map[string]*[10]string {
	words := slices.SortedFunc(maps.Keys(counts), func(a, b string) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a[0]>>7, b[0]>>7),
			cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	variants := map[string]*[10]string{}
	for band := range slices.Chunk(words, 10) {
		for i, word := range band {
			swaps := new([10]string)
			for k := range swaps {
				swaps[k] = band[(i+k)%len(band)]
				if counts[word] == 1 && word[0] < 0x80 {
					swaps[k] = word[:len(word)-1] + string(rune('a'+k))
				}
			}
			variants[word] = swaps
		}
	}
	return variants
}
