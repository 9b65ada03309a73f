package trie_test

import (
	"fmt"

	"github.com/refrain-lsp/refrain/index/trie"
)

func Example() {
	var b trie.Builder
	for i, word := range []string{"for", "form", "from", "frame", "forum"} {
		b.Add([]rune(word), int32(i))
	}
	words := b.Freeze()

	fmt.Println(words.LongestPrefix([]rune("formal")))
	for match := range words.Within([]rune("form"), 1) {
		fmt.Println(string(match.Key), match.Distance)
	}
	// Output:
	// 4 1 true
	// for 1
	// form 0
	// forum 1
	// from 1
}
