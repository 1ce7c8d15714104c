// Package exec runs programs in PILOT 73 as the HP 2000E did. [SetUp] checks
// one, and [Program.Run] executes it.
package exec

import (
	"errors"
	"fmt"

	"sol20/internal/host/hppilot/syntax"
)

// A Program is statements with the tables that the set-up phase makes.
type Program struct {
	statements []syntax.Statement
	targets    []int                            // for each J and U, the index of its label
	responses  map[syntax.StringVariable]string // all null: the variables that an A names
}

// SetUp prepares statements to run. The error has a line for each J or U whose
// label is missing.
func SetUp(statements []syntax.Statement) (*Program, error) {
	p := &Program{
		statements: statements,
		targets:    make([]int, len(statements)),
		responses:  map[syntax.StringVariable]string{},
	}
	labels := map[string]int{}
	for i, s := range statements {
		if _, seen := labels[s.Label]; !seen {
			labels[s.Label] = i
		}
	}

	var missing []error
	resolve := func(i int, label string) {
		target, ok := labels[label]
		if !ok {
			missing = append(missing, fmt.Errorf("UNREF, JMP %d", statements[i].Number))
		}
		p.targets[i] = target
	}
	for i, s := range statements {
		switch action := s.Action.(type) {
		case syntax.Jump:
			resolve(i, action.Label)
		case syntax.Use:
			resolve(i, action.Label)
		case syntax.Answer:
			if name, ok := action.Into.(syntax.StringVariable); ok {
				p.responses[name] = ""
			}
		}
	}
	if missing != nil {
		return nil, errors.Join(missing...)
	}
	return p, nil
}
