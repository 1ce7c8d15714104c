package computer

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"sol20/pilot"
	"sol20/sol"
	"sol20/tapes"
)

// Launch abandons whatever is running, and starts a file of a deck's catalogue.
func (c *Computer) Launch(unit sol.Unit, index int) error {
	run, err := c.load(c.Deck(unit).Tape(), index)
	if err == nil {
		c.Interrupt(&switchOver{run})
	}
	return err
}

func (c *Computer) loadFirstFile(tape *tapes.Tape) (run func() error, err error) {
	index := slices.IndexFunc(tape.Entries(), func(entry tapes.Entry) bool {
		isProgram := entry.Kind() == tapes.Program || entry.Kind() == tapes.Code
		return isProgram && !bytes.Equal(entry.Data, pilot.File().Data)
	})
	if index < 0 {
		return nil, errors.New("there is no program on the tape")
	}
	return c.load(tape, index)
}

// load puts a file in memory, and returns what starts it.
func (c *Computer) load(tape *tapes.Tape, index int) (run func() error, err error) {
	entries := tape.Entries()
	if index >= len(entries) {
		return nil, errors.New("the tape has changed")
	}
	entry := entries[index]
	switch name := tapes.SafeName(entry.Name); {
	case entry.Damaged():
		return nil, fmt.Errorf("%s is damaged", name)
	case entry.Kind() == tapes.Code:
		c.Memory.Store(entry.Load, entry.Data...)
		// PILOT takes either case, but most of the Sol's software does not.
		c.Keyboard.UpperCase = c.config.UpperCase || !c.Pilot.Resident() || entry.Load > pilot.File().Load
		run = func() error { return c.Exec(entry.Start) }
	case entry.IsText():
		if err := c.Pilot.SetProgram(tapes.Text(entry.Data)); err != nil {
			return nil, err
		}
		c.Keyboard.UpperCase = c.config.UpperCase
		run = c.pilotAt(pilot.AutoRun)
	default:
		return nil, fmt.Errorf("%s is neither a PILOT program nor machine code", name)
	}
	for i := range c.Decks {
		if c.Decks[i].Tape() == tape {
			c.Decks[i].Seek(index + 1)
		}
	}
	return run, nil
}
