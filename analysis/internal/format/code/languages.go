package code

// A language is one row of the table. Lists are separated by space, unless said otherwise.
type language struct {
	name    string
	files   string // extensions with their dot, and whole file names, in lower case
	ids     string // editors' language identifiers, and interpreters after "#!"
	line    string // marks that start a comment to the end of the line
	block   string // pairs of marks that open and close a comment
	nests   bool   // block comments may hold others
	spaced  bool   // a line comment starts only after space, as in the shell
	byLine  bool   // a line is one token, since it does as little as one does elsewhere
	tags    tagKind
	quotes  []stringForm
	special []literal // forms that a stringForm cannot describe
	letters string    // bytes of a name, besides letters, digits, "_" and "$"
	// imports lists, between "|", how a line that imports starts. "…" stands for any text.
	imports string
}

// A tagKind says where a language has tags with text between them.
type tagKind uint8

const (
	noTags       tagKind = iota
	jsxTags              // an element is an expression
	templateTags         // all is a template but for scripts and styles
)

// A stringForm is a kind of string. In a row, one comes before any other that it starts with.
type stringForm struct {
	open, close   string
	raw           bool   // a backslash is an ordinary byte
	lines         bool   // it may run over several lines
	interpolation string // what opens code inside it, ending in a bracket
	doc           bool   // as a statement of its own, it is a comment
}

var (
	doubleQuote  = stringForm{open: `"`, close: `"`}
	singleQuote  = stringForm{open: `'`, close: `'`}
	longDouble   = stringForm{open: `"`, close: `"`, lines: true}
	longSingle   = stringForm{open: `'`, close: `'`, lines: true}
	rawSingle    = stringForm{open: `'`, close: `'`, lines: true, raw: true}
	tripleDouble = stringForm{open: `"""`, close: `"""`, lines: true}
	tripleSingle = stringForm{open: `'''`, close: `'''`, lines: true}
	rawTriple    = stringForm{open: `"""`, close: `"""`, lines: true, raw: true}

	plainQuotes  = []stringForm{doubleQuote, singleQuote}
	scriptQuotes = []stringForm{doubleQuote, singleQuote, {open: "`", close: "`", lines: true, interpolation: "${"}}
	pythonQuotes = []stringForm{tripleDouble.asDoc(), tripleSingle.asDoc(), doubleQuote, singleQuote}
	onlyDouble   = []stringForm{doubleQuote}
	characters   = []literal{character}
)

func (q stringForm) interpolating(interpolation string) stringForm {
	q.interpolation = interpolation
	return q
}
func (q stringForm) asDoc() stringForm { q.doc = true; return q }

const (
	cImports      = "#include|# …include <|# …include \"|#import|@import |import |using namespace |using std::"
	jvmImports    = "import |package "
	scriptImports = `import |import{|import"|import'|export * |export type * |export {…from |export type {…from |` +
		"const …= require(|let …= require(|var …= require(|require("
)

