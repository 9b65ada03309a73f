package settings

import (
	"slices"
	"strings"
)

// A Key is one row of the table: all that is known of a setting.
type Key struct {
	Name string // in kebab case
	Value

	Section     string // its heading in the manual
	Description string // in Markdown, for the manual and for editors

	// Whole says that it governs a workspace as a whole, so that no folder or root has a value of its own.
	Whole bool

	Flag  FlagGroup
	Usage string // the flag's help, with the name of its value in backquotes
}

// A FlagGroup says which commands take a setting as a flag.
type FlagGroup int

// The groups.
const (
	NoFlag     FlagGroup = iota
	RuleFlag             // commands that run rules
	FileFlag             // commands that read files
	FolderFlag           // commands that read folders
)

// A Type is how a value is written.
type Type int

// The types.
const (
	Bool     Type = iota
	Count         // a whole number of 1 or more
	Size          // a number of bytes, or a string such as "32MiB"
	String        // one of the Choices, if there are any
	List          // of strings
	NameList      // of Choices, which one string may also join with commas
	Table         // from strings to strings
)

// A Value is the type of a setting, its default, and its place in Settings.
type Value struct {
	Type    Type
	Choices []string
	// In returns the value that the settings hold.
	In func(Settings) any

	setDefault change
	parse      func(raw any) (change, error)
}

// A parser checks what a file, an editor or a flag gave, and converts it.
type parser[T any] struct {
	written Type
	choices []string
	convert func(raw any) (T, error)
}

var (
	boolean        = parser[bool]{written: Bool, convert: toBool}
	count          = parser[int]{written: Count, convert: toCount}
	size           = parser[int64]{written: Size, convert: toSize}
	fileSize       = parser[int64]{written: Size, convert: toFileSize}
	encoding       = parser[string]{written: String, convert: toEncoding}
	stringList     = parser[[]string]{written: List, convert: toStrings}
	globList       = parser[[]string]{written: List, convert: toGlobs}
	globListOrNone = parser[[]string]{written: List, convert: toGlobsOrNone}
	languageTag    = parser[string]{written: String, convert: toLanguage}
)

func oneOf(choices ...string) parser[string] {
	convert := func(raw any) (string, error) {
		if word, ok := raw.(string); ok && slices.Contains(choices, word) {
			return word, nil
		}
		return "", mismatch(`one of "`+strings.Join(choices, `", "`)+`"`, raw)
	}
	return parser[string]{written: String, choices: choices, convert: convert}
}

func ruleList(rules []Rule) parser[[]string] {
	var names []string
	for _, rule := range rules {
		names = append(names, rule.Name)
	}
	convert := func(raw any) ([]string, error) { return toRules(raw, names) }
	return parser[[]string]{written: NameList, choices: names, convert: convert}
}

func formatTable(formats Formats) parser[map[string]string] {
	convert := func(raw any) (map[string]string, error) { return toFormats(raw, formats) }
	return parser[map[string]string]{written: Table, convert: convert}
}

func field[T any](p parser[T], byDefault T, place func(*Settings) *T) Value {
	return Value{
		Type:       p.written,
		Choices:    p.choices,
		In:         func(s Settings) any { return *place(&s) },
		setDefault: func(s *Settings) { *place(s) = byDefault },
		parse: func(raw any) (change, error) {
			value, err := p.convert(raw)
			return func(s *Settings) { *place(s) = value }, err
		},
	}
}
