package doubled_test

import (
	"slices"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func found(name, text, language string) (doubles []string) {
	for _, d := range formattest.Mistakes(token.NewVocabulary(), name, text, language) {
		doubles = append(doubles, text[d.Start:d.End])
	}
	return doubles
}

func TestDoubles(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"a.md", "Fill the kettle kettle.", []string{"kettle kettle"}},
		{"a.md", "Open the\nthe door.", []string{"the\nthe"}},
		{"a.md", "The the end.", []string{"The the"}},
		{"a.md", "Put it in inventory.", nil},
		{"a.md", "Bolt the add-on on top.", nil},
		{"a.md", "It is done. Done deals hold.", nil},
		{"a.md", "She had had lunch.", nil},
		{"a.md", "I know that that works.", nil},
		{"a.md", "Nous nous levons.", nil},
		{"a.md", "| a | b |\n|---|---|\n| off | off |", nil},
		{"a.md", "yes     yes", nil},
		{"a.md", "# Setup\nSetup is quick.", nil},
		{"a.md", "Sign in [](#a) in time.", nil},
		{"a.md", "Run it in `sh` in a loop.", nil},
		{"a.md", "Read [setup notes](a.md) notes first.", []string{"notes](a.md) notes"}},
		{"a.md", "ここに置く。", nil},
		{"a.md", "仅仅如此。", nil},
		{"a.md", "Score: 10 10", nil},
		{"a.md", "Select **Select all**.", nil},
		{"a.html", "<p>Open <a href=a>Open files</a>.", nil},
		{"a.md", "See the ARM ARM for more.", nil},
		{"a.md", "the ARM ARM", nil},
		{"a.md", "Click on **On hold**, then read the [The Book](a).", []string{"the [The"}},
		{"a.md", "Mix mix mix then mix mix.", []string{"Mix mix mix", "mix mix"}},

		{"a.txt", "Open the  the door.", []string{"the  the"}},
		{"a.txt", "> Open the\n> the door.", []string{"the\n> the"}},
		{"a.txt", "L’été l'e\u0301te\u0301 dort.", []string{"L’été l'e\u0301te\u0301"}},
		{"a.txt", "Note that that the door is open.", []string{"that that"}},
		{"a.txt", "List the doors that that are open.", []string{"that that"}},
		{"a.md", "Open *the* the door, and_then _to to_ it.", []string{"the* the", "to to"}},
		{"a.md", "- Open the\n  the door\n- door two", []string{"the\n  the"}},
		{"a.rst", "Open the *the* door.", []string{"the *the"}},
		{"a.adoc", "--all::\n\tOpen the\n\tthe door.", []string{"the\n\tthe"}},
		{"a.tex", "Open the % note\n\\emph{the} door.", []string{"the % note\n\\emph{the"}},
		{"a.html", "<p>Open the <b>the</b> door</p><p>door</p>", []string{"the <b>the"}},
		{"a.txt", "Sie nahm die die Katze.", []string{"die die"}},
		{"a.txt", "Die Frau, die die Katze hält, weiß, dass sie sie mag.", nil},
		{"a.txt", "Vous vous trompez. Es muy muy alto. It is very very long.", nil},
		{"a.txt", "Use an unsigned long long, filled in in time.", nil},
		{"a.txt", "It can be written to to reset the count, and may be linked to to help.", nil},
		{"a.txt", "It is written to to disk, may be written to to the log, or we go to to sleep.", []string{"to to", "to to", "to to"}},
		{"a.txt", "Edit file file.txt in in-place mode, or call open open().", nil},
		{"a.txt", "b = a\na = c; (ADD (idx idx) [p]) ffff ffff", nil},
		{"a.md", "Fix \"the the\" in env\\_string string (ARM ARM).", nil},
		{"a.rst", "- Triggers\n  Triggers wait *tenths* tenths.", nil},
		{"a.rst", "(b) Sum\n    sum of Dance Dance Revolution\n\nmake\nmake install", nil},
		{"a.txt", "./configure\nmake\nmake install", nil},
		{"a.txt", "if true; then run this and then the other one\n  fi\nfi", nil},
		{"a.rst", "Files:\nmanager\t\tthe manager name\nname\nsize\tthe size", nil},
		{"a.txt", "This line is long enough to have been wrapped before the\nkettle\nkettle boils.", []string{"kettle\nkettle"}},
		{"a.txt", "Look at at least one by Antonio Diaz Diaz.", nil},
		{"a.txt", "Say where it was at at noon, and what it is defined in in order to run.", nil},
		{"a.txt", "See what state a port is in in the end, and which speed the fan should run at at noon.", nil},
		{"a.txt", "Take the file which is in in the box.", []string{"in in"}},
		{"a.md", "Some say 127.0.0.1 localhost localhost.", nil},
		{"a.txt", "Look at at the map. The Thames Thames is near.", []string{"at at", "Thames Thames"}},
		{"a.md", "We saw Duran Duran play, and flew to Bora Bora. Duran Duran came too.", nil},
		{"a.md", "They tried Sirhan Sirhan, and we met in Paris Paris on Monday Monday.", []string{"Paris Paris", "Monday Monday"}},
		{"a.md", "It is VERY VERY hot, so NEVER NEVER touch it, and ALWAYS ALWAYS ask.", nil},
		{"a.go", "// You must NEVER NEVER call it from the handler.", nil},
		{"a.md", "You must never never do it. It MUST MUST use the API API.", []string{"never never", "MUST MUST", "API API"}},
		{"a.md", "Wir suchen ein neues Haus Haus am See.", []string{"Haus Haus"}},
		{"a.md", "Build the Linux Linux kernel.", []string{"Linux Linux"}},
		{"a.md", "Git is fast, so ask Git Git for it.", []string{"Git Git"}},
		{"a.md", "It runs on Linux\nLinux too.", []string{"Linux\nLinux"}},
		{"a.md", "It ends. Open Open it, and read The The end.", []string{"Open Open", "The The"}},
		{"a.txt", "Setup\nSetup is quick.", nil},
		{"a.txt", "name  on  on\nkind  no  up", nil},
		{"a.txt", "drwxr-xr-x 2 root root 4096, or mount -t proc proc here", nil},
		{"a.md", "The the**re** and ![in](a.png) in and `a a` and in <img src=a> in.", nil},
		{"a.rst", "Find the key *key* with PID pid in :ref:`a` in [1]_ in |x| in time.", nil},
		{"a.md", "- **timeout** timeout in seconds\n- [Setup notes](a.md) notes on it\n\n**Setup**\nSetup is quick.", nil},
		{"a.html", "<p>The the end<li>Open <b>the the</b> door", []string{"The the", "the the"}},
		{"a.md", "<td>The the end, at node->next next", []string{"The the"}},
		{"a.html", "Go <a href=a>home</a> <a href=b>home</a>", nil},
		{"a.md", "See [docs](a) [docs](b).", nil},
		{"a.html", "<li><b>port</b> port to use", nil},
		{"a.tex", "\\textbf{Proof} Proof is by cases.", nil},
		{"a.md", "**The** the end.\n\nRead **notes** notes.", []string{"The** the", "notes** notes"}},
		{"a.md", "Her cheeks were as red as a rose  \nrose of the morning", nil},
		{"a.md", "AND and OR give plan A a try. In May may it rain.", nil},
		{"a.md", "It ends. A a dog barks\nThe the end", []string{"A a", "The the"}},
		{"a.txt", "I told you you can, if it is passed in in time.", nil},
		{"a.tex", "It\\footnote{See the \\emph{list} of works} works with \\mintinline{c}{int int}.", nil},
		{"a.adoc", "## Setup\nSetup is quick.", nil},
		{"a.tex", "See in \\ref{a} in $x$ in time.", nil},
	} {
		if got := found(c.name, c.text, ""); !slices.Equal(got, c.want) {
			t.Errorf("%s %q: got %q, want %q", c.name, c.text, got, c.want)
		}
	}
}

