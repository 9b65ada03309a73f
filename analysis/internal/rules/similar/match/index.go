package match

import "slices"

// crowd is the most units with one seed that are all paired. In a larger class each is paired with the first.
const crowd = 24

const bucketBits, sharedBits = 15, 22

// A posting holds a seed above the id of a unit.
type posting uint64

func (p posting) seed() seed   { return seed(p >> 32) }
func (p posting) unit() uint32 { return uint32(p) }

// An index lists the units that have each seed. Its buckets are sorted, and take 8 bytes an entry.
type index struct {
	buckets [1 << bucketBits][]posting
	units   []*Unit // by id
	freeIDs []uint32
	leaders map[seed]*Unit // the first unit of each crowded class
	// shared has a bit set for every seed that two units have or had. Most seeds are spared a search by it.
	shared [1 << sharedBits / 64]uint64
}

func (x *index) share(s seed) { x.shared[s>>(32-sharedBits)/64] |= 1 << (s >> (32 - sharedBits) % 64) }

func (x *index) mayBeShared(s seed) bool {
	return x.shared[s>>(32-sharedBits)/64]&(1<<(s>>(32-sharedBits)%64)) != 0
}

func bucketOf(s seed) int { return int(s >> (32 - bucketBits)) }

// class returns the postings of a seed.
func (x *index) class(s seed) []posting {
	bucket := x.buckets[bucketOf(s)]
	start, _ := slices.BinarySearch(bucket, posting(s)<<32)
	end := start
	for end < len(bucket) && bucket[end].seed() == s {
		if end++; end-start > crowd {
			end, _ = slices.BinarySearch(bucket, posting(s)<<32|(1<<32-1))
			break
		}
	}
	return bucket[start:end]
}

func (u *Unit) posting(s seed) posting { return posting(s)<<32 | posting(u.id) }

// fill indexes the units of an empty index.
func (x *index) fill(units []*Unit) {
	x.units, x.leaders = units, map[seed]*Unit{}
	var sizes [1 << bucketBits]int
	for id, u := range units {
		u.id = uint32(id)
		for _, s := range u.seeds {
			sizes[bucketOf(s)]++
		}
	}
	for i, size := range sizes {
		x.buckets[i] = make([]posting, 0, size)
	}
	for _, u := range units {
		for _, s := range u.seeds {
			x.buckets[bucketOf(s)] = append(x.buckets[bucketOf(s)], u.posting(s))
		}
	}
	for _, bucket := range x.buckets[:] {
		slices.Sort(bucket)
		for len(bucket) > 0 {
			s, size := bucket[0].seed(), 1
			for size < len(bucket) && bucket[size].seed() == s {
				size++
			}
			if size > 1 {
				x.share(s)
			}
			if size > crowd {
				x.leaders[s] = x.firstOf(bucket[:size])
			}
			bucket = bucket[size:]
		}
	}
}

func (x *index) firstOf(members []posting) *Unit {
	first := x.units[members[0].unit()]
	for _, p := range members[1:] {
		if u := x.units[p.unit()]; u.Compare(first) < 0 {
			first = u
		}
	}
	return first
}

// replace takes units out and puts others in. It calls disturb with each unit whose partners may change by that.
func (x *index) replace(gone, added []*Unit, disturb func(*Unit)) {
	newcomers := map[seed]*Unit{} // of each class that changes, the first unit that was added
	for _, u := range gone {
		for _, s := range u.seeds {
			bucket := &x.buckets[bucketOf(s)]
			i, _ := slices.BinarySearch(*bucket, u.posting(s))
			*bucket, newcomers[s] = slices.Delete(*bucket, i, i+1), nil
		}
		x.units[u.id], x.freeIDs = nil, append(x.freeIDs, u.id)
	}
	for _, u := range added {
		x.number(u)
		for _, s := range u.seeds {
			bucket := &x.buckets[bucketOf(s)]
			i, _ := slices.BinarySearch(*bucket, u.posting(s))
			*bucket = slices.Insert(*bucket, i, u.posting(s))
			if first := newcomers[s]; first == nil || u.Compare(first) < 0 {
				newcomers[s] = u
			}
		}
	}
	for s, newcomer := range newcomers {
		x.elect(s, newcomer, disturb)
	}
}

func (x *index) number(u *Unit) {
	if n := len(x.freeIDs); n > 0 {
		u.id, x.freeIDs = x.freeIDs[n-1], x.freeIDs[:n-1]
		x.units[u.id] = u
	} else {
		u.id, x.units = uint32(len(x.units)), append(x.units, u)
	}
}

// elect finds the leader of a class that has changed.
func (x *index) elect(s seed, newcomer *Unit, disturb func(*Unit)) {
	members, old := x.class(s), x.leaders[s]
	if len(members) > 1 {
		x.share(s)
	}
	crowded := len(members) > crowd
	if crowded != (old != nil) {
		for _, p := range members {
			disturb(x.units[p.unit()])
		}
	}
	switch {
	case !crowded:
		delete(x.leaders, s)
	case old == nil || x.units[old.id] != old:
		x.leaders[s] = x.firstOf(members)
		disturb(x.leaders[s])
	case newcomer != nil && newcomer.Compare(old) < 0:
		x.leaders[s] = newcomer
		disturb(old)
	}
}

// partners calls found with each unit that shares enough seeds with u to be compared. The relation is symmetric.
func (w *worker) partners(x *index, u *Unit, found func(v *Unit, votes int)) {
	w.votes = append(w.votes, make([]uint16, max(0, len(x.units)-len(w.votes)))...)
	w.voted = w.voted[:0]
	vote := func(id uint32, s seed) {
		if w.votes[id] == 0 {
			w.voted = append(w.voted, id)
		}
		if w.votes[id]++; s.isWhole() {
			w.votes[id] += votesForWhole
		}
	}
	for _, s := range u.seeds {
		if !x.mayBeShared(s) {
			continue
		}
		if leader := x.leaders[s]; leader != nil && leader != u {
			vote(leader.id, s)
			continue
		}
		for _, p := range x.class(s) {
			vote(p.unit(), s)
		}
	}
	for _, id := range w.voted {
		if v := x.units[id]; v != u && isPromising(u, v, int(w.votes[id])) {
			found(v, int(w.votes[id]))
		}
		w.votes[id] = 0
	}
}

const (
	// votesForPart is how many shared seeds make it worth looking for a copy within two units.
	votesForPart = 4
	// votesForWhole is what the same shape counts for: enough for any two units.
	votesForWhole = maxUnit
)

func isPromising(u, v *Unit, votes int) bool {
	const seedsPerVote = 8
	return votes >= votesForPart || votes*seedsPerVote >= min(len(u.seeds), len(v.seeds)) && areOfLikeSize(u, v)
}

// mayBeWholeCopies spares two long units, which share a few seeds by chance, an alignment of all their statements.
func mayBeWholeCopies(u, v *Unit, votes int) bool {
	const seedsPerVote, few = 8, 48
	seeds := min(len(u.seeds), len(v.seeds))
	return areOfLikeSize(u, v) && (seeds <= few || votes*seedsPerVote >= seeds)
}

func areOfLikeSize(u, v *Unit) bool { return 2*max(u.Size(), v.Size()) <= 3*min(u.Size(), v.Size()) }
