package analysis

import "github.com/refrain-lsp/refrain/analysis/internal/settings"

// A SettingFlag is a setting that a command line takes as a flag, and passes on in Options.Flags.
type SettingFlag = settings.Flag

// SettingFlags lists those settings, by name.
func SettingFlags() []SettingFlag { return schema.Flags() }
