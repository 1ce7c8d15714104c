package cuter

import (
	"errors"
	"fmt"

	"sol20/sol"
)

// ErrExit reports that 8080 code has gone back to the monitor instead of
// returning to its caller.
var ErrExit = errors.New("the program left to the monitor")

// Exec starts 8080 code as the EXEC command does, and returns nil when it comes
// back to the monitor.
func (s *System) Exec(address uint16) error {
	s.CPU.SP = stackTop
	s.CPU.Push(entryReturn)
	s.CPU.SetHL(entryStart)
	return s.jump(address)
}

// Call runs an 8080 subroutine until it returns. MODE SELECT abandons it.
func (s *System) Call(address uint16) error {
	if s.activity != Executing {
		s.CPU.SP = stackTop
	}
	pc, sp := s.CPU.PC, s.CPU.SP
	defer func() { s.CPU.PC, s.CPU.SP = pc, sp }()

	// The return address must hold a HLT, and a real ROM has none to spare.
	s.Memory[callReturn] = opHalt
	s.CPU.Push(callReturn)
	return s.run(address, true)
}

// WarmUp lets a real personality module set itself up, before a program is
// started without its help.
func (s *System) WarmUp() {
	const enough = sol.ClockRate / 10
	if !s.ownROM {
		return
	}
	s.CPU.PC = entryStart
	for until := s.CPU.Cycles + enough; s.CPU.Cycles < until; {
		s.CPU.Run(enough)
	}
	s.Display.Clear() // of its prompt
}

func (s *System) jump(address uint16) error {
	if err := s.run(address, false); !errors.Is(err, ErrExit) {
		return err
	}
	return nil
}

// run executes 8080 code and serves its calls to the jump table.
func (s *System) run(address uint16, subroutine bool) error {
	defer s.become(Executing)()
	s.CPU.PC = address
	for {
		if err := s.Execute(subroutine); err != nil {
			return err
		}
		switch pc := s.CPU.PC; {
		case subroutine && pc == callReturn:
			return nil
		case sol.InROM(pc) && !s.ownROM:
			if err := s.serve(); err != nil {
				return err
			}
		default:
			return s.halt(subroutine)
		}
	}
}

// halt waits, since only a reset wakes a halted 8080 on a Sol.
func (s *System) halt(subroutine bool) error {
	defer s.become(Halted)()
	s.Notify(fmt.Sprintf("The 8080 has halted at %04X. Reset returns to SOLOS and keeps the memory.", s.CPU.PC))
	for {
		key, err := s.WaitKey()
		if err != nil {
			return err
		}
		if subroutine && key == sol.KeyMode {
			return sol.ErrModeSelect
		}
	}
}

// become changes the activity until restore is called.
func (s *System) become(activity Activity) (restore func()) {
	before := s.activity
	s.activity = activity
	return func() { s.activity = before }
}
