// Sol20 is a Processor Technology Sol-20 in a terminal, running Cassette PILOT.
//
// Run it with no arguments for the full-screen machine, or with --help for its
// other commands.
package main

import (
	"os"

	"sol20/internal/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
