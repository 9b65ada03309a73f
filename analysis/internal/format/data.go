package format

import (
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/scan/layout"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// data stands for the files that the rules skip. A format in the table takes over any extension that it lists.
var data = &scan.Syntax{
	Name: "data",
	Extensions: `json jsonc json5 jsonl ndjson geojson yaml yml toml ini cfg conf properties env csv tsv psv
		fa fasta fna faa ffn fq fastq gb gbk vcf sam bed gff gtf log svg eps ps pdf rtf map pem crt cer key pub asc sig
		diff patch pot golden snap dat plist xsd wsdl csproj vcxproj props resx sln pbxproj sarif dot gv
		bib ics sty cls bst aux bbl toc xsl xslt dtd iml ui xaml storyboard gpx kml sum mod txtar fig`,
	LanguageIDs: "json jsonc jsonl yaml toml ini properties dotenv csv tsv fasta log svg diff bibtex",
}

// dataNames are files whose extension belies them.
var dataNames = wordlist.Set(`pom.xml androidmanifest.xml sitemap.xml web.xml requirements.txt constraints.txt
	robots.txt`)

// isData reports whether the content of a file of unknown kind is JSON or FASTA.
func isData(content string) bool {
	content = strings.TrimPrefix(content[:min(len(content), 512)], scan.ByteOrderMark)
	if rest := strings.TrimLeft(content, "[ \t\n"); strings.HasPrefix(rest, "{") {
		return strings.HasPrefix(strings.TrimLeft(rest[1:], " \t\n"), `"`)
	}
	_, sequence, _ := strings.Cut(content, "\n")
	const leastSequence = 50
	return strings.HasPrefix(content, ">") && token.WordEnd(sequence, 0) >= leastSequence
}

// isCodeLike reports whether a file with an unknown extension has far more code marks or hexadecimal digits
// than any prose.
func isCodeLike(content string) bool {
	const least, sample = 1 << 10, 4 << 10
	if len(content) < least {
		return false
	}
	content = content[:min(len(content), sample)]
	hex := 0
	for i := range len(content) {
		if ascii.IsDigit(content[i]) || content[i]|0x20-'a' < 6 {
			hex++
		}
	}
	return layout.CodeMarks(content)*10 > len(content) || hex*10 > len(content)*6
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
		last := line[len(line)-1]
		if last == '{' || last == '}' || last == ';' && layout.CodeMarks(line) > 0 || strings.HasPrefix(line, "//") {
			statements++
		}
	}
	return statements >= least && 3*statements >= lines
}

// namesakes has, for an extension that is shared, how the files of the other language start:
// MATLAB, Prolog, Coq, Qt's translations, Structured Text, and a server's files that are named for their domain.
var namesakes = map[string][]string{
	".m":   {"%", "function ", "classdef ", "## "},
	".pl":  {"% ", "%%", "/*", ":- "},
	".v":   {"(** ", "(***", "Require ", "From "},
	".ts":  {"<?xml", "<!DOCTYPE"},
	".typ": {"TYPE\n"},
	".org": {"server {", "upstream ", "<VirtualHost", "$TTL", "$ORIGIN", ";", "-----BEGIN", "<?xml"},
}

// isNamesake reports whether a file is not in the language that its extension names. Its comments would be read
// as code.
func isNamesake(extension, content string) bool {
	head := strings.TrimPrefix(content[:min(len(content), 512)], scan.ByteOrderMark)
	return ascii.HasAnyPrefix(strings.TrimLeft(head, " \t\n"), namesakes[extension]...)
}
