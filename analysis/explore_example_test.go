package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/refrain-lsp/refrain/analysis"
)

func ExampleOverused() {
	paths := []string{"../testdata/examples/exploring/story.md"}
	texts, _, err := analysis.ReadTexts(context.Background(), paths, analysis.Options{})
	if err != nil {
		log.Fatal(err)
	}
	phrases, err := analysis.Overused(texts, analysis.Words, 4, 10)
	if err != nil {
		log.Fatal(err)
	}
	for _, phrase := range phrases {
		fmt.Println(phrase.Count, phrase.Text())
	}
	// Output:
	// 3 let out a long breath
	// 2 Out of the corner of her eye
}

func ExampleCompare() {
	paths := []string{"../testdata/examples/exploring/reads.fa"}
	texts, _, err := analysis.ReadTexts(context.Background(), paths, analysis.Options{})
	if err != nil {
		log.Fatal(err)
	}
	c, err := analysis.Compare(texts, analysis.Letters, 20)
	if err != nil {
		log.Fatal(err)
	}
	for _, o := range c.Overlaps {
		fmt.Println(c.Texts[o.From].Record, c.Texts[o.To].Record, o.Length)
	}
	// Output:
	// read1 read2 30
	// read2 read3 24
}
