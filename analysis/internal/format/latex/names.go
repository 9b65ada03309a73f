package latex

import "github.com/refrain-lsp/refrain/analysis/internal/wordlist"

// A commandKind says what a reader sees of a command. One that is not listed
// stands between words, and its arguments are prose.
type commandKind uint8

const (
	fontCommand   commandKind = iota + 1 // invisible; its argument is prose
	colourCommand                        // invisible with its first argument; the second is prose
	hiddenCommand                        // invisible with all its arguments
	objectCommand                        // stands between words; its arguments are not shown
	definitionCommand
	headingCommand
	codeCommand
	verbatimCommand
	listingCommand // as verbatimCommand, after the name of a language
	noteCommand    // its argument is prose that stands apart from the sentence
	falseCommand
	itemCommand
	breakCommand
	beginCommand
	endCommand
	classCommand
)

var commands = wordlist.Table(map[commandKind]string{
	fontCommand: `emph textbf textit textsl textsc textsf textrm textup textmd textnormal underline uline mbox
		text hl alert em bf it sl sc sf rm bfseries itshape slshape scshape sffamily rmfamily normalfont
		noindent indent centering protect relax tiny scriptsize footnotesize small normalsize large Large LARGE
		huge Huge xspace`,
	colourCommand: `textcolor color colorbox href hyperref hyperlink hypertarget foreignlanguage multicolumn`,
	hiddenCommand: `label index glossary vspace hspace nocite todo pagestyle thispagestyle setlength setcounter
		addtocounter usepackage RequirePackage bibliographystyle graphicspath hypersetup addcontentsline
		selectlanguage fontsize lstset lstdefinestyle lstdefinelanguage setminted tikzset pgfplotsset
		usetikzlibrary captionsetup geometry`,
	objectCommand: `cite citep citet citealp citeauthor citeyear autocite parencite textcite footcite ref eqref
		pageref autoref cref Cref vref nameref url includegraphics input include includeonly subfile
		bibliography addbibresource lstinputlisting inputminted gls Gls glspl ac acp SI si num qty ensuremath
		cline cmidrule rule tikz Citet Citep Cite Textcite Parencite parencites textcites cites acrshort acrlong
		acrfull`,
	definitionCommand: `def gdef edef let newcommand renewcommand providecommand DeclareRobustCommand
		DeclareMathOperator newenvironment renewenvironment newtheorem NewDocumentCommand definecolor`,
	headingCommand: `part chapter section subsection subsubsection paragraph subparagraph title subtitle author
		date caption frametitle`,
	codeCommand:     `texttt code path`,
	verbatimCommand: `verb lstinline`,
	listingCommand:  `mintinline mint`,
	noteCommand:     `footnote footnotetext endnote marginpar thanks`,
	falseCommand:    `iffalse`,
	itemCommand:     `item`,
	breakCommand:    `par newline`,
	beginCommand:    `begin`,
	endCommand:      `end`,
	classCommand:    `documentclass`,
})

var tableEnvironments = wordlist.Set(`tabular tabularx tabulary longtable tabbing tblr array`)

var letters = map[string]string{
	"ss": "ß", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "aa": "å", "AA": "Å",
	"o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "i": "ı",
	"textquoteright": "’", "textquotesingle": "'",
}

// accents maps a command to the combining mark that it puts on a letter.
var accents = map[string]string{
	"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
	`"`: "\u0308", "r": "\u030A", "H": "\u030B", "v": "\u030C", "d": "\u0323", "c": "\u0327", "k": "\u0328",
}
