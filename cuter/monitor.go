package cuter

import (
	"errors"

	"sol20/sol"
)

// Monitor shows the > prompt and obeys commands until the machine is interrupted.
func (s *System) Monitor() error {
	if s.ownROM {
		return s.jump(entryReturn)
	}
	defer s.become(AtPrompt)()
	for {
		var mistake *syntaxError
		switch err := s.command(); {
		case errors.As(err, &mistake):
			*mistake.cell = '?'
		case errors.Is(err, sol.ErrModeSelect):
			s.ResetPorts()
		case err != nil:
			return err
		}
	}
}

func (s *System) command() error {
	line, err := s.readLine('>')
	if err != nil {
		return err
	}
	name, err := line.keyword()
	if err != nil {
		return err
	}
	switch name.text {
	case "DU":
		return s.dump(line)
	case "EN":
		return s.enter(line)
	case "EX":
		return s.exec(line)
	case "CU":
		return s.custom(line)
	case "TE":
		return s.term(line)
	case "GE":
		return s.get(line, false)
	case "XE":
		return s.get(line, true)
	case "SA":
		return s.save(line)
	case "CA":
		return s.catalog(line)
	case "SE":
		return s.set(line)
	}
	if slot, found := s.findCustom(name.text); found {
		return s.Exec(s.Memory.Word(slot + 2))
	}
	return name.unknown
}

// readLine lets the user type, and move the cursor about, until RETURN or LINE
// FEED. The line is then whatever stands on the cursor's row.
func (s *System) readLine(prompt byte) (*commandLine, error) {
	s.endLine(ConsolePort)
	s.Display.Put(prompt)
	for {
		key, err := s.ReadKey()
		switch {
		case err != nil:
			return nil, err
		case key == sol.KeyMode:
			return nil, sol.ErrModeSelect
		case key == sol.KeyDelete:
			s.Display.Put(codeRubOut)
			continue
		case key == sol.KeyReturn:
			s.Display.ClearLine()
		case key != sol.KeyLineFeed:
			s.Display.Put(byte(key))
			continue
		}
		s.Display.HideCursor()
		row, _ := s.Display.Cursor()
		return &commandLine{cells: s.Display.Row(row), at: 1}, nil
	}
}

// print sends a command's output to the current pseudo-port.
func (s *System) print(text string) { s.send(s.outputPort(), []byte(text)...) }

// printLines starts a new line before each of lines.
func (s *System) printLines(lines ...string) {
	for _, line := range lines {
		s.endLine(s.outputPort())
		s.print(line)
	}
}

func (s *System) exec(line *commandLine) error {
	address, err := line.number()
	if err != nil {
		return err
	}
	return s.Exec(address)
}

// The table of custom commands: two letters and an address each, up to a 0.
const (
	customSlots    = 6
	customSlotSize = 4
	customEnd      = varCommands + customSlots*customSlotSize
)

// findCustom returns the slot that holds name, or else the end of the table.
func (s *System) findCustom(name string) (slot uint16, found bool) {
	for slot = varCommands; slot < customEnd && s.Memory[slot] != 0; slot += customSlotSize {
		if string(s.Memory.Fetch(slot, 2)) == name {
			return slot, true
		}
	}
	return slot, false
}

// custom adds a command, or takes it away along with those that follow it.
func (s *System) custom(line *commandLine) error {
	name, err := line.keyword()
	if err != nil {
		return err
	}
	address, err := line.numberOr(routinePrompt)
	if err != nil {
		return err
	}
	switch slot, found := s.findCustom(name.text); {
	case found:
		s.Memory[slot] = 0
	case slot == customEnd:
		s.Notify("SOLOS has room for six custom commands.")
		return name.unknown
	default:
		s.Memory.Store(slot, name.text[0], name.text[1], byte(address), byte(address>>8))
		if next := slot + customSlotSize; next < customEnd {
			s.Memory[next] = 0
		}
	}
	return nil
}
