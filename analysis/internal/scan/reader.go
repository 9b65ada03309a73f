package scan

import "github.com/refrain-lsp/refrain/analysis/internal/token"

// A Reader turns texts into tokens. It is cheap to make, and safe for concurrent use.
type Reader struct {
	// CheckpointGap is the least distance in bytes between the places from which a [Live] can resume.
	// Only tests change it.
	CheckpointGap int
	// LongStep is the size in bytes past which a step ends within a paragraph, so that an edit need
	// not read all of it. Only tests change it.
	LongStep int

	vocabulary *token.Vocabulary
	rules      Rules
	judge      Judge

	all, firstRelease, judged ruleSet
}

// NewReader returns a reader whose symbols are those of v. If judge is nil, it finds no doubled words.
func NewReader(v *token.Vocabulary, rules Rules, judge Judge) *Reader {
	r := &Reader{CheckpointGap: 512, LongStep: 4096, vocabulary: v, rules: rules, judge: judge}
	r.all = rules.set(rules.Names...)
	r.firstRelease = rules.set(rules.FirstRelease...)
	if judge != nil {
		r.judged = rules.set(judge.Rule())
	}
	return r
}

// Vocabulary returns the vocabulary that numbers the reader's tokens.
func (r *Reader) Vocabulary() *token.Vocabulary { return r.vocabulary }

// Read returns the tokens of text. There are none if the whole text is muted.
func (r *Reader) Read(text string, f Format) *token.RuleStream {
	result := &token.RuleStream{}
	if f.Muted() {
		return result
	}
	if f.comments != nil {
		return r.readLayers(text, f)
	}
	s := r.newScanner(text, f)
	defer s.release()
	s.reserve()
	for pos := 0; pos < len(text); {
		pos = s.step(pos)
	}
	if r.annotate(result, s.doubles, s.ignored, len(text)) {
		result.Stream = s.tokens.Stream()
	}
	result.Listings = s.listings
	return result
}

// annotate fills in the doubles and suppressions. It returns false if the whole file is suppressed.
func (r *Reader) annotate(result *token.RuleStream, doubles []token.Double, ignored []ignore, size int) bool {
	off := r.widen(fileRules(ignored))
	result.Doubles, result.Suppressed = nil, nil
	if off != 0 && off == r.all {
		return false
	}
	if off&r.judged == 0 && len(doubles) > 0 {
		result.Doubles = doubles
	}
	result.Suppressed = r.suppressions(ignored, off, size)
	return true
}

// widen returns all rules for a set that has all those of the first release.
func (r *Reader) widen(set ruleSet) ruleSet {
	if r.firstRelease != 0 && set&r.firstRelease == r.firstRelease {
		return r.all
	}
	return set
}
