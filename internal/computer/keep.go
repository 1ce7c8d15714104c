package computer

import (
	"bytes"
	"slices"

	"sol20/pilot"
	"sol20/tapes"
)

// A Keeper looks after the work in the program buffer. It is not told of the
// program that the computer starts with.
type Keeper interface {
	// Keep is given the program whenever it changes.
	Keep(text []byte)
	// SetAside is given edited work that is on neither tape, when a command such
	// as LOAD or SCRATCH replaces it.
	SetAside(text []byte)
}

func (c *Computer) programChanged(text []byte) {
	before := c.program
	c.program = bytes.Clone(text)
	if c.keeper == nil {
		return
	}
	edited := c.Pilot.Activity() == pilot.Editing
	if !edited && c.unsaved && !c.isOnTape(before) {
		c.keeper.SetAside(before)
	}
	c.unsaved = edited
	c.keeper.Keep(text)
}

func (c *Computer) isOnTape(text []byte) bool {
	holdsText := func(entry tapes.Entry) bool { return bytes.Equal(entry.Text(), text) }
	return slices.ContainsFunc(c.Deck(1).Tape().Entries(), holdsText) ||
		slices.ContainsFunc(c.Deck(2).Tape().Entries(), holdsText)
}
