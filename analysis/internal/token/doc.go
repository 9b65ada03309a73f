// Package token turns text into streams of integer symbols.
//
// A text has two streams. [Words] is for search: every word, markup included.
// [Read] is for the rules: what a reader sees, with a [Barrier] for each muted
// block. [LiveWords] and [LiveReading] keep them current under edits. Text must
// have LF line ends and be under 2 GiB.
//
// Each format is a step function that reads one block and can resume from a
// small state (see scanner.go), so an edit costs the blocks around it. That is
// why Markdown and HTML are not read with goldmark and x/net/html: neither can
// resume in the middle of a text, so each keystroke would parse all of it. The
// tests use both as oracles.
package token
