package echo

import (
	"cmp"
	"slices"
)

// A chain is a group while it grows. Its phrase is the part that all of its
// places share, so a new place may narrow it.
type chain struct {
	skip   int32 // how far the phrase starts after each place's anchor
	length int32
	last   int32 // index of its newest place
	places int32
	kind   kind
}

type place struct {
	anchor int32
	chain  int32
	seenAt int32 // the second place of the link that added it
}

// A joiner is kept between keystrokes for the sake of its buffers.
type joiner struct {
	reader *reader
	chains []chain
	places []place // ordered by seenAt

	mostPlaces int // of any group so far
}

// joinLinks turns the links of at least a kind into the groups that a reader would
// notice. Where two compete for a word, the one that the reader completes first wins.
func (j *joiner) joinLinks(links []link, least kind, r *reader) []Group {
	j.reader, j.chains, j.places = r, j.chains[:0], j.places[:0]
	for _, l := range links {
		if l.counts(least) {
			j.join(l)
		}
	}
	return j.groups()
}

func (j *joiner) join(l link) {
	first, length := int32(l.first()), int32(l.length)
	if j.placeIn(l.second, l.second+length) >= 0 {
		return
	}
	if taken := j.placeIn(first, first+length); taken >= 0 {
		j.extend(taken, l)
		return
	}
	id := int32(len(j.chains))
	j.places = append(j.places, place{first, id, l.second}, place{l.second, id, l.second})
	j.chains = append(j.chains, chain{length: length, last: int32(len(j.places) - 1), places: 2, kind: l.kind})
}

// extend adds the second place of a link whose first overlaps an older place.
func (j *joiner) extend(older int, l link) {
	p := j.places[older]
	c := &j.chains[p.chain]
	start := max(p.anchor+c.skip, int32(l.first()))
	end := min(p.anchor+c.skip+c.length, int32(l.first())+int32(l.length))
	if int(c.last) != older || !j.reader.isPhrase(start, end) {
		return
	}
	*c = chain{skip: start - p.anchor, length: end - start, last: int32(len(j.places)), places: c.places + 1, kind: min(c.kind, l.kind)}
	j.places = append(j.places, place{p.anchor + int32(l.distance), p.chain, l.second})
}

// placeIn returns the index of a place that overlaps [start, end), or -1.
func (j *joiner) placeIn(start, end int32) int {
	for i := len(j.places) - 1; i >= 0 && j.places[i].seenAt+maxLength > start; i-- {
		p := j.places[i]
		c := j.chains[p.chain]
		if from := p.anchor + c.skip; from < end && start < from+c.length {
			return i
		}
	}
	return -1
}

func (j *joiner) groups() []Group {
	groups := make([]Group, len(j.chains))
	starts := make([]int, len(j.places))
	for i, c := range j.chains {
		groups[i] = Group{Length: int(c.length), Starts: starts[:0:c.places]}
		starts = starts[c.places:]
		j.mostPlaces = max(j.mostPlaces, int(c.places))
	}
	for _, p := range j.places {
		g := &groups[p.chain]
		g.Starts = append(g.Starts, int(p.anchor+j.chains[p.chain].skip))
	}
	noticed := groups[:0]
	for i, g := range groups {
		if j.reader.noticesGroup(g, j.chains[i].kind) {
			noticed = append(noticed, g)
		}
	}
	slices.SortFunc(noticed, func(a, b Group) int { return cmp.Compare(a.Starts[0], b.Starts[0]) })
	return noticed
}
