package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
)

// errEmptyPath keeps an unset variable in a script from standing for the working directory.
var errEmptyPath = errors.New(`a path is empty; the working directory is "."`)

// loadWorkspace reads and indexes paths. The caller closes the workspace.
func loadWorkspace(cmd *cobra.Command, paths []string, s *status, searchOnly bool) (*analysis.Workspace, error) {
	if slices.Contains(paths, "") {
		return nil, errEmptyPath
	}
	options := loadOptions(cmd, s)
	options.SearchOnly = searchOnly
	options.Since, _ = cmd.Flags().GetString("since") // empty in a command without that flag
	return analysis.Load(cmd.Context(), paths, options)
}

// readTexts decodes the files of paths, for commands that need no workspace.
func readTexts(cmd *cobra.Command, paths []string) ([]*analysis.Text, error) {
	if slices.Contains(paths, "") {
		return nil, errEmptyPath
	}
	s := startStatus(cmd.ErrOrStderr())
	texts, skipped, err := analysis.ReadTexts(cmd.Context(), paths, loadOptions(cmd, s))
	s.finish(skipped)
	return texts, err
}

func loadOptions(cmd *cobra.Command, s *status) analysis.Options {
	return analysis.Options{
		Flags: settingFlags(cmd), Config: configFlag(cmd), Stdin: cmd.InOrStdin(),
		OnProgress: s.setProgress, OnNote: s.addNote,
	}
}
