package scan

import (
	"sort"
	"strings"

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
type counts struct{ tokens, doubles, ignored int }

func (c counts) plus(d counts) counts {
	return counts{c.tokens + d.tokens, c.doubles + d.doubles, c.ignored + d.ignored}
}

func (c counts) minus(d counts) counts {
	return c.plus(counts{-d.tokens, -d.doubles, -d.ignored})
}

func (s *Scanner) counts() counts {
	return counts{len(s.tokens.Symbols), len(s.doubles), len(s.ignored)}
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

// Update takes the new text, in which [start, newEnd) has replaced the old bytes [start, oldEnd).
// It reads from the last checkpoint that the edit cannot affect to the first that it has not.
func (l *Live) Update(text string, start, oldEnd, newEnd int) token.Splice {
	if l.format.Muted() {
		return token.Splice{}
	}
	if l.layers != nil {
		return l.updateLayers(text, start, oldEnd, newEnd)
	}
	s := l.reader.newScanner(text, l.format)
	defer s.release()
	if newEnd-start == len(text) {
		s.reserve()
	}
	shift := newEnd - oldEnd
	from := l.resumeAt(text, start)
	fresh, to := l.rescan(s, from, newEnd, shift)

	// While a refrain-ignore-file hides the stream, fewer tokens are shown than it has.
	before := len(l.shown.Symbols)
	wasHidden := before != len(l.stream.Symbols)
	splice := l.merge(s, from, to, fresh, shift)
	visible := l.reader.annotate(&l.shown, l.doubles, l.ignored, len(text))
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

// resumeAt returns the last checkpoint before which no step has looked at text[start].
func (l *Live) resumeAt(text string, start int) int {
	for range lookLines + 1 {
		start = max(strings.LastIndexByte(text[:start], '\n'), 0)
	}
	return max(sort.Search(len(l.checkpoints), func(i int) bool { return l.checkpoints[i].reach >= start })-1, 0)
}

// rescan reads on from checkpoint from. It returns the new checkpoints, and the first old one
// past the edit that it reached in the same state, or the number of checkpoints.
func (l *Live) rescan(s *Scanner, from, newEnd, shift int) (fresh []checkpoint, to int) {
	last := l.checkpoints[from]
	base := last.counts
	s.State, s.carried = last.state.format, last.state.carried
	s.reach = last.reach
	to = from + 1
	for pos := last.pos; pos < len(s.Text); {
		pos = s.step(pos)
		s.LookedAt(pos)
		if len(s.ignoring) > 0 || pos == len(s.Text) {
			continue
		}
		for to < len(l.checkpoints) && l.checkpoints[to].pos+shift < pos {
			to++
		}
		if pos > newEnd && to < len(l.checkpoints) && l.checkpoints[to].resumes(pos-shift, s) {
			return fresh, to
		}
		if pos-last.pos >= l.reader.CheckpointGap {
			last = checkpoint{pos, s.reach, base.plus(s.counts()), snapshot{s.State, s.carried}}
			fresh = append(fresh, last)
		}
	}
	return fresh, len(l.checkpoints)
}

// merge puts the scanner's output in place of all that lay between two checkpoints.
func (l *Live) merge(s *Scanner, from, to int, fresh []checkpoint, shift int) token.Splice {
	lo := l.checkpoints[from].counts
	hi := counts{len(l.stream.Symbols), len(l.doubles), len(l.ignored)}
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
	for i := hi.doubles; i < len(l.doubles); i++ {
		d := &l.doubles[i]
		d.Start, d.End = d.Start+shift, d.End+shift
		d.CutStart, d.CutEnd = d.CutStart+shift, d.CutEnd+shift
	}
	for i := hi.ignored; i < len(l.ignored); i++ {
		l.ignored[i].start += shift
		l.ignored[i].end += shift
	}
	l.checkpoints = token.Replaced(l.checkpoints, from+1, to, fresh)
	l.doubles = token.Replaced(l.doubles, lo.doubles, hi.doubles, s.doubles)
	l.ignored = token.Replaced(l.ignored, lo.ignored, hi.ignored, s.ignored)
	return l.stream.Replace(lo.tokens, hi.tokens, s.tokens, shift)
}
