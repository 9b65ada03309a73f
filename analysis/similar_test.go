package analysis_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis"
)

var codeRules = map[string]any{"rules": []string{"repeated-code", "similar-code"}}

const totalPrice = `func totalPrice(items []Item, limit int) (int, error) {
	total := 0
	for _, item := range items {
		if item.Price > limit {
			return 0, fmt.Errorf("too dear: %s", item.Name)
		}
		total += item.Price * item.Count
	}
	log.Print(total, len(items))
	return total, nil
}
`

const meanWidth = `def mean_width(self, boxes, scale=1):
    found = [box.width for box in boxes if box.visible]
    if not found:
        raise ValueError("nothing to measure")
    self.width = sum(found) / len(found) * scale
    while self.width > self.limit:
        self.shrink(self.width - self.limit)
    return self.width
`

const joinNames = `class Names {
    static String join(List<String> names, char separator) {
        StringBuilder out = new StringBuilder();
        for (String name : names) {
            if (out.length() > 0) out.append(separator);
            out.append(name.trim());
        }
        return out.toString();
    }
}
`

// renamed takes pairs of an old name and a new one.
func renamed(code string, pairs ...string) string {
	for pair := range slices.Chunk(pairs, 2) {
		code = regexp.MustCompile(`\b`+pair[0]+`\b`).ReplaceAllString(code, pair[1])
	}
	return code
}

func replaced(code, old, with string) string { return strings.Replace(code, old, with, 1) }

// lines repeats a format, with each %[1]d counting from first.
func lines(format string, first, n int) (all string) {
	for i := range n {
		all += fmt.Sprintf(format, first+i) + "\n"
	}
	return all
}

