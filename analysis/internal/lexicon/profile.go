package lexicon

// Profile counts the words of one text, to learn its language. The zero value
// is an empty text.
type Profile struct {
	total  int
	listed [lists]int
}

// Add counts a word so many times. A negative count takes it away again.
func (p *Profile) Add(w Word, count int) {
	p.total += count
	for list := range p.listed {
		if w.lists&(1<<list) != 0 {
			p.listed[list] += count
		}
	}
}

// TechnicalWords returns how many of the words are those of manuals and papers.
func (p *Profile) TechnicalWords() int { return p.listed[technical] }

// Judge decides which words of one text are common.
type Judge struct {
	lists       uint8
	byFrequency bool
	total       int
}

// A list covers a third to a half of prose in its own language, and up to a
// quarter of prose in a related one, such as Portuguese or Dutch.
const (
	relatedPercent = 10
	nativePercent  = 28
)

// Judge returns the judge for the words counted so far. A list applies if it
// covers a fair part of the text, so a text may have two languages. Unless one
// list covers enough to be the text's own, frequency decides as well.
func (p *Profile) Judge() Judge {
	best := 0
	for _, count := range p.listed[:languages] {
		best = max(best, count)
	}
	j := Judge{total: p.total, byFrequency: 100*best < nativePercent*p.total}
	for language, count := range p.listed[:languages] {
		if 100*count >= relatedPercent*p.total && 3*count >= 2*best {
			j.lists |= 1 << language
		}
	}
	return j
}

// Common reports whether a word that occurs count times in the text is common.
func (j Judge) Common(w Word, count int) bool {
	if w.lists&j.lists != 0 || w.shape == filler {
		return true
	}
	// No language leans on one word for half of a text.
	if !j.byFrequency || 2*count > j.total {
		return false
	}
	// Function words are short in most languages, so a long word needs more
	// evidence. In a small text it is more likely to be the subject.
	switch w.shape {
	case tinyWord:
		return true
	case shortWord:
		return count >= 5 && count*500 >= j.total
	case character:
		return count >= 8 && count*200 >= j.total
	default:
		return j.total >= 2000 && count*200 >= j.total
	}
}

// AlwaysAgrees reports whether two judges find the same words common, whatever their counts.
func (j Judge) AlwaysAgrees(other Judge) bool {
	return !j.byFrequency && !other.byFrequency && j.lists == other.lists
}

// CapitalisesNouns reports whether the text is German, where a capital letter
// does not mark a name.
func (j Judge) CapitalisesNouns() bool { return j.lists&(1<<german) != 0 }
