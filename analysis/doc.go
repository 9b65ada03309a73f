// Package analysis finds where text repeats.
//
// A [Workspace] takes texts and edits, and gives findings, occurrences and
// counts. [Load] reads files once, as the command line does. [New] makes a live
// workspace, which watches its folders and follows an editor's documents. Both
// give the same findings for the same texts.
//
// Positions are byte offsets into a [Text], whose lines end in LF.
package analysis
