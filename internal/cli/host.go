package cli

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"sol20/internal/host"
	"sol20/internal/host/directory"
	"sol20/internal/stdio"
	"sol20/tapes/plaintext"
)

// teletypeColumns is the width that the hosts were written for.
const teletypeColumns = 72

func newHost() *cobra.Command {
	var flags sessionFlags
	cmd := &cobra.Command{
		Use:     "host " + strings.Join(directory.Names(), "|") + " [FILE]",
		Short:   "Use a time-sharing system on standard input and output",
		Long:    describeHosts(),
		Example: "  sol20 host pil\n  sol20 host hp-pilot lesson.txt\n  sol20 host bip --student 7",
		Args: cobra.MatchAll(cobra.RangeArgs(1, 2), func(_ *cobra.Command, args []string) error {
			if err := new(hostName).Set(args[0]); err != nil {
				return fmt.Errorf("there is no host %q: %w", args[0], err)
			}
			return nil
		}),
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return directory.Names(), cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
		RunE: func(cmd *cobra.Command, args []string) error {
			session := host.Session{Columns: teletypeColumns, Rand: rand.New(rand.NewPCG(flags.pickSeed(), 0)), Now: time.Now}
			if len(args) > 1 {
				text, err := plaintext.ReadFile(args[1])
				if err != nil {
					return err
				}
				session.Program = strings.Split(strings.TrimSuffix(string(text), "\r"), "\r")
			}
			ctx, stop := untilStopped(cmd)
			defer stop()
			breaks := make(chan os.Signal, 1)
			signal.Notify(breaks, os.Interrupt)
			defer signal.Stop(breaks)
			return stdio.ServeHost(ctx, streamsOf(cmd), breaks, func(terminal host.Terminal) error {
				session.Terminal = terminal
				return flags.hosts().Serve(session, args[0])
			})
		},
	}
	flags.addTo(cmd)
	return cmd
}

func describeHosts() string {
	var list strings.Builder
	for _, listing := range (directory.Directory{}).Listings() {
		fmt.Fprintf(&list, "  %-9s %s\n", listing.Name, listing.Title)
	}
	return "Use one of the systems that the Sol's TERM command reaches:\n\n" + list.String() +
		"\nFILE is a program to start with. Ctrl-C is BREAK, and the end of input signs off."
}