func TestSimilarCode(t *testing.T) {
	weight := renamed(totalPrice, "totalPrice", "weigh", "total", "sum")
	recursive := replaced(totalPrice, "Print(total,", "Print(totalPrice(items[1:], 0),")
	height := renamed(meanWidth, "mean_width", "mean_height", "width", "height")
	sized := "func write(b []byte, d *digest) []byte {\n\tif d == nil {\n\t\treturn b\n\t}\n\tb = put64(b, d.a)\n" +
		"\tb = put64(b, d.b+1)\n\tb = put64(b[:4], d.c)\n\tb = append(b, d.rest...)\n\treturn put64(b, d.length)\n}\n"
	table := func(first int) string {
		return "var cases = []struct {\n\tin string\n\twant map[string]int\n\terr error\n}{\n" +
			lines(`	{"a%[1]d", map[string]int{"b": %[1]d}, nil},`, first, 8) + "}\n"
	}
	ladder := func(first int) string {
		return "func name(k Kind) string {\n\tswitch k {\n" + lines("\tcase k%[1]d:\n\t\treturn \"%[1]d\"", first, 20) +
			"\t}\n\treturn \"\"\n}\n"
	}
	short := func(first int) string {
		return "func (k Kind) String() string {\n\tswitch k {\n" + lines("\tcase k%[1]d:\n\t\treturn \"%[1]d\"", first, 6) +
			"\t}\n\treturn fmt.Sprintf(\"kind %d\", int(k))\n}\n"
	}
	calls := func(first int) string {
		return "func init() {\n" + lines(`	register("n%[1]d", handle%[1]d, %[1]d)`, first, 15) + "}\n"
	}
	for _, c := range []struct{ name, extension, a, b, want string }{
		{"renamed", "go", totalPrice, weight,
			`copy: a.go:1 is like these 75 tokens, with "totalPrice" for "weigh", "total" for "sum"`},
		{"saved on Windows", "go", totalPrice, "\uFEFF" + strings.ReplaceAll(weight, "\n", "\r\n"), "copy: a.go:1 is like"},
		{"another literal", "go", totalPrice, replaced(totalPrice, "too dear", "no"), `with "too dear: %s" for "no: %s"`},
		{"a line more", "go", totalPrice, replaced(weight, "\tlog", "\tsum = round(sum)\n\tlog"), "; 1 edit, 96% alike"},
		{"a method", "java", joinNames, renamed(joinNames, "Names", "Paths", "out", "b"), `"out" for "b"`},
		{"a variable forgotten", "go", totalPrice, replaced(weight, "Print(sum", "Print(total"),
			`slip: a.go:1 is copied here with "sum" for "total" in 3 places, but b.go:9:12 still says "total"`},
		{"one use of two", "py", meanWidth, replaced(meanWidth, "scale=", "zoom="), `b.py:5:44 still says "scale"`},
		{"its own name", "go", recursive, replaced(recursive, "totalPrice", "weigh"), `b.go:9:12 still says "totalPrice"`},
		{"the declaration", "go", totalPrice, replaced(weight, "sum :=", "total :="), `b.go:2:2 still says "total"`},
		{"a field forgotten", "py", meanWidth, replaced(height, "shrink(self.height", "shrink(self.width"),
			`b.py:7:26 still says "width"`},
		{"one type of several", "go", totalPrice, replaced(weight, "t int", "t uint"), "copy: "},
		{"a width that is meant", "go", sized, strings.Replace(sized, "put64", "put32", 3), "copy: "},
		{"a variant that uses its model", "go", recursive,
			replaced(replaced(recursive, "totalPrice", "totalPriceNet"), "too", "so"), "copy: "},
		{"both names on purpose", "py", meanWidth, replaced(height, "        self.shrink(self.height - self.limit)\n",
			"        self.shrink(self.width - self.limit)\n        log(self.height)\n"), "copy: "},
		{"exact but for its name", "go", totalPrice, renamed(totalPrice, "totalPrice", "cost"), ""},
		{"exact but for its end", "go", totalPrice, replaced(totalPrice, "total, nil", "total, errNone"), ""},
		{"a table", "go", table(0), table(10), ""},
		{"a switch ladder", "go", ladder(0), ladder(20), ""},
		{"a short one", "go", short(0), short(20), ""},
		{"a short one, renamed", "go", short(0), renamed(short(0), "k", "kind", "Kind", "Sort"), "copy: "},
		{"a list of calls", "go", calls(0), calls(20), ""},
		{"too small", "py", "def f(a):\n    if a:\n        return 1\n", "def g(b):\n    if b:\n        return 2\n", ""},
		{"suppressed", "go", totalPrice, "// refrain-ignore-start similar-code\n" + weight, ""},
		{"its spot suppressed", "go", totalPrice, replaced(weight, "Print(sum, len(items))",
			"Print(total, len(items)) // refrain-ignore similar-code"), ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFixture(t, codeRules, "a."+c.extension, c.a, "b."+c.extension, c.b)
			findings, err := f.Findings(t.Context())
			f.must(err)
			var got []string
			for _, found := range findings {
				if found.Rule == analysis.SimilarCode {
					got = append(got, fmt.Sprintf("%s: %s", found.Kind, found.MessageAt(1)))
				}
			}
			if c.want == "" && len(got) > 0 || c.want != "" && (len(got) != 1 || !strings.Contains(got[0], c.want)) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestSimilarCodeIsContrastedByTokens(t *testing.T) {
	other := replaced(replaced(renamed(totalPrice, "limit", "Limit"), " > ", " >= "), "0\n", "0 // so far\n")
	f := newFixture(t, codeRules, "a.go", totalPrice, "b.go", other)
	findings, err := f.Findings(t.Context())
	f.must(err)
	var got []string
	for _, d := range analysis.ContrastFor(findings[0].Rule, findings[0].Places[0], findings[0].Places[1]) {
		got = append(got, d.A.String()+"|"+d.B.String())
	}
	if want := []string{"limit|Limit", "> limit|>= Limit"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// A coder writes variants of a few functions, so many that some seeds are crowded.
type coder struct{ *rand.Rand }

var anyName = regexp.MustCompile(`\b(total|items?|limit|found|boxes|width|out|names)\d*\b`)

func (c coder) function(name string) string {
	code := map[byte]string{'o': totalPrice, 'y': meanWidth, 'a': joinNames}[name[len(name)-1]]
	for range c.IntN(4) {
		old := anyName.FindAllString(code, -1)[c.IntN(5)]
		code = renamed(code, old, fmt.Sprint(old, c.IntN(3)))
	}
	return code
}

func (c coder) edit(name, content string) string {
	all := strings.SplitAfter(content, "\n")
	i := c.IntN(len(all))
	switch at := c.IntN(len(all[i]) + 1); c.IntN(9) {
	case 0:
		all[i] = c.function(name) + all[i]
	case 1:
		all = slices.Delete(all, i, min(len(all), i+1+c.IntN(12)))
	case 2:
		all[i] += all[c.IntN(len(all))]
	case 3:
		all[i] = []string{"\t" + all[i], strings.TrimLeft(all[i], " \t")}[c.IntN(2)]
	case 4, 5:
		all[i] = anyName.ReplaceAllString(all[i], "$1")
	default:
		keys := []string{"x", "1", " ", "\n", "{", "}", "(", ",", `"`, "/*", "*/", "#", "\nimport x\n"}
		keys = append(keys, "\n// refrain-ignore\n", "\n# refrain-ignore-start\n", "\n\n\n\n")
		all[i] = all[i][:at] + keys[c.IntN(len(keys))] + all[i][at:]
	}
	return strings.Join(all, "")
}

func TestTypedCodeEqualsAFreshLoad(t *testing.T) {
	names, kinds := []string{"a.go", "b.go", "c.go", "d.py", "e.java"}, map[bool]int{}
	for seed := range *seeds / 2 {
		c, texts := coder{rand.New(rand.NewPCG(uint64(seed), 1))}, map[string]string{}
		f, fresh := newFixture(t, codeRules), newFixture(t, codeRules)
		t.Chdir(fresh.root)
		for _, name := range names {
			for range 3 + seed%3*3 {
				texts[name] += c.function(name)
			}
			f.write(name, texts[name])
			fresh.write(name, texts[name])
		}
		f.settle(names...)
		for step := range 60 {
			name := names[c.IntN(len(names))]
			texts[name] = c.edit(name, texts[name])
			fresh.write(name, texts[name])
			if c.IntN(8) > 0 {
				f.set(name, texts[name])
			} else {
				f.write(name, texts[name])
				f.CloseDocument(f.path(name))
				f.settle(name)
			}
			if f.Report(f.path(name)); c.IntN(3) > 0 {
				continue
			}
			_, got := f.expectAsFresh(codeRules, seed, step)
			for _, line := range got {
				if strings.HasPrefix(line, "similar-code") {
					kinds[strings.Contains(line, "still says")]++
				}
			}
		}
	}
	if kinds[true] == 0 || kinds[false] == 0 {
		t.Errorf("the sessions met %d slips and %d copies", kinds[true], kinds[false])
	}
}

func FuzzSimilarCode(f *testing.F) {
	f.Add(totalPrice, "sum", uint16(60), uint8(5), uint8(0))
	f.Add(meanWidth, "\nimport x\n", uint16(90), uint8(0), uint8(1))
	f.Add(joinNames, "}", uint16(150), uint8(20), uint8(2))
	f.Fuzz(func(t *testing.T, code, typed string, at uint16, cut, language uint8) {
		name := []string{"a.go", "a.py", "a.java", "a.js", "a.cpp"}[language%5]
		before := code + renamed(code, "total", "sum", "found", "all", "out", "b")
		start := int(at) % (len(before) + 1)
		after := before[:start] + typed + before[min(len(before), start+int(cut)):]
		live, fresh := newFixture(t, codeRules), newFixture(t, codeRules)
		live.set(name, strings.ToValidUTF8(before, "?"))
		live.marks(name)
		live.set(name, strings.ToValidUTF8(after, "?"))
		fresh.set(name, strings.ToValidUTF8(after, "?"))
		live.expect(name, fresh.marks(name)...)
	})
}
