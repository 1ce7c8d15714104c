package sol

// The memory map.
const (
	MemorySize = 0x10000
	ROMStart   = 0xC000 // the personality module; the user's RAM ends here
	ROMSize    = 0x800
	SystemRAM  = 0xC800 // the personality module's variables and stack
	VideoRAM   = 0xCC00
)

// Memory is the whole address space.
type Memory [MemorySize]byte

// Word returns the two bytes at address, low byte first.
func (m *Memory) Word(address uint16) uint16 {
	return uint16(m[address]) | uint16(m[address+1])<<8
}

// SetWord stores two bytes, low byte first.
func (m *Memory) SetWord(address, value uint16) {
	m.Store(address, byte(value), byte(value>>8))
}

// Store writes data as the 8080 would: addresses wrap, and the ROM stays as it is.
func (m *Memory) Store(address uint16, data ...byte) {
	for _, b := range data {
		if !InROM(address) {
			m[address] = b
		}
		address++
	}
}

// Fetch returns a copy of size bytes. Addresses wrap.
func (m *Memory) Fetch(address uint16, size int) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = m[address+uint16(i)]
	}
	return data
}

// ROM returns the personality module's part of memory, to be filled.
func (m *Memory) ROM() *[ROMSize]byte {
	return (*[ROMSize]byte)(m[ROMStart:])
}

// InROM reports whether address lies in the personality module.
func InROM(address uint16) bool {
	return address-ROMStart < ROMSize
}
