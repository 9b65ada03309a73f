package code_test

import (
	"cmp"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/format/code"
	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// codeTokens shows the tokens of a file between "¦", with "■" for a barrier.
func codeTokens(name, text string) string {
	_, r := formattest.Read(name, text)
	var tokens []string
	for _, p := range formattest.SpansOf(&r.Stream) {
		tokens = append(tokens, cmp.Or(text[p[0]:p[1]], "■"))
	}
	return strings.Join(tokens, "¦")
}

func TestCodeTokens(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.go", "x:=-1.5e3// c\n/* d */é != `a\\\n//b` + '\"'", "x¦:=¦-¦1.5e3¦é¦!=¦`a\\\n//b`¦+¦'\"'"},
		{"a.go", "s = \"never closed\nnext", "s¦=¦\"never closed¦next"},
		{"a.py", "def f():\n  '''Doc\n  it's.'''\n  x = \\\n '''a#''' # c", "def¦f¦(¦)¦:¦x¦=¦'''a#'''"},
		{"a.js", "a = /[/\"]\\//.b / c / `x${f(`'`)}`", "a¦=¦/[/\"]\\//¦.¦b¦/¦c¦/¦`x${f(`'`)}`"},
		{"a.tsx", "<p>don't</p> // c", "<¦p¦>¦don¦'¦t¦<¦/¦p¦>"},
		{"a.java", "s = \"\"\"\n\"//\"\"\";", "s¦=¦\"\"\"\n\"//\"\"\"¦;"},
		{"a.kt", "/* a /* b */ c */ \"${m[\"//\"]}\"", "\"${m[\"//\"]}\""},
		{"a.scala", "f('sym, '\"') // c", "f¦(¦'¦sym¦,¦'\"'¦)"},
		{"a.c", "#define A(x) \\\n x->y /* c */", "#¦define¦A¦(¦x¦)¦x¦->¦y"},
		{"a.cpp", "u8R\"x(\")\"//)x\" 1'000", "u8R\"x(\")\"//)x\"¦1'000"},
		{"a.cs", `@"a\""//" b`, `@"a\""//"¦b`},
		{"a.m", `[a b:@"//"]`, `[¦a¦b¦:¦@¦"//"¦]`},
		{"a.swift", `#"a"//"# "\(f("//"))" #if`, `#"a"//"#¦"\(f("//"))"¦#¦if`},
		{"a.rs", `&'a r#"x"//"# '\'' 0..9 r#fn`, `&¦'¦a¦r#"x"//"#¦'\''¦0¦..¦9¦r¦#¦fn`},
		{"a.zig", "a =\n \\\\ it's //\n;", "a¦=¦\\\\ it's //¦;"},
		{"a.rb", "f(<<~A, %w[' #]) # c\n it's\n A\n=begin\n'\n=end\nx << $'", "f¦(¦<<~A¦,¦%w[' #]¦)¦it's\n A¦x¦<<¦$'"},
		{"a.php", "<b>it's<?php #[A] $x # c\n?>it's", "<b>it's<?¦php¦#¦[¦A¦]¦$x¦?>it's"},
		{"a.pl", "s/'/#/g; $#a; $h{s}; q{'{}}\n=pod\n'\n=cut\n1", "s/'/#/¦g¦;¦$#¦a¦;¦$h¦{¦s¦}¦;¦q{'{}}¦1"},
		{"a.pl", "1;\n__END__\nit's\n", "1¦;¦__END__\nit's\n"},
		{"a.lua", "-- c\n--[==[ ]]\n]==] a = [[--\n]] -- c", "a¦=¦[[--\n]]"},
		{"a.R", `is.na(r"-(")")-") # c`, `is.na¦(¦r"-(")")-"¦)`},
		{"a.dart", `r'\' '${a['//']}'`, `r'\'¦'${a['//']}'`},
		{"a.ex", "@doc \"\"\"\nit's\n\"\"\"\n~r/\"/ ?# a", "@¦doc¦~r/\"/¦?#¦a"},
		{"a.hs", "f' 'a' {- {- -} -} x -- c", "f'¦'a'¦x"},
		{"a.sh", "echo ${#a} \\' $((1<<B)) << 'E' # c\nit's\nE\nb", "echo¦$¦{¦#¦a¦}¦\\'¦$¦(¦(¦1¦<<¦B¦)¦)¦<< 'E'¦it's\nE¦b"},
		{"a.sql", `'a\' -- c`, `'a\'`},
		{"a.scss", "font-size: url(http://a/b) // c", "font-size¦:¦url(http://a/b)"},
		{"a.s", "MOV $1, A0 // c\nRET", "MOV $1, A0¦RET"},
		{"run", "#!/usr/bin/env -S python3.12 -u\na # c", "a"},
		{"CMakeLists.txt", "a(b) # c", "a¦(¦b¦)"},
		{"a.js", "`a${b(c => `\n// d`)}` e", "`a${b(c => `\n// d`)}`¦e"},
		{"a.sh", "\"$(a \"it's\"\n)\" \"$(b '(')\"\nc)", "\"$(a \"it's\"\n)\"¦\"$(b '(')\"¦c¦)"},
		{"a.sh", "<<END-1\nit's\nEND-1\na", "<<END-1¦it's\nEND-1¦a"},
		{"a.pl", "s,',#,; qw ('); \\\"a\"; (y, 1, 2)", "s,',#,¦;¦qw (')¦;¦\\¦\"a\"¦;¦(¦y¦,¦1¦,¦2¦)"},
		{"a.sh", "cat <<'!' <<\"A B\" <<E.txt\nit's\n!\nit's\nA B\nit's\nE.txt\na", "cat¦<<'!'¦<<\"A B\"¦<<E.txt¦it's\n!¦it's\nA B¦it's\nE.txt¦a"},
		{"a.sh", ": <<=cut\nit's\n=cut\na <<= 1\n$[1<<b]\nc", ":¦<<=cut¦it's\n=cut¦a¦<<¦=¦1¦$¦[¦1¦<<¦b¦]¦c"},
		{"a.rb", "<<~'A B'\n it's\n A B\na <<\"b c\"\nd", "<<~'A B'¦it's\n A B¦a¦<<¦\"b c\"¦d"},
		{"a.pl", "f(<< \"  A\", <<'!', <<end);\nit's\n  A\nit's\n!\nit's\nend\na", "f¦(¦<< \"  A\"¦,¦<<'!'¦,¦<<end¦)¦;¦it's\n  A¦it's\n!¦it's\nend¦a"},
		{"a.pl", "print<<A;\nit's\nA\n1<<B; $a<<C; $a <<f(1); $a << \"$b\"\nc", "print¦<<A¦;¦it's\nA¦1¦<<¦B¦;¦$a¦<<¦C¦;¦$a¦<<¦f¦(¦1¦)¦;¦$a¦<<¦\"$b\"¦c"},
		{"a.pl", "A<<B; $a[0]<<c;\nqw,'\n,", "A¦<<¦B¦;¦$a¦[¦0¦]¦<<¦c¦;¦qw,'\n,"},
		{"a.pl", "a;\n\n=back\n\nit's\n\n=cut\n$b\n=shift;", "a¦;¦$b¦=¦shift¦;"},
		{"a.pl", "`a '\n\"`; *\" = *' ;", "`a '\n\"`¦;¦*\"¦=¦*'¦;"},
		{"a.pl", "$a =~ / ' # it's\n \" /x; $b / 2;\n$c /x", "$a¦=¦~¦/ ' # it's\n \" /¦x¦;¦$b¦/¦2¦;¦$c¦/¦x"},
		{"a.pl", "s {'} # c\n {\"}s; s:':\":; $a =~ m;'\n;x", "s {'} # c\n {\"}¦s¦;¦s:':\":¦;¦$a¦=¦~¦m;'\n;¦x"},
		{"a.pl", "m{a}s;b;c;d; sub y { 1 } (s=>1, y=>2, q=>3); y::a::b", "m{a}¦s¦;¦b¦;¦c¦;¦d¦;¦sub¦y¦{¦1¦}¦(¦s¦=>¦1¦,¦y¦=>¦2¦,¦q¦=>¦3¦)¦;¦y¦::¦a¦::¦b"},
		{"a.pl", "format OUT =\nit's @<<<\n$a\n.\nb", "format OUT =¦it's @<<<\n$a\n.¦b"},
		{"a.js", "`${a('{', /[`{]/, `}${'`'}`) /* { */ / 2 // it's\n}` b", "`${a('{', /[`{]/, `}${'`'}`) /* { */ / 2 // it's\n}`¦b"},
		{"a.js", "a = /`" + strings.Repeat("b", code.MaxGuess) + "/; c", "a¦=¦/`" + strings.Repeat("b", code.MaxGuess) + "/¦;¦c"},
		{"a.js", "export default /`/; a", "export¦default¦/`/¦;¦a"},
		{"a.php", "<?php // c ?>it's\n<?php a", "<¦?¦php¦?>it's\n<?¦php¦a"},
		{"a.sql", `'it\'s' a`, `'it\'s'¦a`},
		{"a.kt", "fun `it's so`() // c", "fun¦`it's so`¦(¦)"},

		{"a.go", "// Copyright\npackage a\n\nimport (\n\t\"b\"\n\n\tc \"d\"\n)\nvar e", "■¦var¦e"},
		{"a.go", "import (\n\t\"b\"\nvar e", "■¦var¦e"},
		{"a.py", "from a import (\n  b)\nimport c, \\\n d\nimports", "■¦imports"},
		{"a.py", "def f():\n  import a\n  a", "def¦f¦(¦)¦:¦import¦a¦a"},
		{"a.ts", "import {\n a,\n} from 'b'\nconst c = require('d')\nconst e", "■¦const¦e"},
		{"a.js", "require(['a'], function (a) {\n  b", "■¦b"},
		{"a.rs", "use a::{\n  b,\n};\nmod c;\nmod d {", "■¦mod¦d¦{"},
		{"a.c", "#include <a.h>\n#include \"b.h\"\nint", "■¦int"},
		{"a.c", "#  include <a.h>\n# define b", "■¦#¦define¦b"},
		{"a.zig", "const std = @import(\"std\");\nconst mem = std.mem;\nconst a", "■¦const¦a"},
		{"a.swift", "@preconcurrency import A\n@main", "■¦@¦main"},
		{"a.hs", "import A\n  ( b\n  )\nc", "■¦c"},
		{"a.ex", " use A\n use B\n use C\n use D\n use E\n f", "use¦A¦use¦B¦use¦C¦■¦f"},

		{"a.c", "{1,2,3,4,5,6,7,8,-9,\n{\"a\", NULL}, // c\n}; b", "{¦1¦,¦2¦,¦3¦,¦4¦,¦5¦,¦6¦,¦7¦,¦8¦,¦-¦9,\n{\"a\", NULL¦}¦,¦}¦;¦b"},
		{"a.go", "a\n// refrain-ignore\nb\n\nc // refrain-ignore\nd", "a¦■¦d"},
		{"a.jsx", "a\n  {/* refrain-ignore */}\n  b\n\n  c", "a¦■¦c"},
		{"a.lua", "-- note\n-- refrain-ignore-start\na\n\nb\n--[[ refrain-ignore-end ]]\nc", "■¦c"},
	} {
		if got := codeTokens(c.name, c.text); got != c.want {
			t.Errorf("%s %q:\n got %q\nwant %q", c.name, c.text, got, c.want)
		}
	}
}

