// Package scan turns a text into the tokens that the rules read, and keeps them current under edits.
// It obeys suppression comments, and knows no one format and no rule.
//
// A format is a [Syntax], whose step reads one block by calling a [Scanner]. A [Reader] runs the steps.
// A step can resume from a small [State], so an edit costs the blocks around it. That is why Markdown
// and HTML are not read with goldmark and x/net/html: neither can resume in the middle of a text, so
// each keystroke would parse all of it. The tests use both as oracles.
//
// A step calls the scanner's methods to:
//   - look at the text: At, Line, LineEnd, SkipBlanks, Find, Past and the like, and LookedAt;
//   - emit prose: Words, InlineCode, Escaped, Punctuation;
//   - emit prose that only doubled-word reads: DoublesOnly;
//   - say what lies between words: Hide, Separate, NewBlock, NewItem, Mute;
//   - emit code: Code, Merge, and for comments CommentLine, BreakComment, EndComment;
//   - revise its own tokens: Count, Span, Flags, ClearFlags, Retract;
//   - hand over a comment that may suppress findings: Directive, DirectiveWords, FileDirectives;
//   - hand a part of the text to another format: Embed, or for an [Excerpt], EmbedExcerpt and DoublesInExcerpt.
package scan
