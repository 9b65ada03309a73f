package format_test

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	goldtext "github.com/yuin/goldmark/text"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/format/markdown"
	"github.com/refrain-lsp/refrain/analysis/internal/format/plain"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

type corpusFile struct{ name, text string }

func loadCorpus(b *testing.B, name string) (files []corpusFile, size int64) {
	root := os.Getenv("REFRAIN_CORPORA")
	if root == "" {
		home, _ := os.UserHomeDir()
		root = filepath.Join(home, ".cache", "refrain-corpora")
	}
	err := filepath.WalkDir(filepath.Join(root, name), func(path string, d fs.DirEntry, err error) error {
		if err != nil || d.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		files, size = append(files, corpusFile{d.Name(), string(data)}), size+int64(len(data))
		return err
	})
	if err != nil {
		b.Skipf("no corpus; set REFRAIN_CORPORA: %v", err)
	}
	return files, size
}

// BenchmarkCorpus starts each pass with an empty vocabulary, as a cold check does.
func BenchmarkCorpus(b *testing.B) {
	for _, name := range []string{"linux", "git", "kjv", "intl"} {
		files, size := loadCorpus(b, name)
		run := func(stream string, read func(*token.Vocabulary, corpusFile)) {
			b.Run(name+"/"+stream, func(b *testing.B) {
				b.SetBytes(size)
				for b.Loop() {
					v := token.NewVocabulary()
					for _, f := range files {
						read(v, f)
					}
				}
			})
		}
		run("Read", func(v *token.Vocabulary, f corpusFile) {
			formattest.NewReader(v).Read(f.text, format.Detect(f.name, "", f.text))
		})
		run("Words", func(v *token.Vocabulary, f corpusFile) { token.Words(v, f.text) })
	}
}

// BenchmarkMarkdown compares a whole reading with goldmark's parse alone, on Git's manual taken as Markdown.
func BenchmarkMarkdown(b *testing.B) {
	files, size := loadCorpus(b, "git")
	v, parser := token.NewVocabulary(), goldmark.DefaultParser()
	for name, read := range map[string]func(string){
		"Read":     func(text string) { formattest.NewReader(v).Read(text, markdown.Syntax.Format()) },
		"goldmark": func(text string) { parser.Parse(goldtext.NewReader([]byte(text))) },
	} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(size)
			for b.Loop() {
				for _, f := range files {
					read(f.text)
				}
			}
		})
	}
}

// BenchmarkKeystroke updates both streams for a space typed or deleted a tenth of the way into a text.
func BenchmarkKeystroke(b *testing.B) {
	files, _ := loadCorpus(b, "kjv")
	for name, text := range map[string]string{"300KB": files[0].text[:300_000], "4MB": files[0].text} {
		b.Run(name, func(b *testing.B) {
			at := len(text) / 10
			versions := [2]string{text[:at] + "x " + text[at:], text}
			v := token.NewVocabulary()
			words, live := token.NewLiveWords(v, text), formattest.NewReader(v).Live(text, plain.Syntax.Format())
			for i := 0; b.Loop(); i ^= 1 {
				words.Update(versions[i], at, at+2*i, at+2-2*i)
				live.Update(versions[i], at, at+2*i, at+2-2*i)
			}
		})
	}
}

// plantingSites returns the spans of the bare words in the running text of an AsciiDoc file.
// It owes nothing to the scanner: a line counts if it is outside listings and has eight bare words.
func plantingSites(text string) (sites [][2]int) {
	bare, delimiter := regexp.MustCompile(`^[A-Za-z]+$`), regexp.MustCompile(`^(-{4,}|\.{4,}|/{4,})\s*$`)
	listing, before, pos := false, "", 0
	for line := range strings.Lines(text) {
		if excess := len(line) - len(before); delimiter.MatchString(line) && (listing || excess*excess > 4) {
			listing = !listing
		}
		var found [][2]int
		at, code := pos, false
		for field := range strings.SplitSeq(strings.TrimSuffix(line, "\n"), " ") {
			if word := strings.TrimLeft(field, "\t"); !code && bare.MatchString(word) {
				found = append(found, [2]int{at + len(field) - len(word), at + len(field)})
			}
			at, code = at+len(field)+1, code != (strings.Count(field, "`")%2 == 1)
		}
		if !listing && len(found) >= 8 {
			sites = append(sites, found...)
		}
		before, pos = line, pos+len(line)
	}
	return sites
}

// BenchmarkPlantedDoubles reports the findings on Git's manual, and the share found
// of doubles planted at random in its running text, half of them across a line wrap.
func BenchmarkPlantedDoubles(b *testing.B) {
	files, _ := loadCorpus(b, "git")
	var findings, planted, found int
	for b.Loop() {
		v, r := token.NewVocabulary(), rand.New(rand.NewPCG(1, 2))
		findings, planted, found = 0, 0, 0
		for _, f := range files {
			findings += len(formattest.Mistakes(v, f.name, f.text, ""))
			for _, site := range plantingSites(f.text) {
				if r.IntN(50) != 0 {
					continue
				}
				gap := " "
				if planted++; planted%2 == 0 {
					line := f.text[strings.LastIndexByte(f.text[:site[0]], '\n')+1:]
					gap = "\n" + line[:len(line)-len(strings.TrimLeft(line, " \t"))]
				}
				text := f.text[:site[1]] + gap + f.text[site[0]:]
				if slices.ContainsFunc(formattest.Mistakes(v, f.name, text, ""), func(d token.Double) bool { return d.Start <= site[0] && site[1] < d.End }) {
					found++
				} else if testing.Verbose() {
					b.Logf("missed in %s: %q", f.name, text[max(site[0]-30, 0):min(site[1]+30, len(text))])
				}
			}
		}
	}
	b.ReportMetric(float64(findings), "findings")
	b.ReportMetric(float64(planted), "planted")
	b.ReportMetric(100*float64(found)/float64(planted), "%found")
}
