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
	guessed  bool // the markup was told from the content, so doubtful blocks are kept as prose
}

type kind uint8

const (
	plainKind kind = iota
	markdownKind
	mdxKind
	restKind
	asciidocKind
	latexKind
	htmlKind
	xmlKind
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
	restKind:     {"rst", "rst rest", "restructuredtext rst", ".. ", "", (*scanner).restStep},
	asciidocKind: {"asciidoc", "adoc asciidoc", "asciidoc", "// ", "", (*scanner).asciidocStep},
	latexKind:    {"latex", "tex ltx latex", "latex tex plaintex", "% ", "", (*scanner).latexStep},
	htmlKind:     {"html", "html htm xhtml shtml", "html xhtml", "<!-- ", " -->", (*scanner).htmlStep},
	xmlKind:      {"xml", "xml dita dbk docbook", "xml docbk", "<!-- ", " -->", (*scanner).htmlStep},
	dataKind: {
		name: "data",
		extensions: `json jsonc json5 jsonl ndjson geojson ipynb yaml yml toml ini cfg conf properties env csv tsv psv
			fa fasta fna faa ffn fq fastq gb gbk vcf sam bed gff gtf log svg eps ps pdf rtf map pem crt cer key pub asc sig
			diff patch po pot golden snap dat plist xsd wsdl csproj vcxproj props resx sln pbxproj sarif dot gv srt vtt bib ics
			sty cls bst aux bbl toc xsl xslt dtd iml ui xaml storyboard gpx kml sum mod txtar fig`,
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

// Detect returns the format of a file. name is relative to the root, with "/". So that an editor and
// the command line agree, languageID counts only for a buffer that is no file, such as "untitled:Untitled-1".
// Detect reads only the first few kilobytes of content.
func Detect(name, languageID, content string) Format {
	base := strings.ToLower(path.Base(name))
	f := detectKind(name, base, languageID, content)
	f.muted = f.kind == dataKind || isLicenceFile(base) || machineMade(name, content)
	return f
}

// dataNames are files whose extension belies them.
var dataNames = setOf("pom.xml androidmanifest.xml sitemap.xml web.xml requirements.txt constraints.txt robots.txt")

func detectKind(name, base, languageID, content string) Format {
	extension := path.Ext(base)
	k, known := kindByExtension[extension]
	if dataNames[base] || strings.Contains(base, ".log.") && !known || isNamesake(extension, content) {
		return Format{kind: dataKind}
	}
	if known && k != plainKind {
		return Format{kind: k}
	}
	if language, ok := codeLanguage(name, "", content); ok {
		return Format{kind: codeKind, language: language}
	}
	if isFixture(name, extension, content) {
		return Format{kind: dataKind}
	}
	if known {
		k = sniff(content)
		return Format{kind: k, guessed: k != plainKind}
	}
	if name == "" || strings.Contains(name, ":") || strings.HasPrefix(base, "untitled") {
		if k, ok := kindByLanguageID[languageID]; ok {
			return Format{kind: k}
		}
		if language, ok := codeLanguage("", languageID, content); ok {
			return Format{kind: codeKind, language: language}
		}
	}
	if name != "-" && isData(content) || extension != "" && (isCodeLike(content) || hasStatements(content)) {
		return Format{kind: dataKind}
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

func (f Format) hasTags() bool { return f.kind == htmlKind || f.kind == xmlKind }
