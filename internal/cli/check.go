package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"sol20/pilot/check"
	"sol20/tapes"
	"sol20/tapes/plaintext"
)

func newCheck() *cobra.Command {
	var options check.Options
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Find the mistakes in PILOT text files",
		Long: `Find the mistakes in PILOT text files without running them, and print each as
file:line:column: message. The status is 1 if there is one.

Name the segments of a lesson together: one that another LOADs is then checked
with that one's strings and open data file.`,
		Example: "  sol20 check quiz.pil\n  sol20 check --original lessons/*.pil",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			return checkFiles(cmd.OutOrStdout(), cmd.ErrOrStderr(), paths, options)
		},
	}
	cmd.Flags().BoolVar(&options.Original, "original", false, "also find what the 1978 interpreter would run differently")
	return cmd
}

func checkFiles(stdout, stderr io.Writer, paths []string, options check.Options) (result error) {
	segments, failures := make([]check.Segment, len(paths)), make([]error, len(paths))
	for i, path := range paths {
		segments[i].Name = tapes.NameFor(path)
		segments[i].Text, failures[i] = plaintext.ReadFile(path)
	}
	out := bufio.NewWriter(stdout)
	for i, findings := range check.Segments(segments, options) {
		if _, isFinding := errors.AsType[*plaintext.CharError](failures[i]); isFinding {
			fmt.Fprintln(out, failures[i])
		} else if failures[i] != nil {
			fmt.Fprintln(stderr, "sol20:", failures[i])
		}
		for _, f := range findings {
			fmt.Fprintf(out, "%s:%d:%d: %s\n", paths[i], f.Line, f.Column, f.Message)
		}
		if err := out.Flush(); err != nil {
			return err
		}
		if failures[i] != nil || len(findings) > 0 {
			result = errReported
		}
	}
	return result
}
