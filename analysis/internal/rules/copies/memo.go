package copies

import (
	"github.com/refrain-lsp/refrain/analysis/internal/corpus"
	"github.com/refrain-lsp/refrain/analysis/internal/rule"
	"github.com/refrain-lsp/refrain/analysis/internal/rules/copies/engine"
)

// A memo is what was made of one of the engine's groups. A keystroke asks for all the copies in its document
// and changes few, so a memo lasts until an edit comes near one of its places, and else only moves.
type memo struct {
	round  int      // in which it was last met
	groups []*group // one, unless the copy is left out or spans editions
	spots  []spot   // by the index of the site
}

// A spot is the bytes of a site, without the ends that match by chance.
type spot struct {
	in         *version
	changes    int32 // of in, when the bytes were right
	start, end int32
	line       int32    // counted from 1; 0 until it is asked for
	message    *message // kept in an open document only
}

func (s *spot) lineNumber() int {
	if s.line == 0 {
		s.line = int32(s.in.source.Text.LineOf(int(s.start)) + 1)
	}
	return int(s.line)
}

// A version is the present state of a text, and how it differs from the one before.
type version struct {
	source  *rule.Source
	changes int32
	// The last change left alone the sites that end by head, and moved those from tail on by shift bytes and by lines.
	head, tail   int
	shift, lines int32

	name  string // as messages have it
	named int    // the round in which name was asked for
}

func (f *finder) versionOf(id corpus.ID) *version {
	v := f.texts[id]
	if v == nil {
		if f.texts == nil {
			f.texts = map[corpus.ID]*version{}
		}
		v = &version{source: f.w.Source(id)}
		f.texts[id] = v
	}
	return v
}

// follow brings the versions up to date.
func (f *finder) follow(changes []rule.Change) {
	for _, c := range changes {
		id := c.Source().ID
		v := f.texts[id]
		if v == nil || c.Source().Alone {
			continue
		}
		*v = version{source: f.w.Source(id), changes: v.changes + 1, shift: int32(c.Shift), lines: int32(c.Lines)}
		if v.source == nil {
			delete(f.texts, id)
			continue
		}
		// A message may quote the word after a site, and an allowed phrase may reach into it.
		margin := 2 + f.w.AllowedIn(v.source).Longest()
		v.head, v.tail = c.Intact.Head-margin, len(v.source.Tokens.Symbols)-c.Intact.Tail+margin
	}
}

func (f *finder) memoOf(found *engine.Group) *memo {
	m, _ := found.Memo.(*memo)
	if m != nil && m.round == f.round {
		return m
	}
	if m == nil || !m.catchUp(found) {
		m = f.newMemo(found)
		found.Memo = m
	}
	m.round = f.round
	f.met = append(f.met, m)
	return m
}

// catchUp moves the spots, and reports whether all else still holds.
func (m *memo) catchUp(found *engine.Group) bool {
	for i := range m.spots {
		s := &m.spots[i]
		if s.changes == s.in.changes {
			continue
		}
		switch site := found.Sites[i]; {
		case s.changes+1 != s.in.changes:
			return false
		case site.Start >= s.in.tail:
			s.start, s.end = s.start+s.in.shift, s.end+s.in.shift
			if s.line > 0 {
				s.line += s.in.lines
			}
		case site.End+found.Overrun > s.in.head:
			return false
		}
		s.changes++
	}
	for _, g := range m.groups {
		g.verdict = nil // which depends on the whole workspace
		g.lastWorded = 0
	}
	return true
}

func (f *finder) newMemo(found *engine.Group) *memo {
	m := &memo{spots: make([]spot, len(found.Sites))}
	var in *version
	for i, site := range found.Sites {
		if in == nil || in.source.ID != site.Text() {
			in = f.versionOf(site.Text())
		}
		m.spots[i] = spot{in: in, changes: in.changes}
	}
	m.groups = f.newGroups(found, m.spots)
	if len(m.groups) == 0 {
		return m
	}
	for i, site := range found.Sites {
		s := &m.spots[i]
		p := s.in.source.Place(m.groups[0].trimmed(site))
		s.start, s.end = int32(p.Start), int32(p.End)
	}
	return m
}
