package main

import (
	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/analysis"
)

// loadWorkspace reads and indexes paths. The caller closes the workspace.
func loadWorkspace(cmd *cobra.Command, paths []string, s *status, searchOnly bool) (*analysis.Workspace, error) {
	options := loadOptions(cmd, s)
	options.SearchOnly = searchOnly
	return analysis.Load(cmd.Context(), paths, options)
}

// readTexts decodes the files of paths, for commands that need no workspace.
func readTexts(cmd *cobra.Command, paths []string) ([]*analysis.Text, error) {
	s := startStatus(cmd.ErrOrStderr())
	texts, skipped, err := analysis.ReadTexts(cmd.Context(), paths, loadOptions(cmd, s))
	s.finish(skipped)
	return texts, err
}

func loadOptions(cmd *cobra.Command, s *status) analysis.Options {
	return analysis.Options{Flags: settingFlags(cmd), Stdin: cmd.InOrStdin(), OnProgress: s.setProgress, OnNote: s.addNote}
}
