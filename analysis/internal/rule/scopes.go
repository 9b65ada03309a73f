package rule

import "github.com/refrain-lsp/refrain/analysis/internal/settings"

// SetScopes takes the settings of all folders. Scopes stays the same pointer unless some value has changed.
func (w *Workspace) SetScopes(scopes *settings.Scopes) {
	if scopes == w.offered {
		return
	}
	if w.offered = scopes; !scopes.Equal(w.Scopes) {
		w.Scopes, w.Settings, w.allowed = scopes, scopes.Widest(), nil
	}
}

// SettingsOf returns the settings that govern s. It costs nothing in a workspace that has
// one settings file, and else a look-up for each folder above s.
func (w *Workspace) SettingsOf(s *Source) *settings.Settings {
	if w.Scopes == nil {
		return &w.Settings
	}
	return w.Scopes.Of(s.Text.Path())
}

// EnabledIn reports whether r is on in s.
func (w *Workspace) EnabledIn(s *Source, r *Rule) bool {
	return r.Name == w.Forced || w.SettingsOf(s).Enabled(string(r.Name))
}

// AllowedIn returns the phrases that may repeat in s.
func (w *Workspace) AllowedIn(s *Source) *AllowList {
	own := w.SettingsOf(s)
	if len(own.Allow) == 0 {
		return nil
	}
	list, made := w.allowed[own]
	if !made {
		if w.allowed == nil {
			w.allowed = map[*settings.Settings]*AllowList{}
		}
		list = NewAllowList(w.Vocabulary, own.Allow)
		w.allowed[own] = list
	}
	return list
}

// EditionOf returns the edition that s lies in.
func (w *Workspace) EditionOf(s *Source) settings.Edition {
	if w.Scopes == nil {
		return ""
	}
	return w.Scopes.EditionOf(s.Text.Path())
}

// Apart reports whether a and b lie in different editions, so that neither is a copy or a twin of the other.
func (w *Workspace) Apart(a, b *Source) bool { return w.EditionOf(a).Apart(w.EditionOf(b)) }