func TestDoubleFix(t *testing.T) {
	for text, want := range map[string]string{
		"The the end.":                          "The end.",
		"Mix mix mix well.":                     "Mix well.",
		"Open the\nthe door.":                   "Open the\ndoor.",
		"> Shut the door\n> door.":              "> Shut the\n> door.",
		"Read [setup notes](a.md) notes first.": "Read [setup notes](a.md) first.",
		"Read [setup notes](a.md) notes.":       "Read [setup notes](a.md).",
		"Open the **the** door.":                "Open **the** door.",
		"*to* *to*":                             "*to* *to*",
	} {
		_, r := formattest.Read("a.md", text)
		if len(r.Doubles) != 1 {
			t.Errorf("%q has the doubles %v", text, r.Doubles)
		} else if d := r.Doubles[0]; text[:d.CutStart]+text[d.CutEnd:] != want {
			t.Errorf("%q becomes %q, want %q", text, text[:d.CutStart]+text[d.CutEnd:], want)
		}
	}
}

func TestDoublesInComments(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       int
	}{
		{"a.go", "s := \"7 7\" + \"the the\"\nvar status status", 0},
		{"a.c", "long long n;", 0},
		{"a.py", "x = 1  # drop old old rows", 1},
		{"a.go", "// TODO: retry failed failed jobs", 1},
		{"a.c", "/* Flush pending pending writes */", 1},
		{"a.py", "# hier kun je je aanmelden", 0},
		{"a.py", "# sluit de de deur", 1},
		{"a.py", "# yavaş yavaş artır", 0},
		{"a.go", "// Close the\n// the file.", 1},
		{"a.go", "x++ // Fill the kettle kettle.", 1},
		{"a.go", "// The the end, if x == 1.", 1},
		{"a.go", "// Hier steht zweimal dasselbe Wort Wort.", 1},
		{"a.c", "/* Close the\n * the file. */", 1},
		{"a.py", "def f():\n    \"\"\"Return a a copy of it.\"\"\"", 1},
		{"a.rs", "/// Close the\n/// the file.", 1},
		{"a.css", "/* Close the */\n/* the menu. */\na {}", 1},
		{"a.c", "int a; /* Close the  */\n       /* the file.  */", 1},
		{"a.ml", "(* Close the *)\n(* the file. *)", 1},
		{"a.css", "/* Close the */\n\n/* the menu. */", 0},
		{"a.css", "/* Close the */\n/**/\n/* the menu. */", 0},
		{"a.css", "/* Close the */\n/* the menu */ a {}", 0},
		{"a.css", "/* Close the */ /* the menu. */", 0},
		{"a.css", "a {} /* in the */\n/* the end */", 0},
		{"a.css", "/* Buttons */\n/* Buttons in the head of a page */", 0},
		{"a.css", "/* Close the\n   menu in the */\n/* the end */", 0},
		{"a.css", "/* Open it. */\n/* refrain-ignore */\n/* Close the the menu. */", 0},
		{"a.go", "a() // in the\nb() // the end", 0},
		{"a.go", "a() // in the\n// the end", 0},
		{"a.go", "// in the\n//\n// the end", 0},
		{"a.go", "// d = sum\n// sum = b", 0},
		{"a.go", "// typedef struct node node;", 0},
		{"a.go", "/* reg reg imm */", 0},
		{"a.go", "// Example:\n//\n//\techo the the end", 0},
		{"a.rs", "/// ```\n/// the the\n/// ```\n/// Of of course.", 1},
		{"a.go", "//go:linkname environ environ is the one", 0},
		{"a.java", "/** @param file file to be read */", 0},
		{"a.php", "<?php /** @return array array of the names */", 0},
		{"a.php", "<?php /** @return the the names */", 1},
		{"a.c", "/** \\param [in] buf buf to be read */", 0},
		{"a.c", "// Take the entry with the __order order, as in in_ above.", 0},
		{"a.go", "// Find looks for the symbol with name name.\nfunc Find(name string)", 0},
		{"a.go", "// Wait for it to change from from to to.\nfunc wait(from, to int)", 0},
		{"a.go", "// Send it to to the log.\nlog(\"sent, to whom\")", 1},
		{"a.c", "/* left: the patterns of length len\n   len: the bits in a code */", 0},
		{"a.go", "// Copyright 2020 The The Authors. All rights reserved.", 0},
		{"a.go", "// refrain-ignore doubled-word\n// Close the the file.", 0},
	} {
		if got := found(c.name, c.text, ""); len(got) != c.want {
			t.Errorf("%s %q: got %q", c.name, c.text, got)
		}
	}
}
