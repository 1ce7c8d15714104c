// Package check finds the mistakes in a PILOT program without running it.
//
// [Program] is all of it.
package check

import (
	"sol20/pilot/syntax"
)

// Options say what to look for besides mistakes.
type Options struct {
	// Original also finds what the 1978 interpreter would run differently.
	Original bool
}

// A Finding is one mistake. Lines and columns count from 1.
type Finding struct {
	Line, Column int
	Message      string
}

// Program returns the findings in text, whose lines end in a carriage return,
// in the order of their places.
func Program(text []byte, _ Options) []Finding {
	var findings []Finding
	for i, s := range syntax.Parse(string(text)).Statements {
		if s.Destination != "" && s.Target == syntax.NoTarget {
			findings = append(findings, Finding{i + 1, s.OperandAt + 1, "there is no " + string(s.Destination)})
		}
	}
	return findings
}
