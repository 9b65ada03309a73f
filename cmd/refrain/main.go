// Refrain shows where text repeats, on the command line and as a language server.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

const (
	exitClean    = 0
	exitFindings = 1
	exitError    = 2
	// exitClosedPipe is what a shell reports for a command ended by SIGPIPE.
	exitClosedPipe = 141
)

// errFindings ends a command with status 1 and no message.
var errFindings = errors.New("findings")

// releaseVersion is set by the linker in release builds.
var releaseVersion string

var commands = []func() *cobra.Command{
	newReviewCommand,
	newHistoryCommand,
	newCheckCommand,
	newFindCommand,
	newLSPCommand,
	newMCPCommand,
	newStatsCommand,
	newTreeCommand,
	newRepeatsCommand,
	newCompareCommand,
	newHookCommand,
}

// No signal is caught. Nothing is ever left half written, so Ctrl-C and SIGPIPE
// may end the process at once, which is also how a shell learns to stop a loop.
func main() {
	paceCollector()
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	addCompletion(root)
	addHelp(root)
	err := root.Execute()
	switch {
	case err == nil:
		return exitClean
	case errors.Is(err, errFindings):
		return exitFindings
	case errors.Is(err, errClosedPipe):
		return exitClosedPipe
	}
	fmt.Fprintln(stderr, "refrain:", report.SafeLines(strings.TrimSpace(err.Error())))
	return exitError
}

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "refrain",
		Short: "Show where text repeats",
		Long: `Refrain shows where text repeats: edits that missed their copy, doubled words,
copied passages, copies that have drifted apart, and repeated code.

Exit status: 0 is clean, 1 is findings, 2 is an error.`,
		Example: `  refrain review origin/main
  refrain check docs/
  refrain find "within 30 days"
  refrain repeats novel.txt --top 20
  refrain compare draft1.md draft2.md`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("refrain {{.Version}}\n")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath())
	})
	for _, newCommand := range commands {
		root.AddCommand(newCommand())
	}
	return root
}

// addCompletion makes an unknown shell an error. Left alone, cobra prints its help, which a script would then source.
func addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	}
}

// addHelp makes an unknown topic an error. Left alone, cobra says so and reports success.
func addHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	if help, _, err := root.Find([]string{"help"}); err == nil {
		help.Args = func(_ *cobra.Command, topic []string) error {
			_, _, err := root.Find(topic)
			return err
		}
	}
}

func version() string {
	if releaseVersion != "" {
		return releaseVersion
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version[1:]
	}
	return "0.0.0-dev"
}
