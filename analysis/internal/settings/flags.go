package settings

import (
	"fmt"
	"slices"
	"strings"
)

// A Flag is a setting as a command line takes it.
type Flag struct {
	Name  string
	Usage string // with the default, and the name of the value in backquotes
	// Zero is false, 0, "" or a nil []string: the type of value to give for it.
	Zero any
	// Choices are the only words that it takes, if set. A list of those may be joined with commas.
	Choices []string

	ForRules   bool // it says what to report; the others say what to read
	ForFolders bool // it means nothing where only one file is read
}

var zeroes = map[Type]any{Bool: false, Count: 0, Size: "", String: "", List: []string(nil), NameList: []string(nil)}

// Flags lists the settings that are flags too, by name.
func (s *Schema) Flags() []Flag {
	defaults := s.Defaults(false)
	var flags []Flag
	for _, key := range s.Keys {
		if key.Flag == NoFlag {
			continue
		}
		flags = append(flags, Flag{
			Name:       key.Name,
			Usage:      key.Usage + usageNote(key.Type, key.In(defaults)),
			Zero:       zeroes[key.Type],
			Choices:    slices.Clone(key.Choices),
			ForRules:   key.Flag == RuleFlag,
			ForFolders: key.Flag == FolderFlag,
		})
	}
	slices.SortFunc(flags, func(a, b Flag) int { return strings.Compare(a.Name, b.Name) })
	return flags
}

func usageNote(t Type, byDefault any) string {
	switch {
	case t == List:
		return " (repeatable)"
	case t == Size:
		number, unit := InUnits(byDefault.(int64))
		return fmt.Sprintf(" (default %d%s)", number, unit)
	case t == Count, t == String && byDefault != "":
		return fmt.Sprintf(" (default %v)", byDefault)
	}
	return ""
}

// InUnits gives a size in the largest binary unit that divides it.
func InUnits(bytes int64) (number int64, unit string) {
	number, unit = bytes, "B"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if number%1024 != 0 {
			break
		}
		number, unit = number/1024, larger
	}
	return number, unit
}
