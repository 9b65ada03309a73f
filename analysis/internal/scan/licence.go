package scan

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/refrain-lsp/refrain/analysis/internal/ascii"
	"github.com/refrain-lsp/refrain/analysis/internal/token"
)

// licencePhrases has a few words from each paragraph of the usual notices, in lower case and without punctuation.
var licencePhrases = []string{
	"spdx license identifier", "all rights reserved", "use of this source code is governed",
	"licensed under the", "licensed to the apache", "this file is licensed", "this source code is licensed",
	"obtain a copy of the license", "unless required by applicable law", "see the license for the specific",
	"permission is hereby granted", "permission is granted to", "permission to use copy", "the above copyright notice",
	"is provided as is", "software is provided by", "redistribution and use in source", "neither the name of",
	"is free software you can", "is free documentation you can", "is distributed in the hope that",
	"should have received a copy of the",
	"subject to the terms of the mozilla", "under the terms of the gnu", "copying and distribution of this file",
}

// licenceLength is how far into a block its telling phrase may lie.
const licenceLength = 600

// IsLicence reports whether a comment or paragraph is, or starts, a licence notice.
func IsLicence(text string) bool {
	var buffer [licenceLength]byte
	words := buffer[:0]
	for i := range min(len(text), licenceLength) {
		if c := text[i]; ascii.IsAlnum(c) {
			words = append(words, c|0x20)
		} else if len(words) > 0 && words[len(words)-1] != ' ' {
			words = append(words, ' ')
		}
	}
	plain := unsafe.String(unsafe.SliceData(words), len(words)) // a copy would cost an allocation
	rest, ok := strings.CutPrefix(plain, "copyright ")
	if ok && len(text) < licenceLength/2 && ascii.HasAnyPrefix(rest, "c ", "19", "20") {
		return true
	}
	return slices.ContainsFunc(licencePhrases, func(phrase string) bool { return strings.Contains(plain, phrase) })
}

// headerBlocks is the number of other blocks after which a licence notice is no longer a header.
const headerBlocks = 3

// muteLicence mutes the prose of this step if it is part of a licence header.
func (s *Scanner) muteLicence() {
	n := len(s.tokens.Symbols)
	if s.carried.blocks >= headerBlocks || n == s.first {
		return
	}
	for i := s.first + 1; i < n && s.languages != nil; i++ {
		if s.tokens.Flags[i]&token.Code != 0 {
			n = i // a notice in a code block is that code's
		}
	}
	start, end := s.tokens.Spans[s.first].Start(), s.tokens.Spans[n-1].End()
	if end-start > 4*licenceLength || !IsLicence(s.Text[start:end]) {
		s.carried.blocks++
		return
	}
	s.Retract(0)
	s.Mute(start)
}
