package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"sol20/pilot/check"
	"sol20/tapes/plaintext"
)

func newCheck() *cobra.Command {
	var options check.Options
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find the mistakes in PILOT text files",
		Long: `Find the mistakes in PILOT text files without running them, and print each as
file:line:column: message. The status is 1 if there is one.`,
		Example: "  sol20 check quiz.pil\n  sol20 check --original lessons/*.pil",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) (result error) {
			for _, path := range paths {
				sound, err := checkFile(cmd.OutOrStdout(), path, options)
				if err != nil {
					fmt.Fprintln(cmd.ErrOrStderr(), "sol20:", err)
				}
				if !sound {
					result = errReported
				}
			}
			return result
		},
	}
	cmd.Flags().BoolVar(&options.Original, "original", false, "also find what the 1978 interpreter would run differently")
	return cmd
}

// checkFile prints a file's findings. The error is for a file that could not be checked.
func checkFile(out io.Writer, path string, options check.Options) (sound bool, err error) {
	text, err := plaintext.ReadFile(path)
	if _, isFinding := errors.AsType[*plaintext.CharError](err); isFinding {
		_, err = fmt.Fprintln(out, err)
		return false, err
	}
	if err != nil {
		return false, err
	}
	findings := check.Program(text, options)
	for _, f := range findings {
		if _, err := fmt.Fprintf(out, "%s:%d:%d: %s\n", path, f.Line, f.Column, f.Message); err != nil {
			return false, err
		}
	}
	return len(findings) == 0, nil
}
