package echo

import (
	"strings"
	"testing"

	"github.com/refrain-lsp/refrain/analysis/internal/formattest"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

func TestQuoted(t *testing.T) {
	// In each text, "yes" and 是 are quoted, and "no" and 否 are not.
	for _, text := range []string{
		`No, she said: "Yes, yes." No. "Yes," no--"yes--" no.`,
		"“Yes,” no, “yes ‘yes’ yes.” No.",
		"'Yes, don't, yes,' no. ‘Yes, it’s yes.’ No, the boys' no, it's no.",
		"No : « Yes, yes », no.",
		"No „yes“ no »yes« no ”yes” no.",
		"否：“是，是。”否「是」否。",
		"—Yes, yes.\n\nNo — no.",
		"\"Yes, on\nand yes.\n\n\"Yes.\"\n\nNo.",
		"\"*Yes*, yes.\n\nNo.",
		"A 3\" nail, no. <a href=\"x\">No</a>, no.",
		"‘Yes—’ no. 'Yes--' no. ‘Yes’… no *‘yes’* no ‘yes’[^1] no *“Yes—”* no.",
		"No « yes »… no *„yes“* no \"<i>yes</i>\"&nbsp;no.",
		"No, in the '90s, no. 'Tis no. Get ’em, no, in ’99, no. 'Yes,' no.",
		"No, <i>Ulysses</i>’s no. Hawai‘i, no. <a href=\"https://x.example/a-\">No</a>, no.",
		`No. "` + strings.Repeat("Yes, ", 40) + "yes.\n\n" + strings.Repeat("No, ", 40) + "no.",
		"'Tis no.\n\nThe boys' no.",
		"```\nsay \"a\n```\nNo.",
	} {
		s := &formattest.NewReader(token.NewVocabulary()).Read(text, markdown).Stream
		for i := range s.Symbols {
			start, end := s.Span(i)
			want, judged := map[string]bool{"yes": true, "是": true, "no": false, "否": false}[strings.ToLower(text[start:end])]
			if judged && Quoted(token.String(text), s, i) != want {
				t.Errorf("%q: the word at byte %d is quoted: got %v", text, start, !want)
			}
		}
	}
}