// languages is the one table of programming languages. To add one, add a row here
// and one in docs/languages.md.
var languages = []language{
	{name: "Go", files: ".go", ids: "go", line: "//", block: "/* */", imports: "import |import(|package ",
		quotes: []stringForm{doubleQuote, singleQuote, {open: "`", close: "`", raw: true, lines: true}}},
	{name: "Python", files: ".py .pyi .pyw .pyx .pxd", ids: "python pypy", line: "#", quotes: pythonQuotes,
		imports: "import |from … import"},
	{name: "JavaScript", files: ".js .jsx .mjs .cjs", ids: "javascript javascriptreact node", line: "// #!",
		block: "/* */", tags: jsxTags,
		quotes: scriptQuotes, special: []literal{regularExpression, apostrophe}, imports: scriptImports},
	{name: "TypeScript", files: ".ts .tsx .mts .cts", ids: "typescript typescriptreact deno bun ts-node", line: "// #!",
		block: "/* */", tags: jsxTags,
		quotes: scriptQuotes, special: []literal{regularExpression, apostrophe}, imports: scriptImports},
	{name: "Java", files: ".java", ids: "java", line: "//", block: "/* */",
		quotes: []stringForm{tripleDouble, doubleQuote, singleQuote}, imports: jvmImports},
	{name: "Kotlin", files: ".kt .kts", ids: "kotlin", line: "//", block: "/* */", nests: true,
		quotes:  []stringForm{rawTriple, doubleQuote.interpolating("${"), singleQuote, {open: "`", close: "`"}},
		imports: jvmImports},
	{name: "Scala", files: ".scala .sc .sbt", ids: "scala", line: "//", block: "/* */", nests: true,
		quotes: []stringForm{rawTriple, doubleQuote.interpolating("${")}, special: characters, imports: jvmImports},
	{name: "C", files: ".c .h", ids: "c", line: "//", block: "/* */", quotes: plainQuotes,
		special: []literal{cppRawString}, imports: cImports},
	{name: "C++", files: ".cpp .cc .cxx .c++ .cppm .hpp .hh .hxx .h++ .inl .ipp .tcc .tpp .txx .cu .cuh .ino",
		ids: "cpp cuda cuda-cpp", line: "//", block: "/* */",
		quotes: plainQuotes, special: []literal{cppRawString}, imports: cImports},
	{name: "C#", files: ".cs .csx", ids: "csharp cs", line: "//", block: "/* */",
		quotes: []stringForm{rawTriple, doubleQuote, singleQuote}, special: []literal{verbatimString},
		imports: "using …;|global using "},
	{name: "Objective-C", files: ".m .mm", ids: "objective-c objective-cpp objc objcpp", line: "//", block: "/* */",
		quotes: plainQuotes, imports: cImports},
	{name: "Swift", files: ".swift", ids: "swift", line: "//", block: "/* */", nests: true,
		quotes: []stringForm{tripleDouble, doubleQuote.interpolating(`\(`)}, special: []literal{swiftRawString},
		imports: "import |@… import "},
	{name: "Rust", files: ".rs", ids: "rust", line: "//", block: "/* */", nests: true, quotes: []stringForm{longDouble},
		special: []literal{character, rustRawString},
		imports: "use |pub use |pub(…) use |extern crate |mod …;|pub mod …;"},
	{name: "Zig", files: ".zig", ids: "zig", line: "//",
		quotes:  []stringForm{doubleQuote, singleQuote, {open: `\\`, close: "\n", raw: true}},
		imports: "const …= @import(|pub const …= @import(|const …= std."},
	{name: "Ruby", files: ".rb .rake .gemspec config.ru rakefile gemfile podfile vagrantfile", ids: "ruby", line: "#",
		block: "=begin =end", quotes: []stringForm{longDouble.interpolating("#{"), longSingle},
		special: []literal{regularExpression, hereDocument, percentString, punctuationVariable,
			questionCharacter, dataSection},
		imports: "require |require(|require_relative "},
	{name: "PHP", files: ".php .phtml", ids: "php", line: "// #", block: "/* */",
		quotes:  []stringForm{longDouble, longSingle},
		special: []literal{hereDocument, phpMarkup},
		imports: "use …;|use …\\{|namespace …;|require |require(|require_once|include |include(|include_once"},
	{name: "Perl", files: ".pl .pm .t .perl", ids: "perl", line: "#",
		block:  "=pod =cut =head =cut =item =cut =over =cut =begin =cut =encoding =cut",
		quotes: []stringForm{longDouble, longSingle, {open: "`", close: "`", lines: true}},
		special: []literal{regularExpression, perlPattern, perlDocument, perlQuote, perlGlob, perlFormat,
			punctuationVariable, dataSection},
		imports: "use |require |package …;"},
	{name: "Lua", files: ".lua .luau .rockspec", ids: "lua luajit luau", line: "-- #!",
		block:  "--[[ ]] --[=[ ]=] --[==[ ]==]",
		quotes: plainQuotes, special: []literal{luaLongString}, imports: "local …= require|require |require("},
	{name: "R", files: ".r .rprofile", ids: "r rscript", line: "#",
		quotes:  []stringForm{longDouble, longSingle, {open: "`", close: "`"}},
		special: []literal{rRawString}, letters: ".", imports: "library(|require(|source(|suppress…(library("},
	{name: "Dart", files: ".dart", ids: "dart", line: "//", block: "/* */", nests: true,
		imports: "import |export |part |library ",
		quotes: []stringForm{
			{open: `r"""`, close: `"""`, raw: true, lines: true}, {open: `r'''`, close: `'''`, raw: true, lines: true},
			{open: `r"`, close: `"`, raw: true}, {open: `r'`, close: `'`, raw: true},
			tripleDouble, tripleSingle, doubleQuote.interpolating("${"), singleQuote.interpolating("${"),
		}},
	{name: "Elixir", files: ".ex .exs", ids: "elixir", line: "#",
		quotes:  []stringForm{tripleDouble.asDoc(), tripleSingle, longDouble.interpolating("#{"), singleQuote},
		special: []literal{sigil, questionCharacter}, imports: "import |alias |require |use "},
	{name: "Haskell", files: ".hs .purs .elm", ids: "haskell runhaskell purescript elm", line: "--", block: "{- -}",
		nests: true, quotes: onlyDouble, special: characters, letters: "'", imports: "import "},
	{name: "Shell", files: ".sh .bash .zsh .ksh .fish .bats .rc .bashrc .zshrc .profile .bash_profile pkgbuild",
		ids: "shellscript sh bash zsh ksh dash ash fish", line: "#", spaced: true,
		quotes:  []stringForm{longDouble.interpolating("$("), {open: "$'", close: "'", lines: true}, rawSingle},
		special: []literal{shellDocument}, imports: "source |. "},
	{name: "SQL", files: ".sql .psql .ddl", ids: "sql mysql plsql", line: "--", block: "/* */", quotes: onlyDouble,
		special: []literal{sqlString}},
	{name: "CSS", files: ".css .pcss", ids: "css postcss", block: "/* */", quotes: plainQuotes,
		special: []literal{cssURL}, letters: "-", imports: "@import "},

	{name: "SCSS", files: ".scss .sass .less .styl", ids: "scss sass less stylus", line: "//", block: "/* */",
		quotes:  plainQuotes,
		special: []literal{cssURL}, letters: "-", imports: "@import |@use |@forward "},
	{name: "Vue", files: ".vue .svelte .astro", ids: "vue svelte astro", line: "//", block: "/* */ <!-- -->",
		tags:   templateTags,
		quotes: scriptQuotes, special: []literal{regularExpression, apostrophe}, imports: scriptImports},
	{name: "Groovy", files: ".groovy .gradle jenkinsfile", ids: "groovy", line: "// #!", block: "/* */",
		quotes:  []stringForm{tripleDouble, tripleSingle, doubleQuote.interpolating("${"), singleQuote},
		imports: jvmImports},
	{name: "Solidity", files: ".sol", ids: "solidity", line: "//", block: "/* */", quotes: plainQuotes,
		imports: "import |pragma "},
	{name: "Protocol Buffers", files: ".proto .thrift", ids: "proto thrift", line: "//", block: "/* */",
		quotes: plainQuotes, imports: "import |package |syntax |option "},
	{name: "Shader", files: ".glsl .vert .frag .hlsl .wgsl .metal", ids: "glsl hlsl wgsl", line: "//", block: "/* */",
		quotes: onlyDouble, imports: cImports},
	{name: "Verilog", files: ".v .sv .svh", ids: "verilog systemverilog", line: "//", block: "/* */",
		quotes: onlyDouble, imports: "`include|import "},
	{name: "Device tree", files: ".dts .dtsi", ids: "dts", line: "//", block: "/* */", quotes: onlyDouble, letters: "-",
		imports: cImports},
	{name: "Assembly", files: ".s .asm", ids: "asm", byLine: true, line: "//", block: "/* */", quotes: onlyDouble,
		special: characters, imports: "#include|.include|%include"},
	{name: "OCaml", files: ".ml .mli", ids: "ocaml", block: "(* *)", nests: true, quotes: []stringForm{longDouble},
		special: characters, letters: "'", imports: "open "},
	{name: "F#", files: ".fs .fsi .fsx", ids: "fsharp", line: "//", block: "(* *)",
		quotes:  []stringForm{rawTriple, longDouble},
		special: []literal{character, verbatimString}, letters: "'", imports: "open "},
	{name: "Erlang", files: ".erl .hrl", ids: "erlang escript", line: "%",
		quotes:  []stringForm{longDouble, singleQuote},
		special: []literal{punctuationVariable}, imports: "-include|-import(|-export("},
	{name: "Lisp", files: ".lisp .el .scm .rkt .clj .cljs .cljc .fnl", ids: "lisp scheme racket clojure fennel",
		line: ";", block: "#| |#",
		quotes: []stringForm{longDouble}, letters: "-?!*", imports: "(require |(ns |(import "},
	{name: "Julia", files: ".jl", ids: "julia", line: "#", block: "#= =#", nests: true,
		quotes:  []stringForm{tripleDouble.asDoc(), longDouble.interpolating("$(")},
		special: characters, imports: "using |import |include("},
	{name: "Nim", files: ".nim .nims", ids: "nim", line: "#", block: "#[ ]#", nests: true,
		quotes: []stringForm{rawTriple, doubleQuote}, special: characters, imports: "import |from … import"},
	{name: "Fortran", files: ".f90 .f95 .f03 .f08", ids: "fortran", line: "!", quotes: plainQuotes, imports: "use "},
	{name: "Visual Basic", files: ".vb .vbs .bas", ids: "vb", line: "'",
		quotes: []stringForm{{open: `"`, close: `"`, raw: true}}, imports: "Imports "},
	{name: "PowerShell", files: ".ps1 .psm1", ids: "powershell ps1 pwsh", line: "#", spaced: true, block: "<# #>",
		letters: "-", quotes: []stringForm{
			{open: `@"`, close: "\n\"@", raw: true, lines: true},
			{open: "@'", close: "\n'@", raw: true, lines: true},
			{open: `"`, close: `"`, raw: true}, rawSingle,
		},
		imports: "Import-Module |using "},
	{name: "Batch", files: ".bat .cmd", ids: "bat dosbatch", line: ":: REM rem Rem @REM @rem @Rem", spaced: true,
		quotes: []stringForm{{open: `"`, close: `"`, raw: true}}},
	{name: "Vim script", files: ".vim .vimrc", ids: "vim", line: `"`, spaced: true,
		quotes: []stringForm{{open: "'", close: "'", raw: true}}},
	{name: "Awk", files: ".awk", ids: "awk gawk", line: "#", quotes: onlyDouble, special: []literal{regularExpression}},
	{name: "Tcl", files: ".tcl", ids: "tcl tclsh wish", line: "#", spaced: true, quotes: onlyDouble,
		imports: "package require "},
	{name: "Make", files: ".mk .mak makefile gnumakefile makefile.am makefile.in kbuild justfile", ids: "makefile make",
		line: "#", spaced: true, quotes: plainQuotes, imports: "include "},
	{name: "CMake", files: ".cmake cmakelists.txt", ids: "cmake", line: "#", block: "#[[ ]]",
		quotes: []stringForm{longDouble}, imports: "include("},
	{name: "Starlark", files: ".bzl .bazel .star meson.build", ids: "starlark bzl", line: "#", quotes: pythonQuotes,
		imports: "load("},
	{name: "Dockerfile", files: ".dockerfile dockerfile containerfile", ids: "dockerfile", line: "#", spaced: true,
		quotes: plainQuotes},
	{name: "Terraform", files: ".tf .tfvars .hcl", ids: "terraform hcl", line: "# //", block: "/* */",
		quotes: []stringForm{doubleQuote.interpolating("${")}, special: []literal{hereDocument}},
	{name: "Nix", files: ".nix", ids: "nix", line: "#", block: "/* */",
		quotes:  []stringForm{longDouble.interpolating("${"), {open: "''", close: "''", raw: true, lines: true}},
		letters: "-'"},
	{name: "GraphQL", files: ".graphql .gql", ids: "graphql", line: "#",
		quotes: []stringForm{tripleDouble.asDoc(), doubleQuote}},
}
