// Package token holds texts as streams of integer symbols. It knows no format.
//
// A text has two streams. [Words] is for search: every word, markup included, and
// [LiveWords] keeps it current under edits. [Seen] notes where markup splits or parts its
// words. A [RuleStream] is for the rules: what a reader sees,
// with a [Barrier] for each muted block. Package scan makes it, with
// a [Builder]. Text must have LF line ends and be under 2 GiB.
package token
