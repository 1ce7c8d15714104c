package errdok

import (
	"strconv"

	"sol20/internal/host/bip/mistake"
	"sol20/internal/host/bip/syntax"
)

// checkBranch is the second pass, which follows each GOSUB, GOTO and IF.
func (c *checker) checkBranch(i int) *mistake.Error {
	switch statement := c.Lines[i].Statement.(type) {
	case syntax.Gosub:
		return c.checkGosub(i, statement.Target)
	case syntax.Jump:
		return c.checkJump(i, statement.Target)
	default:
		return nil
	}
}

func (c *checker) checkGosub(from, target int) *mistake.Error {
	to, exists := c.Lines.Find(target)
	if !exists || c.Lines[to].Verb != syntax.BEGINSUB {
		return mistake.New(mistake.GosubTarget, strconv.Itoa(target))
	}
	if c.subOf[from] == to {
		return mistake.New(mistake.SelfCall)
	}
	c.Links[from], c.called = to, append(c.called, to)
	return nil
}

func (c *checker) checkJump(from, target int) *mistake.Error {
	to, exists := c.Lines.Find(target)
	if !exists {
		return mistake.New(mistake.NoSuchLine, strconv.Itoa(target))
	}
	c.Links[from] = to
	switch verb, loop, sub := c.Lines[to].Verb, c.loopOf[to], c.subOf[to]; {
	case verb == syntax.DATA || verb == syntax.DIM:
		return mistake.New(mistake.JumpToDeclaration, c.number(to), string(verb))
	case loop != none && (from < loop || from > c.Links[loop]):
		return mistake.New(mistake.IntoLoop, c.number(loop))
	case c.subOf[from] != none && c.subOf[from] != sub:
		return mistake.New(mistake.OutOfSub, c.number(c.subOf[from]))
	case c.subOf[from] != sub || verb == syntax.BEGINSUB:
		return mistake.New(mistake.IntoSub, c.number(sub))
	default:
		return nil
	}
}
