package report

import (
	"io"
	"os"

	"golang.org/x/term"
)

// Terminal describes where output goes. The zero value is a file or a pipe.
type Terminal struct {
	Width int // in cells; 0 when not a terminal
	Color bool
}

// TerminalOf inspects w. Colour honours NO_COLOR and TERM=dumb.
func TerminalOf(w io.Writer) Terminal {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return Terminal{}
	}
	width, _, err := term.GetSize(int(file.Fd()))
	if err != nil || width <= 0 {
		width = 80
	}
	color := os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && enableEscapes(file)
	return Terminal{Width: width, Color: color}
}

// Style is the parameter of an escape sequence that sets colour and weight.
type Style string

// These use the terminal's own palette, so they suit light and dark themes.
const (
	Bold    Style = "1"
	Faint   Style = "2"
	Warning Style = "1;33"
	Match   Style = "1;36"
	Changed Style = "1;4;35"
)

// Paint returns s in the style, or as it is where there is no colour.
func (t Terminal) Paint(style Style, s string) string {
	if !t.Color || s == "" {
		return s
	}
	return "\x1b[" + string(style) + "m" + s + "\x1b[0m"
}