func TestCodeSymbolsMatchExactly(t *testing.T) {
	v := token.NewVocabulary()
	symbols := func(text string) []int32 {
		return formattest.NewReader(v).Read(text, format.Detect("a.go", "", "")).Symbols
	}
	table, long := strings.Repeat("1, ", 50), strings.Repeat("x", 200)
	for _, c := range []struct {
		a, b string
		same bool
	}{
		{"if a<-b{f(c)}", "if a < -b { // why\n\tf( /* so */ c)\n}", true},
		{"{" + table + "2}", "{\n" + strings.Repeat("1, // one\n", 50) + "2}", true},
		{"`" + long + "`", " `" + long + "`", true},
		{"name", "Name", false},
		{"{" + table + "2}", "{" + table + "3}", false},
		{"`" + long + "a`", "`" + long + "b`", false},
	} {
		if slices.Equal(symbols(c.a), symbols(c.b)) != c.same {
			t.Errorf("%q and %q: want same %v", c.a, c.b, c.same)
		}
	}
}

var codePieces = strings.Split("a¦the ¦the ¦r¦R¦s¦q¦é¦\u00A0¦1¦1, 2, 3,¦nil,¦ ¦ ¦\t¦\n¦\n¦\n¦\n¦\n\n¦\n  ¦\uFEFF¦,¦;¦:¦=¦.¦(¦)¦[¦]¦{¦}¦<¦>¦\\¦"+
	"/¦//¦\n// the¦/*¦*/¦\n/* the */¦#¦\n# the¦#!¦--¦{-¦-}¦(*¦*)¦[[¦]]¦\n=begin¦\n=end¦\n=pod¦\n=cut¦\"¦'¦`¦\"\"\"¦'''¦```¦${¦#{¦$(¦$¦@¦%¦%w¦~¦?¦?>¦<?¦"+
	"<<¦<<A¦<<'A'¦<<!¦=~¦/x¦s{a}¦\n=back¦\nformat =\n¦\nA\n¦url(¦\nimport ¦\n  use ¦\n#include ¦Copyright 2020 ¦ refrain-ignore¦ refrain-ignore-start¦ refrain-ignore-end¦ doubled-word", "¦")

