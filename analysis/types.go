package analysis

import (
	"io"

	"github.com/refrain-lsp/refrain/analysis/internal/settings"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// Settings are the values in force, after the settings file, the editor and the flags.
type Settings = settings.Settings

// A Text is one version of a file or document. It never changes. Its path is
// absolute, or the name it was given: "-" for standard input.
type Text = text.Text

// A Position is a line and column in a Text, counted from 0.
type Position = text.Position

// A Place is the bytes [Start, End) of a Text. Its String method returns them.
type Place = text.Place

// Options configure a Workspace. The callbacks may be nil. They are called from
// any goroutine and must not block.
type Options struct {
	// Flags holds settings by key, such as "min-words". They win over all others.
	Flags map[string]any
	// Config is a settings file that takes the place of the nearest .refrain.toml, and of those above that.
	Config string
	// Stdin is what Load and ReadTexts read for the path "-".
	Stdin io.Reader
	// SearchOnly makes Load skip the work that only the rules need.
	SearchOnly bool
	// Since is the git ref that Load takes for the base, if a rule needs one. By default it is HEAD.
	Since string
	// LikeCheck gives a live workspace the default rules of the command line, not those of an editor.
	LikeCheck bool
	// Within, if it is set, is a folder without links in its path. A link to a file outside it is skipped.
	Within string

	OnProgress func(Progress)
	OnNote     func(Note)
	// OnChange tells that files or settings changed, so findings may have.
	OnChange func()
}

// Progress tells how many files a scan has read. Total is 0 while it is unknown.
type Progress struct {
	Files, Total int
	Done         bool
}

// A Note is something for the user to know, about Path if that is set.
type Note struct {
	Level   Level
	Path    string
	Message string
}

// A Level says how much a Note matters.
type Level int

// The levels.
const (
	Info Level = iota
	Warning
	Error
)

// Skipped is a file that was not read, and why.
type Skipped struct{ Path, Reason string }

// Muted is a file that was read but that no rule judges, and why.
type Muted struct{ Path, Reason string }

func (o Options) progress(p Progress) {
	if o.OnProgress != nil {
		o.OnProgress(p)
	}
}

func (o Options) note(level Level, path, message string) {
	if o.OnNote != nil {
		o.OnNote(Note{level, path, message})
	}
}

func (o Options) changed() {
	if o.OnChange != nil {
		o.OnChange()
	}
}
