package errdok

import (
	"slices"

	"sol20/internal/host/bip/mistake"
	"sol20/internal/host/bip/syntax"
)

// checkBlock is the first pass, which pairs the ends of loops and subroutines.
func (c *checker) checkBlock(i int) *mistake.Error {
	c.loopOf, c.subOf = append(c.loopOf, c.innermostLoop()), append(c.subOf, c.sub)
	switch statement := c.Lines[i].Statement.(type) {
	case syntax.Def:
		return c.define(i, statement.Name)
	case syntax.For:
		return c.openLoop(i, statement.Index)
	case syntax.Next:
		return c.closeLoop(i, statement.Index)
	}
	switch c.Lines[i].Verb {
	case syntax.END:
		if i < len(c.Lines)-1 {
			return mistake.New(mistake.EarlyEnd)
		}
	case syntax.BEGINSUB:
		return c.openSub(i)
	case syntax.ENDSUB:
		if c.sub == none {
			return mistake.New(mistake.StrayEndsub)
		}
		c.sub = none
	}
	return nil
}

func (c *checker) define(i int, name syntax.Name) *mistake.Error {
	if first, defined := c.Functions[name]; defined {
		return mistake.New(mistake.DefinedTwice, string(name), c.number(first))
	}
	c.Functions[name] = i
	return nil
}

func (c *checker) innermostLoop() int {
	if len(c.loops) == 0 {
		return none
	}
	return c.loops[len(c.loops)-1]
}

// index returns the variable of the FOR at i.
func (c *checker) index(i int) syntax.Name { return c.Lines[i].Statement.(syntax.For).Index }

func (c *checker) openLoop(i int, index syntax.Name) *mistake.Error {
	for _, outer := range c.loops {
		if c.index(outer) == index {
			return mistake.New(mistake.SameIndex, string(index), c.number(outer))
		}
	}
	c.loops = append(c.loops, i)
	return nil
}

func (c *checker) closeLoop(i int, index syntax.Name) *mistake.Error {
	top := c.innermostLoop()
	if top == none {
		return mistake.New(mistake.NextWithoutFor, string(index))
	}
	if c.index(top) != index || c.subOf[top] != c.sub {
		return mistake.New(mistake.CrossedLoops, string(c.index(top)), c.number(top))
	}
	c.Links[top], c.Links[i] = i, top
	c.loops = c.loops[:len(c.loops)-1]
	return nil
}

func (c *checker) openSub(i int) *mistake.Error {
	if c.sub != none {
		return mistake.New(mistake.NestedSub, c.number(c.sub))
	}
	c.sub, c.subOf[i] = i, i
	for _, before := range slices.Backward(c.Lines[:i]) {
		if before.Verb == syntax.STOP || before.Verb == syntax.GOTO || before.Verb == syntax.ENDSUB {
			return nil
		}
		// DATA does nothing when it is reached, any more than REM does.
		if before.Verb != syntax.REM && before.Verb != syntax.DATA {
			break
		}
	}
	return mistake.New(mistake.FallIntoSub)
}
