package match

import (
	"sort"

	"github.com/refrain-lsp/refrain/analysis/internal/rule"
)

// keywordSets holds those of each listing of a text, and then that of the text itself.
type keywordSets []*wordSet

func (a *alphabet) keywordsOf(s *rule.Source) (sets keywordSets) {
	for _, l := range s.Tokens.Listings {
		sets = append(sets, a.keywordSet(l.Keywords))
	}
	return append(sets, a.keywordSet(s.Format.Keywords()))
}

// at returns the keywords of the language of a token of code.
func (k keywordSets) at(s *rule.Source, i int) *wordSet {
	listings := s.Tokens.Listings
	return k[sort.Search(len(listings), func(n int) bool {
		start, _ := s.Tokens.Span(i)
		return listings[n].End > start
	})]
}
