package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/refrain-lsp/refrain/lsp"
)

func newLSPCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "lsp",
		Short:   "Serve an editor over the Language Server Protocol",
		Example: "  refrain lsp --stdio",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			err := lsp.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), lsp.Options{
				Version: version(),
				Flags:   settingFlags(cmd),
				Config:  configFlag(cmd),
				Log:     cmd.ErrOrStderr(),
			})
			if errors.Is(err, lsp.ErrNoShutdown) {
				return errFindings // the protocol asks for status 1
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", true, "talk over standard input and output, which is the only way")
	// Some clients add this. They name their process in initialize as well.
	cmd.Flags().Int("clientProcessId", 0, "")
	_ = cmd.Flags().MarkHidden("clientProcessId") // fails only for a flag that is missing
	addRuleFlags(cmd)
	addFileFlags(cmd)
	return cmd
}
