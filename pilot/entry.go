package pilot

import (
	"bytes"
	"fmt"

	"sol20/sol"
	"sol20/tapes"
)

// An Entry is a way into PILOT.
type Entry byte

// The entries. The first three lie in memory, at 0100, 0103 and 0106.
const (
	Initialize Entry = iota // empties the buffer, then as Welcome
	Restart
	AutoRun // runs the program in the buffer
	Welcome // restart, under the title
)

// An EntryError interrupts the machine when 8080 code takes an entry.
type EntryError struct {
	Entry Entry
}

func (e EntryError) Error() string {
	return fmt.Sprintf("PILOT was entered at %04X", e.Entry.address())
}

func (e Entry) address() uint16 { return loadAddress + 3*uint16(e) }

const (
	loadAddress = 0x0100
	entryPort   = 0xA5 // no card of the Sol's day used it
	fileName    = "PILOT"
	fileType    = 'P'
)

// stub returns all of PILOT that is 8080 code: it names the entry to a port,
// where the interpreter listens. On a real Sol it returns to SOLOS.
func stub() []byte {
	const jump, loadA, out = 0xC3, 0x3E, 0xD3
	return []byte{
		jump, 0x09, 0x01,
		jump, 0x10, 0x01,
		jump, 0x17, 0x01,
		loadA, byte(Initialize), out, entryPort, jump, 0x04, 0xC0,
		loadA, byte(Restart), out, entryPort, jump, 0x04, 0xC0,
		loadA, byte(AutoRun), out, entryPort, jump, 0x04, 0xC0,
	}
}

func (p *Interpreter) enteredFrom8080(value byte) {
	if entry := Entry(value); entry <= AutoRun && p.Resident() {
		p.system.Interrupt(EntryError{entry})
	}
}

// Resident reports whether PILOT is in memory, so that EX 103 would restart it.
func (p *Interpreter) Resident() bool {
	return bytes.HasPrefix(p.system.Memory[loadAddress:], stub())
}

// File returns PILOT as a tape file, for XEQ or for GET and EX 100.
func File() tapes.File {
	header := tapes.Header{Name: fileName, Type: fileType, Load: loadAddress, Start: Initialize.address()}
	return tapes.File{Header: header, Data: stub()}
}

// customFile returns PILOT and a program as one file, which starts the program.
func customFile(name string, text []byte) tapes.File {
	file := File()
	file.Name, file.Start = name, AutoRun.address()
	file.Data = append(file.Data, make([]byte, bufferStart-loadAddress-len(file.Data))...)
	file.Data = append(file.Data, tapes.NewProgram(name, text).Data...)
	return file
}

// IsInterpreter reports whether a file is a PILOT interpreter and no program.
func IsInterpreter(header tapes.Header) bool {
	return header.Name == fileName && header.Executable()
}

// programIn returns the text in a file's data, which CUSTOM may have recorded.
func programIn(data []byte) []byte {
	if bytes.HasPrefix(data, stub()) {
		data = data[min(bufferStart-loadAddress, len(data)):]
	}
	text := bytes.Clone(tapes.Text(data))
	for i := range text {
		text[i] &^= sol.Reverse
	}
	return text
}
