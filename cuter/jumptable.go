package cuter

import (
	"fmt"

	"sol20/sol"
	"sol20/sol/i8080"
)

// The entries of the jump table.
const (
	entryStart      = 0xC000
	entryInit       = 0xC001
	entryReturn     = 0xC004
	entryOpen       = 0xC007
	entryClose      = 0xC00A
	entryReadByte   = 0xC00D
	entryWriteByte  = 0xC010
	entryReadBlock  = 0xC013
	entryWriteBlock = 0xC016
	entrySystemOut  = 0xC019
	entryPortOut    = 0xC01C
	entrySystemIn   = 0xC01F
	entryPortIn     = 0xC022
)

// Where SOLOS 1.3 has its routines. Programs copy these addresses out of the
// jump table, or simply know them.
const (
	routineKeyboard   = 0xC02E
	routinePortOut    = 0xC03B
	routineDisplay    = 0xC054
	routineInit       = 0xC1AF
	routinePrompt     = 0xC1C9
	routineOpen       = 0xC5E0
	routineClose      = 0xC603
	routineReadByte   = 0xC646
	routineWriteByte  = 0xC683
	routineReadBlock  = 0xC6CB
	routineWriteBlock = 0xC77F
)

const (
	opNothing = 0x00
	opLoadA   = 0x3A
	opHalt    = 0x76
	opJump    = 0xC3
)

// About what SOLOS's routines take. Games use them to keep time.
const (
	inputCycles  = 130
	outputCycles = 900
)

// writeJumpTable fills the ROM with HLT, which hands control to [System.serve],
// and puts a jump table in front.
func writeJumpTable(rom *[sol.ROMSize]byte) {
	for i := range rom {
		rom[i] = opHalt
	}
	rom[0] = opNothing // CUTER has 7F here
	for _, entry := range []struct {
		address uint16
		opcode  byte
		operand uint16
	}{
		{entryInit, opJump, routineInit},
		{entryReturn, opJump, routinePrompt},
		{entryOpen, opJump, routineOpen},
		{entryClose, opJump, routineClose},
		{entryReadByte, opJump, routineReadByte},
		{entryWriteByte, opJump, routineWriteByte},
		{entryReadBlock, opJump, routineReadBlock},
		{entryWriteBlock, opJump, routineWriteBlock},
		{entrySystemOut, opLoadA, varOutputPort},
		{entryPortOut, opJump, routinePortOut},
		{entrySystemIn, opLoadA, varInputPort},
	} {
		copy(rom[entry.address-sol.ROMStart:], []byte{entry.opcode, byte(entry.operand), byte(entry.operand >> 8)})
	}
}

// serve does the work of the ROM routine at which the 8080 has halted.
func (s *System) serve() error {
	routine := s.CPU.PC
	if routine == routineInit {
		return sol.ErrReset
	}
	if routine == routinePrompt {
		return ErrExit
	}
	s.CPU.PC = s.CPU.Pop()
	switch routine {
	case entryPortIn:
		s.serveInput(pseudoPort(s.CPU.A))
	case routineKeyboard:
		s.serveInput(ConsolePort)
	case routinePortOut:
		s.serveOutput(pseudoPort(s.CPU.A))
	case routineDisplay:
		s.serveOutput(ConsolePort)
	case routineOpen:
		s.setOutcome(s.serveOpen())
	case routineClose:
		s.setOutcome(s.serveClose())
	case routineReadByte:
		s.setOutcome(s.serveReadByte())
	case routineWriteByte:
		s.setOutcome(s.serveWriteByte())
	case routineReadBlock:
		s.setOutcome(s.serveReadBlock())
	case routineWriteBlock:
		s.setOutcome(s.serveWriteBlock())
	default:
		s.refuse(routine)
		return ErrExit
	}
	return nil
}

func (s *System) refuse(routine uint16) {
	s.ResetPorts()
	s.printLines(fmt.Sprintf("NO ROUTINE AT %04X: THIS PROGRAM NEEDS --rom FILE", routine))
	s.Notify(fmt.Sprintf("The program went to %04X, inside SOLOS. Start with --rom FILE to use a real ROM.", routine))
}

func (s *System) serveInput(port PseudoPort) {
	if s.jumpToCustom(port, varCustomInput) {
		return
	}
	code, ok := s.receive(port)
	s.CPU.A = code
	s.setFlags(i8080.FlagZero|i8080.FlagCarry|i8080.FlagSign, false)
	s.setFlags(i8080.FlagZero, !ok)
	s.SpendCycles(inputCycles)
}

func (s *System) serveOutput(port PseudoPort) {
	if s.jumpToCustom(port, varCustomOutput) {
		return
	}
	s.send(port, s.CPU.B)
	s.SpendCycles(outputCycles)
}

// jumpToCustom goes on in the user's routine, if port has one.
func (s *System) jumpToCustom(port PseudoPort, vector uint16) bool {
	routine := s.Memory.Word(vector)
	if port != CustomPort || routine == 0 {
		return false
	}
	s.CPU.Push(s.CPU.PC)
	s.CPU.PC = routine
	return true
}

func (s *System) setFlags(flags byte, set bool) {
	if s.CPU.F &^= flags; set {
		s.CPU.F |= flags
	}
}
