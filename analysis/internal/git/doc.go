// Package git reads a repository through the plumbing of the git program. It knows nothing of text.
//
// A repository may come from a stranger, so nothing here runs a program that its configuration or
// attributes name, reaches the network, or writes. That rules out every command that compares with
// the working tree, since those run clean filters: a caller reads the file itself, and compares its
// [Repository.BlobID] or its content.
//
// Paths in a repository are relative to its top, with forward slashes. Commits and blobs go by their
// full hashes, which [Repository.Resolve] gives for what a user typed.
package git
