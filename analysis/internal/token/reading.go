package token

// A Reading is the stream that the rules read: the words that a reader sees,
// or the tokens of code without its comments.
type Reading struct {
	Stream
	Doubles    []Double      // in order, without the suppressed ones
	Suppressed []Suppression // sorted by Start
}

// Read returns the reading of text. It is empty if the whole text is muted.
func Read(v *Vocabulary, text string, f Format) *Reading {
	if f.Muted() {
		return &Reading{}
	}
	s := v.newScanner(text, f)
	defer s.release()
	s.reserve()
	for pos := 0; pos < len(text); {
		pos = s.step(pos)
	}
	r := &Reading{}
	if r.finish(s.doubles, s.ignored, len(text)) {
		r.Stream = s.frozen()
	}
	return r
}

// finish fills in the doubles and suppressions. It returns false if the whole file is suppressed.
func (r *Reading) finish(doubles []Double, ignored []ignore, size int) bool {
	off := fileRules(ignored)
	r.Doubles, r.Suppressed = nil, nil
	if off == allRules {
		return false
	}
	if off&doubledWord == 0 && len(doubles) > 0 {
		r.Doubles = doubles
	}
	r.Suppressed = suppressions(ignored, off, size)
	return true
}
