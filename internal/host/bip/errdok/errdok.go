// Package errdok is ERRDOK, which checks the structure of a whole program
// before it runs. Start with [Check].
package errdok

import (
	"slices"
	"strconv"

	"sol20/internal/host/bip/mistake"
	"sol20/internal/host/bip/syntax"
)

// A Program is one of sound structure.
type Program struct {
	Lines syntax.Program
	// Links holds, for each line, the index of the line that it leads to:
	// the target of a jump or a GOSUB, or the other end of a loop.
	Links     []int
	Functions map[syntax.Name]int // the index of each definition
}

// none is the index of no line.
const none = -1

type checker struct {
	Program
	loops  []int // the FOR lines that are open, the innermost last
	sub    int   // the BEGINSUB that is open
	loopOf []int // for each line, the innermost FOR whose body it is in
	subOf  []int // for each line, the BEGINSUB of its subroutine
	called []int // the BEGINSUB lines that a GOSUB names
}

// Check returns the program ready to run, or its first [*mistake.Error].
func Check(lines syntax.Program) (*Program, error) {
	if len(lines) == 0 {
		return nil, mistake.New(mistake.NoProgram)
	}
	if !lines.Uses(syntax.END) {
		return nil, mistake.New(mistake.NoEnd)
	}
	c := checker{Program: Program{lines, make([]int, len(lines)), map[syntax.Name]int{}}, sub: none}
	for _, pass := range []func(int) *mistake.Error{c.checkBlock, c.checkClosed, c.checkBranch, c.checkCalled} {
		for i, line := range lines {
			if err := pass(i); err != nil {
				return nil, err.At(line.Number)
			}
		}
	}
	return &c.Program, nil
}

// number returns the line number at an index, for a message.
func (c *checker) number(i int) string { return strconv.Itoa(c.Lines[i].Number) }

func (c *checker) checkClosed(i int) *mistake.Error {
	switch {
	case i == c.sub:
		return mistake.New(mistake.NoEndsub)
	case slices.Contains(c.loops, i):
		return mistake.New(mistake.ForWithoutNext, string(c.index(i)))
	default:
		return nil
	}
}

func (c *checker) checkCalled(i int) *mistake.Error {
	if c.Lines[i].Verb == syntax.BEGINSUB && !slices.Contains(c.called, i) {
		return mistake.New(mistake.UnusedSub, c.number(i))
	}
	return nil
}
