package missed

import (
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/diff"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/text"
)

// A finder works when it is first asked after a change, and then only on the texts that changed.
type finder struct {
	w *rule.Workspace
	// under is what the fields below it were derived from, apart from the texts.
	under    assumptions
	texts    map[corpus.ID]*editedText
	verdicts map[[2]string]nameVerdict

	hits     map[corpus.ID][]rule.Hit // nil when stale
	groups   []*group
	passages passageIndex // of groups; nil until needed
}

type assumptions struct{ base, minWords, minTokens, minLines int }

// An editedText holds the edits of one version of a text.
type editedText struct {
	revision
	version *text.Text
	edits   []diff.Hunk
	twins   map[span][]twin // by the tokens of the base that were edited
	// real holds, for the edits with twins, whether the comparison has told them rightly.
	real map[diff.Hunk]bool
}

func (f *finder) Update([]rule.Change) {
	f.hits, f.groups, f.passages = nil, nil, nil
	_, version := f.w.Base()
	s := &f.w.Settings
	if now := (assumptions{version, s.MinWords, s.MinTokens, s.MinLines}); now != f.under {
		f.under, f.texts = now, map[corpus.ID]*editedText{}
		f.verdicts = map[[2]string]nameVerdict{}
	}
}

func (f *finder) Find(s *rule.Source, hits []rule.Hit) []rule.Hit {
	if !f.w.Enabled(descriptor) || s.Alone {
		return hits
	}
	if f.hits == nil {
		f.judge(f.compare())
	}
	if len(f.hits[s.ID]) == 0 {
		return hits
	}
	if f.passages == nil {
		f.passages = indexPassages(f.groups)
	}
	hits = slices.DeleteFunc(hits, func(h rule.Hit) bool {
		return h.Group.Rule().Name == replaces && f.passages.explains(h.Group)
	})
	return append(hits, f.hits[s.ID]...)
}

// compare returns the texts that have edits, in order of path, each with the twins of those.
func (f *finder) compare() (edited []*editedText) {
	var probes []probe
	for _, s := range f.w.Altered() {
		t := f.texts[s.ID]
		if t == nil || t.now != s || t.version != s.Text {
			var unknown []probe
			t, unknown = newEditedText(f.w, s, t)
			f.texts[s.ID] = t
			probes = append(probes, unknown...)
		}
		if len(t.edits) > 0 {
			edited = append(edited, t)
		}
	}
	for i, twins := range findTwins(f.w, probes) {
		f.texts[probes[i].in].twins[probes[i].span] = twins
	}
	slices.SortFunc(edited, func(a, b *editedText) int { return byKey(a.now, b.now) })
	return edited
}

// newEditedText takes over the twins that an earlier version has found, and returns the probes that are new.
func newEditedText(w *rule.Workspace, s *rule.Source, earlier *editedText) (t *editedText, unknown []probe) {
	t = &editedText{version: s.Text, real: map[diff.Hunk]bool{}}
	if t.now = s; w.Delta(s) == nil {
		return t, nil
	}
	t.revision = revisionOf(w, s)
	t.edits = t.revision.edits()
	t.twins = make(map[span][]twin, len(t.edits))
	for _, h := range t.edits {
		old := span{h.Start, h.End}
		var known bool
		if earlier != nil {
			t.twins[old], known = earlier.twins[old]
		}
		if !known {
			unknown = append(unknown, probe{s.ID, t.base, old})
		}
	}
	return t, unknown
}

// judge turns the edits whose twins were left into findings.
func (f *finder) judge(edited []*editedText) {
	change := &change{w: f.w, edited: edited, verdicts: f.verdicts}
	for _, t := range edited {
		if !f.w.Judged(t.now) {
			continue
		}
		var last *group
		for _, e := range change.leftEdits(t) {
			if last == nil || !last.absorb(e.Hunk, e.twins) {
				last = &group{w: f.w, revision: t.revision, edits: []diff.Hunk{e.Hunk}, twins: e.twins}
				f.groups = append(f.groups, last)
			}
		}
	}
	f.groups = slices.DeleteFunc(f.groups, func(g *group) bool { return !g.dropSilenced() })
	f.hits = map[corpus.ID][]rule.Hit{}
	// Where several places were edited, the first speaks for all, and the others only for themselves.
	first := map[text.Place]*group{}
	for _, g := range f.groups {
		g.extra = true
		for i, t := range g.twins {
			at := rule.HitAt(g, i+1)
			if other := first[at.Place]; other != nil {
				other.alsoEdited = append(other.alsoEdited, g)
				continue
			}
			first[at.Place], g.extra = g, false
			f.hits[t.id] = append(f.hits[t.id], at)
		}
		f.hits[g.now.ID] = append(f.hits[g.now.ID], rule.Hit{Group: g, Place: g.Place(0), Extra: g.extra})
	}
}
