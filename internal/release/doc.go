// Package release holds only tests. They hold the program to what each release promised.
//
// A test probes one surface, such as the flags or the JSON, and writes down what it
// sees as facts, one a line. testdata/releases/NAME has the facts of release NAME.
// Each must still be seen, and new ones are welcome. Probes and their inputs may
// be added to but not changed, or the facts that they gave would be missed.
//
// docs/contributing.md tells how to record a release.
package release
