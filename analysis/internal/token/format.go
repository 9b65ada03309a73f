package token

import (
	"path"
	"strings"
)

// A Format says how to read a text. Formats can be compared, and the zero Format is plain text.
type Format struct {
	kind     kind
	language uint8 // of code
	muted    bool
}

type kind uint8

const (
	plainKind kind = iota
	markdownKind
	mdxKind
	dataKind
	codeKind
	kinds
)

// formats describes each kind. Extensions and editors' language identifiers are separated by space.
var formats = [kinds]struct {
	name                      string
	extensions, languageIDs   string
	commentOpen, commentClose string
	step                      func(s *scanner, pos int) int
}{
	plainKind:    {"text", "txt text", "", "# ", "", (*scanner).plainStep},
	markdownKind: {"markdown", "md markdown mdown mkd mkdn mdwn qmd rmd", "markdown quarto rmd pandoc", "<!-- ", " -->", (*scanner).markdownStep},
	mdxKind:      {"mdx", "mdx", "mdx markdown.mdx", "{/* ", " */}", (*scanner).markdownStep},
	dataKind: {
		name: "data",
		extensions: `json jsonc json5 jsonl ndjson geojson ipynb yaml yml toml ini cfg conf properties env csv tsv psv
			fa fasta fna faa ffn fq fastq gb gbk vcf sam bed gff gtf log svg eps ps pdf rtf map pem crt cer key pub asc sig
			diff patch po pot golden snap dat plist xsd wsdl csproj vcxproj props resx sln pbxproj sarif dot gv srt vtt bib ics`,
		languageIDs: "json jsonc jsonl yaml toml ini properties dotenv csv tsv fasta log svg diff bibtex",
	},
	codeKind: {name: "code", step: (*scanner).codeStep},
}

var kindByExtension, kindByLanguageID = func() (extensions, ids map[string]kind) {
	extensions, ids = map[string]kind{}, map[string]kind{}
	for k, f := range formats {
		for extension := range strings.FieldsSeq(f.extensions) {
			extensions["."+extension] = kind(k)
		}
		for id := range strings.FieldsSeq(f.languageIDs) {
			ids[id] = kind(k)
		}
	}
	return extensions, ids
}()

// Detect returns the format of a file. name is relative to the root, with "/". The name comes
// first, so that an editor and the command line agree: languageID counts only when the name has no extension
// and is no path on disk, as for an untitled buffer. Detect reads only the first few kilobytes of content.
func Detect(name, languageID, content string) Format {
	f := detectKind(name, languageID, content)
	f.muted = f.muted || f.kind == dataKind || machineMade(name, content)
	return f
}

func detectKind(name, languageID, content string) Format {
	base := strings.ToLower(path.Base(name))
	k, known := kindByExtension[path.Ext(base)]
	if known && k != plainKind {
		return Format{kind: k}
	}
	if language, ok := codeLanguage(name, "", content); ok {
		return Format{kind: codeKind, language: language}
	}
	if !known && languageID != "" && path.Ext(base) == "" {
		if k, ok := kindByLanguageID[languageID]; ok {
			return Format{kind: k}
		}
		if language, ok := codeLanguage("", languageID, content); ok {
			return Format{kind: codeKind, language: language}
		}
	}
	return Format{}
}

// IsCode reports whether the text is source code.
func (f Format) IsCode() bool { return f.kind == codeKind }

// Muted reports whether the rules skip the whole text.
func (f Format) Muted() bool { return f.muted }

// Name returns the name of the format or programming language.
func (f Format) Name() string {
	if f.IsCode() {
		return codeName(f.language)
	}
	return formats[f.kind].name
}
