package suffixtree_test

import (
	"fmt"

	"github.com/refrain-lsp/refrain/index/suffixtree"
)

func Example() {
	tree := suffixtree.New([]rune("mississippi"))
	fmt.Println(tree.Locate([]rune("issi")), tree.Complexity(4), tree.Factors())

	tree.Replace(5, 11, []rune("on")) // mission
	fmt.Println(tree.Locate([]rune("issi")), tree.Complexity(4), tree.Factors())
	// Output:
	// [1 4] [1 4 7 7 7] 54
	// [1] [1 5 6 5 4] 27
}

func ExampleTree_MaximalRepeats() {
	text := []rune("to be or not to be")
	for _, r := range suffixtree.New(text).MaximalRepeats(2) {
		fmt.Printf("%q occurs %d times\n", string(text[r.Start:r.Start+r.Length]), r.Count)
	}
	// Output: "to be" occurs 2 times
}
