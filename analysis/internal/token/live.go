package token

import (
	"slices"
	"sort"
	"strings"
)

// A Splice says that the tokens [Start, OldEnd) became [Start, NewEnd).
// Outside it, symbols and flags are as they were; spans may have moved.
type Splice struct{ Start, OldEnd, NewEnd int }

// replace puts the tokens of with in place of [from, to), and moves the later spans by shift.
func (s *Stream) replace(from, to int, with *Stream, shift int) Splice {
	same := func(i, j int) bool {
		return s.Symbols[i] == with.Symbols[j] && (len(with.Flags) == 0 || s.Flags[i] == with.Flags[j])
	}
	n, head, tail := len(with.Symbols), 0, 0
	for head < min(n, to-from) && same(from+head, head) {
		head++
	}
	for head+tail < min(n, to-from) && same(to-1-tail, n-1-tail) {
		tail++
	}
	s.moveLag(to)
	s.Symbols = replaced(s.Symbols, from, to, with.Symbols)
	s.spans = replaced(s.spans, from, to, with.spans)
	if len(s.Flags)+len(with.Flags) > 0 {
		s.Flags = replaced(s.Flags, from, to, with.Flags)
	}
	s.lagFrom, s.lag = from+n, s.lag+span(shift)<<32+span(shift)
	return Splice{from + head, to - tail, from + n - tail}
}

// moveLag makes the lag start at token to, in time proportional to the distance.
func (s *Stream) moveLag(to int) {
	between, by := s.spans[min(s.lagFrom, to):max(s.lagFrom, to)], s.lag
	if to < s.lagFrom {
		by = -by
	}
	if s.lagFrom = to; by != 0 {
		for i := range between {
			between[i] += by
		}
	}
}

// replaced is slices.Replace, but leaves the tail alone when it need not move.
func replaced[T any](s []T, from, to int, with []T) []T {
	if to-from == len(with) {
		copy(s[from:], with)
		return s
	}
	return slices.Replace(s, from, to, with...)
}

// checkpointGap is the least distance in bytes between checkpoints. Tests lower it.
var checkpointGap = 512

// A checkpoint is a place between two steps, from which reading can resume.
type checkpoint struct {
	pos   int
	reach int // of all steps before it; never below that of an earlier checkpoint
	counts
	state state
}

// counts says how much output comes before a checkpoint.
type counts struct{ tokens, doubles, ignored int }

func (c counts) plus(d counts) counts {
	return counts{c.tokens + d.tokens, c.doubles + d.doubles, c.ignored + d.ignored}
}

func (c counts) minus(d counts) counts {
	return c.plus(counts{-d.tokens, -d.doubles, -d.ignored})
}

func (s *scanner) counts() counts { return counts{len(s.Symbols), len(s.doubles), len(s.ignored)} }

// LiveReading is the reading of a text that is being edited. It always equals [Read] of that text.
type LiveReading struct {
	vocabulary *Vocabulary
	format     Format
	reading    Reading

	// These ignore refrain-ignore-file, so that taking it out needs no second reading.
	stream      Stream
	doubles     []Double
	ignored     []ignore
	checkpoints []checkpoint // the first is at 0
}

// NewLiveReading reads text.
func NewLiveReading(v *Vocabulary, text string, f Format) *LiveReading {
	l := &LiveReading{vocabulary: v, format: f}
	l.checkpoints = []checkpoint{{state: state{pending: BlockStart | SentenceStart}}}
	l.Update(text, 0, 0, len(text))
	return l
}

// Reading returns the reading, which Update changes in place.
func (l *LiveReading) Reading() *Reading { return &l.reading }

// Update takes the new text, in which [start, newEnd) has replaced the old bytes [start, oldEnd).
// It reads from the last checkpoint that the edit cannot affect to the first that it has not.
func (l *LiveReading) Update(text string, start, oldEnd, newEnd int) Splice {
	if l.format.Muted() {
		return Splice{}
	}
	s := l.vocabulary.newScanner(text, l.format)
	defer s.release()
	if newEnd-start == len(text) {
		s.reserve()
	}
	shift := newEnd - oldEnd
	from := l.resumeAt(text, start)
	fresh, to := l.rescan(s, from, newEnd, shift)
	splice := l.merge(s, from, to, fresh, shift)

	before, hidden := len(l.reading.Symbols), len(l.stream.Symbols)-splice.NewEnd+splice.OldEnd != len(l.reading.Symbols)
	l.reading.Stream = l.stream
	if !l.reading.finish(l.doubles, l.ignored, len(text)) {
		l.reading.Stream, hidden = Stream{}, true
	}
	if hidden {
		return Splice{0, before, len(l.reading.Symbols)}
	}
	return splice
}

// resumeAt returns the last checkpoint before which no step has looked at text[start].
func (l *LiveReading) resumeAt(text string, start int) int {
	for range lookLines + 1 {
		start = max(strings.LastIndexByte(text[:start], '\n'), 0)
	}
	return max(sort.Search(len(l.checkpoints), func(i int) bool { return l.checkpoints[i].reach >= start })-1, 0)
}

// rescan reads on from checkpoint from. It returns the new checkpoints, and the first old one
// past the edit that it reached in the same state, or the number of checkpoints.
func (l *LiveReading) rescan(s *scanner, from, newEnd, shift int) (fresh []checkpoint, to int) {
	last := l.checkpoints[from]
	base := last.counts
	s.state, s.reach = last.state, last.reach
	to = from + 1
	for pos := last.pos; pos < len(s.text); {
		pos = s.step(pos)
		s.see(pos)
		if len(s.ignoring) > 0 || pos == len(s.text) {
			continue
		}
		for to < len(l.checkpoints) && l.checkpoints[to].pos+shift < pos {
			to++
		}
		if pos > newEnd && to < len(l.checkpoints) && l.checkpoints[to].pos+shift == pos && l.checkpoints[to].state == s.state {
			return fresh, to
		}
		if pos-last.pos >= checkpointGap {
			last = checkpoint{pos, s.reach, base.plus(s.counts()), s.state}
			fresh = append(fresh, last)
		}
	}
	return fresh, len(l.checkpoints)
}

// merge puts the scanner's output in place of all that lay between two checkpoints.
func (l *LiveReading) merge(s *scanner, from, to int, fresh []checkpoint, shift int) Splice {
	lo, hi := l.checkpoints[from].counts, counts{len(l.stream.Symbols), len(l.doubles), len(l.ignored)}
	if to < len(l.checkpoints) {
		hi = l.checkpoints[to].counts
	}
	grown := lo.plus(s.counts()).minus(hi)
	for i := to; i < len(l.checkpoints); i++ {
		c := &l.checkpoints[i]
		c.pos, c.reach, c.counts = c.pos+shift, max(c.reach+shift, s.reach), c.plus(grown)
	}
	for i := hi.doubles; i < len(l.doubles); i++ {
		d := &l.doubles[i]
		d.Start, d.End, d.CutStart, d.CutEnd = d.Start+shift, d.End+shift, d.CutStart+shift, d.CutEnd+shift
	}
	for i := hi.ignored; i < len(l.ignored); i++ {
		l.ignored[i].start += shift
		l.ignored[i].end += shift
	}
	l.checkpoints = replaced(l.checkpoints, from+1, to, fresh)
	l.doubles = replaced(l.doubles, lo.doubles, hi.doubles, s.doubles)
	l.ignored = replaced(l.ignored, lo.ignored, hi.ignored, s.ignored)
	return l.stream.replace(lo.tokens, hi.tokens, &s.Stream, shift)
}
