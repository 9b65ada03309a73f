package suffixarray_test

import (
	"fmt"

	"github.com/refrain-lsp/refrain/index/suffixarray"
)

func Example() {
	text := append([]rune("banana"), suffixarray.Separator)
	text = append(text, []rune("bandana")...)
	a := suffixarray.New(text)

	fmt.Println(a.Locate([]rune("ana")))
	fmt.Println(a.LongestMatch([]rune("bandit")))
	for letter, count := range a.Followers([]rune("an")) {
		fmt.Printf("%c follows %d of them\n", letter, count)
	}
	// Output:
	// [1 3 11]
	// 4
	// a follows 3 of them
	// d follows 1 of them
}
