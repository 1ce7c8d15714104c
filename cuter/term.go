package cuter

import (
	"errors"
	"time"

	"sol20/sol"
)

// characterTime is what a character takes on the line, at 9600 baud.
const characterTime = time.Second / 960

func (s *System) term(line *commandLine) error {
	in, err := line.numberOr(uint16(SerialPort))
	if err != nil {
		return err
	}
	out, err := line.numberOr(uint16(SerialPort))
	if err != nil {
		return err
	}
	return s.converse(pseudoPort(byte(in)), pseudoPort(byte(out)))
}

// Terminal is the TERM command: the Sol serves as a terminal on its serial
// line until MODE SELECT.
func (s *System) Terminal() error {
	s.endLine(ConsolePort)
	if err := s.converse(SerialPort, SerialPort); !errors.Is(err, sol.ErrModeSelect) {
		return err
	}
	return nil
}

func (s *System) converse(in, out PseudoPort) error {
	defer s.become(InTerminal)()
	for s.Err() == nil {
		key, pressed := s.Keyboard.Take()
		switch {
		case !pressed:
		case key.IsModeSelect():
			return sol.ErrModeSelect
		case key > sol.KeyDelete:
			s.Display.Put(byte(key)) // the cursor keys are the terminal's own
		case out == SerialPort && s.Line != nil:
			s.Line.Send(byte(key))
		default:
			s.send(out, byte(key))
		}
		if code, ok := s.receive(in); ok {
			s.Display.Put(code)
			s.Spend(characterTime)
		} else if err := s.awaitPort(in); err != nil {
			return err
		}
	}
	return s.Err()
}
