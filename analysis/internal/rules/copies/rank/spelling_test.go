package rank

import (
	"math/rand/v2"
	"testing"
)

// editDistance fills the textbook's table, in which a swap of neighbours is one edit.
func editDistance(a, b []rune) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = i + j
				continue
			}
			table[i][j] = 1 + min(table[i-1][j], table[i][j-1], table[i-1][j-1])
			if a[i-1] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-1][j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-2][j-2]+1)
			}
		}
	}
	return table[len(a)][len(b)]
}

func TestEditsApartAgainstTheTable(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	word := func() (letters []rune) {
		for range r.IntN(7) {
			letters = append(letters, 'a'+r.Int32N(3))
		}
		return letters
	}
	for range 5000 {
		a, b := word(), word()
		if got, want := editsApart(a, b, 2), min(3, editDistance(a, b)); got != want {
			t.Fatalf("%q and %q: got %d, want %d", string(a), string(b), got, want)
		}
	}
}

func TestInflected(t *testing.T) {
	for words, want := range map[[2]string]bool{
		{"contain", "contains"}: true, {"entry", "entries"}: true, {"timed", "times"}: true, {"make", "making"}: true,
		{"specified", "specifies"}: true, {"client's", "clients"}: true, {"current", "currently"}: true,
		{"charge", "charget"}: false, {"the", "they"}: false, {"not", "note"}: false, {"a", "as"}: false,
	} {
		if inflected(words[0], words[1]) != want || inflected(words[1], words[0]) != want {
			t.Errorf("%q: want %v", words, want)
		}
	}
}
