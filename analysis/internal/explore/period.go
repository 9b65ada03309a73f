package explore

// periodicRuns recognises repeats such as "la la la la". A run of n words has
// about n of them, each with about n occurrences, so looking at each would be
// quadratic. But they share their first occurrence's start, so one look at the
// run answers for all.
type periodicRuns struct {
	*Index
	known   map[int32]run // by start
	borders []int32
}

type run struct{ period, size int32 }

// isPeriodic reports whether r is a shorter phrase at least twice over, and is
// still minLength long without one round of it.
func (p *periodicRuns) isPeriodic(r Repeat, minLength int) bool {
	known, ok := p.known[r.start]
	if !ok || r.size > known.size || r.size < 2*known.period {
		known = p.runAt(r.Factor)
		if r.size < 2*known.period {
			return false
		}
		p.known[r.start] = known
	}
	return p.Length(Factor{r.start, r.size - known.period}) >= minLength
}

// runAt returns a factor's least period and, if the factor holds it twice, how
// far the text keeps to it.
func (p *periodicRuns) runAt(f Factor) run {
	s := p.symbols[f.start:]
	// borders[i] is the longest proper prefix of s[:i+1] that is also its suffix.
	p.borders = append(p.borders[:0], 0)
	var border int32
	for _, symbol := range s[1:f.size] {
		for border > 0 && s[border] != symbol {
			border = p.borders[border-1]
		}
		if s[border] == symbol {
			border++
		}
		p.borders = append(p.borders, border)
	}
	r := run{period: f.size - border, size: f.size}
	// The collection ends in a separator, and the period holds none.
	for r.size >= 2*r.period && s[r.size] == s[r.size-r.period] {
		r.size++
	}
	return r
}
