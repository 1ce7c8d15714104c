package i8080

import "fmt"

// A mnemonic is how an opcode is written.
type mnemonic struct {
	text string // All that comes before the data.
	size int    // The instruction's length in bytes.
}

// Disassemble returns the instruction at address in Intel's mnemonics, such as
// "LXI  H,C000", and its length in bytes. Numbers are hexadecimal. An
// undocumented opcode is shown as the instruction that it acts as.
func Disassemble(memory *[65536]byte, address uint16) (text string, size int) {
	m := mnemonics[memory[address]]
	text = m.text
	for i := m.size - 1; i > 0; i-- {
		text += fmt.Sprintf("%02X", memory[address+uint16(i)])
	}
	return text, m.size
}
