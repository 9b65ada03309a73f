package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
	"github.com/refrain-lsp/refrain/cmd/refrain/internal/report"
)

// newHookCommand holds the entries of .pre-commit-hooks.yaml. pre-commit applies a hook's `files` and `exclude`
// only to the names that it passes, and may split those over several runs. So each run reads the whole
// repository, where a copy may be anywhere, and answers for its own names.
func newHookCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "hook", Short: "Run as a hook of pre-commit", Hidden: true, Args: cobra.NoArgs}
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	cmd.AddCommand(
		newReviewHook(),
		newCheckHook("lines", "Report the findings that touch the changed lines", false),
		newCheckHook("all", "Report the findings of the whole repository", true),
	)
	return cmd
}

// A hookCall is what pre-commit asks of one run.
type hookCall struct {
	change analysis.Change // a push, or else the working tree, from which pre-commit has put aside what is not staged
	roots  []string        // what the hook's `args` name
	files  []string        // what pre-commit names
}

func newHook(name, short string, run func(*cobra.Command, hookCall) error) *cobra.Command {
	return &cobra.Command{
		Use: name + " [FILE...]", Short: short, DisableFlagParsing: true,
		RunE: func(cmd *cobra.Command, args []string) error {
			for i, arg := range args { // no "--" stands before the names
				if strings.HasPrefix(arg, "-") && exists(arg) {
					args[i] = "./" + arg
				}
			}
			if err := cmd.Flags().Parse(args); err != nil {
				return err
			}
			if help, _ := cmd.Flags().GetBool("help"); help {
				return cmd.Help()
			}
			return run(cmd, newHookCall(cmd.Flags().Args()))
		},
	}
}

func newHookCall(paths []string) hookCall {
	var call hookCall
	if from, to := os.Getenv("PRE_COMMIT_FROM_REF"), os.Getenv("PRE_COMMIT_TO_REF"); from != "" && to != "" {
		call.change = analysis.Change{Base: from, Tip: to}
	}
	// The hook's own paths come first, and pre-commit never names a folder.
	own := 0
	for i, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			own = i + 1
		}
	}
	call.roots, call.files = paths[:own], paths[own:]
	return call
}

func newReviewHook() *cobra.Command {
	var format *string
	cmd := newHook("review", "Report what the change brought in", func(cmd *cobra.Command, call hookCall) error {
		call.change.Paths = call.roots
		if len(call.files) > 0 {
			if call.change.Paths = slices.DeleteFunc(call.files, call.outsideRoots); len(call.change.Paths) == 0 {
				return nil
			}
		}
		return runReport(cmd, *format, func(s *status) (report.Check, error) { return review(cmd, call.change, s) })
	})
	format = addFindingsFormatFlag(cmd)
	addRuleFlags(cmd)
	addFileFlags(cmd)
	return cmd
}

// outsideRoots holds also for the message of a linked worktree, which pre-commit names at the commit-msg stage.
func (call hookCall) outsideRoots(file string) bool {
	return !slices.ContainsFunc(pathsOrDot(call.roots), func(root string) bool {
		relative, err := filepath.Rel(root, file)
		return err == nil && filepath.IsLocal(relative)
	})
}

// A checkHook is `refrain check`, with its flags.
type checkHook struct {
	checkOptions
	everyLine bool
}

func newCheckHook(name, short string, everyLine bool) *cobra.Command {
	h := checkHook{everyLine: everyLine}
	cmd := newHook(name, short, func(cmd *cobra.Command, call hookCall) error {
		c, err := printReport(cmd, *h.format, func(s *status) (report.Check, error) { return h.check(cmd, call, s) })
		if err != nil {
			return err
		}
		return h.verdict(cmd, c)
	})
	h.format = addFindingsFormatFlag(cmd)
	cmd.Flags().StringVar(&h.since, "since", "", "compare with the git `REF`, whatever is being committed or pushed")
	cmd.Flags().Var(&h.maxRepeated, "max-repeated", "fail only if more than `PERCENT` of the text is repeated")
	addRuleFlags(cmd)
	addFileFlags(cmd)
	return cmd
}

func (h *checkHook) check(cmd *cobra.Command, call hookCall, s *status) (report.Check, error) {
	ctx := cmd.Context()
	outline, err := call.change.Outline(ctx)
	if err != nil {
		return report.Check{}, err
	}
	if h.since == "" && !outline.First && (!h.everyLine || outline.Merging) {
		h.since = "HEAD"
		if call.change.Tip != "" {
			h.since = call.change.Base
		}
	}
	var w *analysis.Workspace
	var touched func(analysis.Place) bool
	if call.change.Tip == "" {
		w, err = loadWorkspace(cmd, pathsOrDot(call.roots), s, false)
	} else {
		change := analysis.Change{Base: call.change.Base, Tip: call.change.Tip, Paths: call.roots}
		if h.since != "" {
			change.Base = h.since
		}
		w, touched, err = analysis.LoadTip(ctx, change, loadOptions(cmd, s))
	}
	if err != nil {
		return report.Check{}, err
	}
	defer w.Close()
	findings, err := w.Findings(ctx)
	if err == nil && h.since != "" && touched == nil {
		touched, err = w.ChangedSince(ctx, h.since, call.roots, findings)
	}
	if err != nil {
		return report.Check{}, err
	}
	answersFor := h.answersFor(call.files, outline.Files)
	counts := func(p analysis.Place) bool { return answersFor(p.Text.Path()) && (h.since == "" || touched(p)) }
	repeated, total := w.Share(findings)
	findings = slices.DeleteFunc(findings, func(f analysis.Finding) bool {
		return analysis.RuleNamed(f.Rule).OfChange && !answersFor(f.Places[0].Text.Path())
	})
	c := newReport(w, focusFindings(findings, counts))
	c.Since, c.Repeated, c.Total = h.since, repeated, total
	return c, nil
}

// answersFor tells which files are this run's. Of a commit or a push, pre-commit names only changed files,
// so a hook for the whole repository leaves out only the changed files that were not named.
func (h *checkHook) answersFor(files []string, changed map[string]bool) func(path string) bool {
	named, onlyChanged := map[string]bool{}, true
	for _, file := range files {
		path, _ := filepath.Abs(file) // the working directory has been read
		named[path], onlyChanged = true, onlyChanged && changed[path]
	}
	return func(path string) bool {
		return len(named) == 0 || named[path] || h.everyLine && onlyChanged && !changed[path]
	}
}