func randomCode(r *rand.Rand, n int) string {
	var b strings.Builder
	for range n {
		b.WriteString(codePieces[r.IntN(len(codePieces))])
	}
	return b.String()
}

func TestLiveCodeEqualsFresh(t *testing.T) {
	for _, syntax := range code.All() {
		formattest.LiveEqualsFresh(t, syntax.Format(), codePieces, 20, 200)
	}
}

func FuzzCode(f *testing.F) {
	r := rand.New(rand.NewPCG(1, 1))
	languages := code.All()
	for language := range languages {
		f.Add(uint8(language), randomCode(r, 40), uint16(r.IntN(60)), uint8(r.IntN(4)), randomCode(r, 2))
	}
	f.Fuzz(func(t *testing.T, language uint8, text string, at uint16, cut uint8, with string) {
		text, with = strings.ToValidUTF8(text, "?"), strings.ToValidUTF8(with, "?")
		syntax := languages[int(language)%len(languages)]
		e := formattest.NewEditor(formattest.NewFineReader(token.NewVocabulary()), text, syntax.Format())
		start := int(at) % (len(text) + 1)
		if err := e.Replace(start, min(start+int(cut), len(text)), with); err != nil {
			t.Fatal(err)
		}
	})
}

func BenchmarkReadGoSource(b *testing.B) {
	home, _ := os.UserHomeDir()
	corpus := os.DirFS(filepath.Join(cmp.Or(os.Getenv("REFRAIN_CORPORA"), filepath.Join(home, ".cache", "refrain-corpora")), "gosrc"))
	var texts []string
	size := 0
	err := fs.WalkDir(corpus, ".", func(name string, _ fs.DirEntry, err error) error {
		if data, _ := fs.ReadFile(corpus, name); strings.HasSuffix(name, ".go") && !formattest.Detect(name, string(data)).Muted() {
			texts, size = append(texts, string(data)), size+len(data)
		}
		return err
	})
	if err != nil {
		b.Fatal(err)
	}
	b.SetBytes(int64(size))
	for b.Loop() {
		v := token.NewVocabulary()
		for _, text := range texts {
			formattest.NewReader(v).Read(text, format.Detect("a.go", "", text))
		}
	}
}

func TestManualListsEveryLanguage(t *testing.T) {
	page, err := os.ReadFile("../../../../docs/languages.md")
	if err != nil {
		t.Fatal(err)
	}
	for i, l := range code.All() {
		if row := "| " + l.Name + " | `" + strings.Join(code.Files(i), "` `") + "` |"; !strings.Contains(string(page), row) {
			t.Errorf("the manual lacks the row %s", row)
		}
		for _, file := range code.Files(i) {
			if f := format.Detect(file, "", ""); !f.IsCode() || f != l.Format() {
				t.Errorf("%s is read as %s, not %s", file, f.Name(), l.Name)
			}
		}
	}
}
