package project

import (
	"path/filepath"

	"github.com/refrain-lsp/refrain/analysis/internal/files"
	"github.com/refrain-lsp/refrain/analysis/internal/files/walk"
	"github.com/refrain-lsp/refrain/analysis/internal/format"
	"github.com/refrain-lsp/refrain/analysis/internal/scan"
	"github.com/refrain-lsp/refrain/analysis/internal/settings"
)

// A Treatment is all that decides how one file is read, apart from its name and content. Treatments can be compared.
type Treatment struct {
	MaxFileSize int64
	Encoding    string
	Hints       format.Hints
}

// at returns what applies to a file, and its path as the roots spell it. A path that is no file's gets the top's.
func (p *Project) at(path string) (folder, string) {
	if root, _ := files.RootOf(p.setup.Roots, path); root == "" {
		for target, root := range p.aliases {
			if rest, below := files.Below(target, path); below {
				path = filepath.Join(root, rest)
				break
			}
		}
	}
	return p.in(filepath.Dir(path)), path
}

// SettingsOf returns the settings of a file.
func (p *Project) SettingsOf(path string) *settings.Settings {
	f, _ := p.at(path)
	return &f.Settings
}

// TreatmentOf says how to read a file.
func (p *Project) TreatmentOf(path string) Treatment {
	f, path := p.at(path)
	t := Treatment{MaxFileSize: f.MaxFileSize, Encoding: f.Encoding}
	t.Hints.CodeBlocks, t.Hints.Comments = f.CodeBlocks, f.Comments
	for _, g := range f.formats {
		if filepath.IsAbs(path) && g.glob.Outermost(path) != "" {
			t.Hints.Format, t.Hints.Wanted = g.format, g.particular
			break
		}
	}
	attributes := f.attributes.Of(path)
	t.Hints.Generated = claimOf(attributes["linguist-generated"])
	t.Hints.Vendored = claimOf(attributes["linguist-vendored"])
	return t
}

// claimOf reads an attribute as GitHub's Linguist does: any value but "false" is true.
func claimOf(state string) format.Claim {
	switch state {
	case "", walk.AttributeUnspecified:
		return format.Unsaid
	case "false", walk.AttributeUnset:
		return format.Denied
	}
	return format.Affirmed
}

// WhyOmitted says what keeps a walk of scope away from path, if that is a glob.
func (p *Project) WhyOmitted(scope files.Scope, path string) string {
	switch omission, dir := scope.OmitsAt(path); omission {
	case walk.Excluded:
		return "excluded by " + p.in(dir).excluder
	case walk.NotIncluded:
		return "not included by " + p.in(dir).includer
	}
	return ""
}

// NoRules is the reason for a file that is muted whatever its format.
const NoRules = "the settings turn every rule off"

// WhyMuted says why no rule judges a file that was read in some format, or nothing if one does.
func (p *Project) WhyMuted(path string, f scan.Format) string {
	if !f.Muted() && len(p.SettingsOf(path).Rules) == 0 {
		return NoRules
	}
	return f.WhyMuted()
}
