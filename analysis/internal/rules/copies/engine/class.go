package engine

import (
	"math"
	"slices"

	"github.com/refrain-lsp/refrain/analysis/internal/align"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

type occurrence struct {
	text *text
	at   int
}

// symbol returns the symbol at an offset from o. Beyond the text is a barrier,
// and a barrier equals nothing, not even another barrier.
func (o occurrence) symbol(offset int) int32 {
	if i := o.at + offset; uint(i) < uint(len(o.text.Symbols)) {
		return o.text.Symbols[i]
	}
	return token.Barrier
}

func (o occurrence) inCode() bool { return o.text.isCode(o.at) }

// distance returns how far later lies after o, if in the same text.
func (o occurrence) distance(later occurrence) int {
	if o.text != later.text {
		return math.MaxInt
	}
	return later.at - o.at
}

// startsCopies reports whether two occurrences in class follow different symbols.
func startsCopies(class []occurrence) bool {
	if len(class) < 2 {
		return false
	}
	before := class[0].symbol(-1)
	return before == token.Barrier || slices.ContainsFunc(class, func(o occurrence) bool { return o.symbol(-1) != before })
}

// A member is an occurrence of the class being explored.
type member struct {
	occurrence
	align.Side
	rank   int32   // in order of path and position
	before int32   // the symbol before it, or a barrier if a copy may start here whatever that is
	next   int32   // scratch for split
	period int32   // for the first and last occurrence in a periodic run
	first  *member // for the last: the first
	runs   int32   // how many periodic runs it has been an end of
	back   int32   // for the last: how many symbols before it lie past the start of those runs
	linked bool
	// nextInText holds the members that may repeat it, until findPeriod has looked.
	nextInText [2]*member
}

func (m *member) read(from, to int) {
	m.ReadFrom, m.ReadTo = min(m.ReadFrom, m.at+from), max(m.ReadTo, m.at+to)
}

// An explorer works through classes and collects what they yield.
type explorer struct {
	options Options
	yields  []*yield
	reads   []textRead

	class   []occurrence
	seed    []int32
	members []member
	found   yield
	listed  int  // places in the groups of found
	tail    bool // see isTail
	aligner align.Aligner
	set     []*member
	scratch []*member
	odd     []*member
	counts  tally
	tandem  align.Aligner // for findPeriod, which may be called in the midst of an alignment
}

type textRead struct {
	text *text
	read
}

// explore takes the occurrences of seed, in order of path and position.
func (x *explorer) explore(seed []int32, class []occurrence) {
	if !startsCopies(class) {
		return
	}
	x.seed = seed
	if views := viewsOf(class); len(views) > 1 {
		x.exploreViews(class, views)
	} else {
		x.find(class)
		for i := range x.members {
			m := &x.members[i]
			x.reads = append(x.reads, textRead{m.text, read{int32(m.at), int32(m.ReadFrom), int32(m.ReadTo)}})
		}
	}
	if len(x.found.groups)+len(x.found.links)+len(x.found.cut) > 0 {
		y := x.found
		y.key = seedKey(seed)
		x.yields = append(x.yields, &y)
	}
}

// find compares occurrences of the seed, each with all others.
func (x *explorer) find(class []occurrence) {
	x.found, x.listed = yield{}, 0
	x.enrol(class)
	if x.options.Drift && !class[0].inCode() {
		x.findLinks()
	}
	x.findExact()
}

// enrol makes the members. Of a run whose period is shorter than the seed it
// takes only the ends, as findExact would: such a run can hold millions.
func (x *explorer) enrol(class []occurrence) {
	x.members = x.members[:0]
	add := func(o occurrence) {
		x.members = append(x.members, member{
			occurrence: o, rank: int32(len(x.members)), before: o.symbol(-1),
			Side: align.Side{
				Symbols: o.text.Symbols, Flags: o.text.Flags, At: o.at, End: len(o.text.Symbols),
				ReadFrom: o.at - 1, ReadTo: o.at + len(x.seed) + 1,
			},
		})
	}
	type run struct{ first, period int }
	var runs []run
	for len(class) > 0 {
		n, period := 1, 0
		if len(class) > 1 {
			period = class[0].distance(class[1])
		}
		for period < len(x.seed) && n < len(class) && class[n-1].distance(class[n]) == period {
			n++
		}
		if add(class[0]); n > 2 {
			runs = append(runs, run{len(x.members) - 1, period})
			add(class[n-1])
			class = class[n-1:]
		}
		class = class[1:]
	}
	for _, r := range runs {
		first, last := &x.members[r.first], &x.members[r.first+1]
		first.ReadTo = last.ReadTo
		x.endRun(first, last, r.period)
	}
}

// everyone returns all members, in a slice that is valid until the next call.
func (x *explorer) everyone() []*member {
	x.set = x.set[:0]
	for i := range x.members {
		x.set = append(x.set, &x.members[i])
	}
	return x.set
}

// split rearranges set so that members with the same symbol at offset stand
// together, and calls use with each part. Order within a part is kept, and parts
// come in the order of their first members: nothing may depend on the values of
// symbols, which differ from run to run.
func (x *explorer) split(set []*member, offset int, use func(part []*member)) {
	// In a crowd nearly all go on as the first does, so those are taken out in this one pass.
	first, same, others := set[0].symbol(offset), 0, x.scratch[:0]
	for i, m := range set {
		m.next = m.symbol(offset)
		m.read(offset, offset+1)
		if m.next == first && (i == 0 || first != token.Barrier) {
			set[same] = m
			same++
		} else {
			others = append(others, m)
		}
	}
	x.scratch = others
	firstPart := set[:same:same]
	if set = set[same:]; len(set) > smallSet {
		x.gatherMany(set, others)
	} else {
		copy(set, others)
		gatherFew(set)
	}
	use(firstPart)
	for len(set) > 0 {
		n := 1
		for n < len(set) && set[n].next == set[0].next && set[0].next != token.Barrier {
			n++
		}
		part := set[:n:n]
		set = set[n:]
		use(part)
	}
}

// smallSet is the size up to which comparing all pairs beats counting.
const smallSet = 16

func gatherFew(set []*member) {
	for end := 1; end < len(set); end++ {
		for i := end; i < len(set); i++ {
			if m := set[i]; m.next == set[end-1].next {
				copy(set[end+1:], set[end:i])
				set[end] = m
				end++
			}
		}
	}
}

// gatherMany fills set with members.
func (x *explorer) gatherMany(set, members []*member) {
	x.counts.reset(len(set))
	for _, m := range members {
		*x.counts.of(m.next)++
	}
	// A count is first the size of a part, then minus one minus its next free place.
	free := int32(0)
	for _, m := range members {
		count := x.counts.of(m.next)
		at := *count
		if at > 0 {
			at, free = -1-free, free+at
		}
		set[-1-at], *count = m, at-1
	}
}
