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
			s.ResetPorts()
		case errors.Is(err, sol.ErrModeSelect), errors.Is(err, errTape):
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
	name, err := line.firstKeyword()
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

// printLine starts a new line, and prints on it.
func (s *System) printLine(text string) {
	s.endLine(s.outputPort())
	s.print(text)
}

func (s *System) exec(line *commandLine) error {
	address, err := line.number()
	if err != nil {
		return err
	}
	return s.Exec(address)
}
