package cuter

import "sol20/sol"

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
	routineCell       = 0xC098
	routineDown       = 0xC0CB
	routineClear      = 0xC0D5
	routineHome       = 0xC0E5
	routineClearLine  = 0xC0F4
	routineUp         = 0xC104
	routineLocate     = 0xC11C
	routineHideCursor = 0xC136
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

// What SOLOS's routines were measured to take, less the way into them. Games
// keep time by them.
const (
	keyboardCycles = 25
	dispatchCycles = 108 // to find a pseudo-port's routine
	displayCycles  = 1110
	eraseCycles    = 38 // for each cell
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
