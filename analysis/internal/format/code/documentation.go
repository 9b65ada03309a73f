package code

import (
	"regexp"
	"strings"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/format/internal/doccomment"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
	"github.com/refrain-lsp/refrain/analysis/internal/wordlist"
)

// Documentation returns, by the name of each language, the syntax that reads only its doc comments and docstrings.
// It takes the syntaxes of the markup in which those may be written.
func Documentation(markdown, rst *scan.Syntax) map[string]*scan.Syntax {
	markup := doccomment.Markup{Markdown: markdown, RST: rst}
	all := map[string]*scan.Syntax{}
	for i := range languages {
		d := newDialect(&languages[i])
		step := func(s *scan.Scanner, pos int) int {
			var found documentation
			end := d.stepWith(s, pos, &found)
			s.Retract(0)
			for _, lines := range found.comments {
				markup.Read(s, lines)
			}
			s.SetNextFlags(0)
			return end
		}
		all[d.name] = &scan.Syntax{Name: d.name, Step: step, Traits: scan.Traits{Code: true}, Margin: d.margin}
	}
	return all
}

// documentation collects the doc comments of a step, each as its lines without their marks.
type documentation struct {
	comments [][]token.Span
	lines    []token.Span // of the comment that is being read
}

func (d *documentation) add(start, end int) { d.lines = append(d.lines, token.NewSpan(start, end)) }

func (d *documentation) finish(keep bool) {
	if keep {
		d.comments = append(d.comments, d.lines)
	}
	d.lines = nil
}

// docMarks start the comments that tools take for documentation, and docstrings.
var docMarks = append(strings.Fields(`/** /*! /// //! #' #: ## --- (** {-| ''' """ <# ;;; %% =`), "-- |")

// isDocumentation reports whether the comment text[start:end] documents something. One that is set in, and has no
// special mark, must stand right above a declaration: the rest are remarks on the code around them.
func (x *lexer) isDocumentation(start, end int) bool {
	text := x.Text[start:end]
	if !x.StartsLine(start) {
		return ascii.HasAnyPrefix(text, `"""`, "'''") // a docstring may have a prefix
	}
	below := x.Line(min(x.LineEnd(end)+1, len(x.Text))).Text
	if below == `import "C"` {
		return false
	}
	atMargin := start == x.Start || x.Text[start-1] == '\n'
	return atMargin || ascii.HasAnyPrefix(text, docMarks...) || declares(below, text)
}

var (
	declarators = wordlist.Set(`def defp class module func fn fun function sub proc type struct enum union interface
		trait impl template typedef namespace public private protected internal pub virtual explicit static export
		attr_reader attr_accessor attr_writer rpc message optional repeated required`)
	statements = wordlist.Set("return else new throw await yield go defer case delete raise assert if while for switch not")
	firstName  = regexp.MustCompile(`\w+`)
	// prototype matches a type and a name before a bracket, as in "const char *name(".
	prototype = regexp.MustCompile(`^(?:[\w:<>,]+[*&]* +)+[*&]*[\w~]+\(`)
)

// declares reports whether a line of code is a declaration. In Go's custom, its comment starts with the same name.
func declares(code, comment string) bool {
	code = code[:min(len(code), maxGuess)]
	first := firstName.FindString(code)
	if first == "" || !strings.HasPrefix(code, first) || statements[first] {
		return false
	}
	next := ascii.At(code, len(first))
	return declarators[first] && next == ' ' || prototype.MatchString(code) ||
		next != '.' && firstName.FindString(comment) == first
}

// margin returns the length of the comment marks that start a line, with the blanks around them.
func (d *dialect) margin(line string) int {
	rest := strings.TrimLeft(line, " \t")
	for _, mark := range d.lineMarks {
		if after, ok := strings.CutPrefix(rest, mark); ok {
			return len(line) - len(strings.TrimLeft(strings.TrimLeft(after, mark[len(mark)-1:]+"!'"), " \t"))
		}
	}
	if len(d.blockMarks) > 0 && d.blockMarks[0] == "/*" {
		rest = strings.TrimLeft(strings.TrimLeft(rest, "*"), " \t")
	}
	return len(line) - len(rest)
}
