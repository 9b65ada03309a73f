package scan

import (
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// A checkpoint is a place between two steps, from which reading can resume.
type checkpoint struct {
	pos   int
	reach int // of all steps before it; never below that of an earlier checkpoint
	counts
	state snapshot
}

// A snapshot is all that one step hands to the next.
type snapshot struct {
	format  State
	carried carried
}

// resumes reports whether c lies at pos, and s is in the state that c has.
func (c *checkpoint) resumes(pos int, s *Scanner) bool {
	return c.pos == pos && c.state == snapshot{s.State, s.carried}
}

// counts says how much output comes before a checkpoint.
type counts struct{ tokens, doubles, ignored, listings int }

func (c counts) plus(d counts) counts {
	return counts{c.tokens + d.tokens, c.doubles + d.doubles, c.ignored + d.ignored, c.listings + d.listings}
}

func (c counts) minus(d counts) counts {
	return c.plus(counts{-d.tokens, -d.doubles, -d.ignored, -d.listings})
}

func (s *Scanner) counts() counts {
	return counts{len(s.tokens.Symbols), len(s.doubles), len(s.ignored), len(s.listings)}
}

// Live holds the tokens of a text that is being edited. They always equal what [Reader.Read] makes of that text.
type Live struct {
	reader *Reader
	format Format
	shown  token.RuleStream
	layers *liveLayers // if it has them, they do the work

	// These ignore refrain-ignore-file, so that taking it out needs no second pass.
	stream      token.Stream
	doubles     []token.Double
	ignored     []ignore
	checkpoints []checkpoint // the first is at 0

	head, tail int // see Unread
}

// Live reads a text that is going to be edited.
func (r *Reader) Live(text string, f Format) *Live {
	if f.comments != nil && !f.Muted() {
		return r.liveLayers(text, f)
	}
	l := &Live{reader: r, format: f}
	l.checkpoints = []checkpoint{{state: snapshot{carried: atStart}}}
	l.Update(text, 0, 0, len(text))
	return l
}

// Tokens returns the tokens, which Update changes in place.
func (l *Live) Tokens() *token.RuleStream { return &l.shown }

// Unread returns how many tokens at each end the last Update is known not to have read again.
// Those of the head have the bytes that they had, and those of the tail have all moved alike.
func (l *Live) Unread() (head, tail int) { return l.head, l.tail }

// Update is Follow for a text in one piece.
func (l *Live) Update(text string, start, oldEnd, newEnd int) token.Splice {
	return l.Follow(token.String(text), start, oldEnd, newEnd)
}

// Follow takes the new text, in which [start, newEnd) has replaced the old bytes [start, oldEnd).
// It reads from the last checkpoint that the edit cannot affect to the first that it has not.
func (l *Live) Follow(text token.Text, start, oldEnd, newEnd int) token.Splice {
	if l.format.Muted() {
		return token.Splice{}
	}
	if l.layers != nil {
		return l.updateLayers(text, start, oldEnd, newEnd)
	}
	shift := newEnd - oldEnd
	from := max(l.firstReaching(unaffected(text, start))-1, 0)
	s, fresh, to := l.rescan(text, from, newEnd, shift)
	defer s.release()

	// While a refrain-ignore-file hides the stream, fewer tokens are shown than it has.
	before := len(l.shown.Symbols)
	wasHidden := before != len(l.stream.Symbols)
	splice := l.merge(s, from, to, fresh, shift)
	visible := l.reader.annotate(&l.shown, l.doubles, l.ignored, text.Len())
	l.shown.Stream = token.Stream{}
	if visible {
		l.shown.Stream = l.stream
	}
	if wasHidden || !visible {
		l.head, l.tail = 0, 0
		return token.Splice{OldEnd: before, NewEnd: len(l.shown.Symbols)}
	}
	return splice
}

// firstReaching returns the first checkpoint before which some step has reached offset.
func (l *Live) firstReaching(offset int) int {
	return sort.Search(len(l.checkpoints), func(i int) bool { return l.checkpoints[i].reach >= offset })
}

// rescan reads on from checkpoint from. It returns a scanner that holds what it read, the new checkpoints, and
// the first old one past the edit that it reached in the same state, or the number of checkpoints.
func (l *Live) rescan(text token.Text, from, newEnd, shift int) (s *Scanner, fresh []checkpoint, to int) {
	start, gap := l.checkpoints[from].pos, l.reader.CheckpointGap
	// Most often the steps are back in line at the next checkpoint, or soon after.
	end := text.Len()
	next := sort.Search(len(l.checkpoints), func(i int) bool { return l.checkpoints[i].pos+shift > newEnd })
	if next < len(l.checkpoints) {
		end = l.checkpoints[next].reach + shift + 2*gap
	}
	for ; ; end += 3 * (end - start) {
		w := windowOf(text, start-max(gap/8, 1), end)
		s = l.reader.newScanner(w.text, l.format)
		if len(l.stream.Symbols) == 0 {
			s.reserve()
		}
		if fresh, to = l.rescanIn(w, s, from, newEnd, shift); to > from {
			s.reach += w.start
			s.tokens.Move(w.start)
			move(s.doubles, s.ignored, s.listings, w.start)
			return s, fresh, to
		}
		s.release()
	}
}

// rescanIn is rescan within w. If that is too small, to is from.
func (l *Live) rescanIn(w window, s *Scanner, from, newEnd, shift int) (fresh []checkpoint, to int) {
	last := l.checkpoints[from]
	base := last.counts
	s.State, s.carried = last.state.format, last.state.carried
	s.reach = last.reach - w.start
	to = from + 1
	for at := last.pos - w.start; at < len(s.Text); {
		at = s.step(at)
		if s.LookedAt(at); !w.last && s.reach >= w.trust {
			return nil, from
		}
		if len(s.ignoring) > 0 || at == len(s.Text) {
			continue
		}
		pos := w.start + at
		for to < len(l.checkpoints) && l.checkpoints[to].pos+shift < pos {
			to++
		}
		if pos > newEnd && to < len(l.checkpoints) && l.checkpoints[to].resumes(pos-shift, s) {
			return fresh, to
		}
		if pos-last.pos >= l.reader.CheckpointGap {
			last = checkpoint{pos, w.start + s.reach, base.plus(s.counts()), snapshot{s.State, s.carried}}
			fresh = append(fresh, last)
		}
	}
	return fresh, len(l.checkpoints)
}

// merge puts the scanner's output in place of all that lay between two checkpoints.
func (l *Live) merge(s *Scanner, from, to int, fresh []checkpoint, shift int) token.Splice {
	lo := l.checkpoints[from].counts
	hi := counts{len(l.stream.Symbols), len(l.doubles), len(l.ignored), len(l.shown.Listings)}
	if to < len(l.checkpoints) {
		hi = l.checkpoints[to].counts
	}
	l.head, l.tail = lo.tokens, len(l.stream.Symbols)-hi.tokens
	grown := lo.plus(s.counts()).minus(hi)
	for i := to; i < len(l.checkpoints); i++ {
		c := &l.checkpoints[i]
		c.pos += shift
		c.reach = max(c.reach+shift, s.reach)
		c.counts = c.plus(grown)
	}
	move(l.doubles[hi.doubles:], l.ignored[hi.ignored:], l.shown.Listings[hi.listings:], shift)
	l.shown.Listings = token.Replaced(l.shown.Listings, lo.listings, hi.listings, s.listings)
	l.checkpoints = token.Replaced(l.checkpoints, from+1, to, fresh)
	l.doubles = token.Replaced(l.doubles, lo.doubles, hi.doubles, s.doubles)
	l.ignored = token.Replaced(l.ignored, lo.ignored, hi.ignored, s.ignored)
	return l.stream.Replace(lo.tokens, hi.tokens, s.tokens, shift)
}
