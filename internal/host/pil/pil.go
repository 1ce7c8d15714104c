// Package pil is PIL/2, the Pitt Interpretive Language, as it ran on the
// Michigan Terminal System in 1974. Give a [Host] a session to serve.
//
// A line goes from console through scan and parse to exec, which keeps the
// user's work in store and computes with value. Package form lays out formed
// input and output, and mts stands in for the operating system.
package pil

import (
	"sol20/internal/host"
	"sol20/internal/host/pil/exec"
)

// Host is the PIL/2 system.
type Host struct{}

// Serve implements [host.Host]. The lines of the session's program are taken as
// if typed, before any from the terminal.
func (Host) Serve(s *host.Session) error { return exec.Run(s) }
