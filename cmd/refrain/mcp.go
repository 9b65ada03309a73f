package main

import (
	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/cmd/refrain/internal/assistant"
)

func newMCPCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "mcp [FOLDER]",
		Short: "Serve a coding assistant over the Model Context Protocol",
		Long: `Mcp serves FOLDER (default ".") on standard input and output, until the input ends.
Its tools are find_occurrences, check_text, review_change and list_repeats.
They write nothing, and their paths cannot leave the folder.`,
		Example: "  claude mcp add refrain -- refrain mcp",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			folder := pathsOrDot(args)[0]
			if folder == "" {
				return errEmptyPath
			}
			return assistant.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), assistant.Options{
				Version: version(), Folder: folder, Workspace: loadOptions(cmd, &status{}), Log: cmd.ErrOrStderr(),
			})
		},
	}
	addRuleFlags(cmd)
	addFileFlags(cmd)
	return cmd
}
