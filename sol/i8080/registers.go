package i8080

import "math/bits"

// The flags are bits of [Registers.F].
const (
	FlagCarry    = 0x01
	FlagParity   = 0x04 // The result has an even number of ones.
	FlagAuxCarry = 0x10 // There was a carry out of bit 3.
	FlagZero     = 0x40
	FlagSign     = 0x80
)

const (
	allFlags  = FlagCarry | FlagParity | FlagAuxCarry | FlagZero | FlagSign
	alwaysSet = 0x02 // No flag, but PUSH PSW stores it as one.
)

// Registers are the registers that a program sees. The three bits of F that are
// not flags mean nothing, and no instruction sets them.
type Registers struct {
	A, F, B, C, D, E, H, L byte
	SP, PC                 uint16
}

// BC returns B and C as a word.
func (r *Registers) BC() uint16 { return join(r.B, r.C) }

// DE returns D and E as a word.
func (r *Registers) DE() uint16 { return join(r.D, r.E) }

// HL returns H and L as a word.
func (r *Registers) HL() uint16 { return join(r.H, r.L) }

// SetBC puts a word in B and C.
func (r *Registers) SetBC(v uint16) { r.B, r.C = high(v), low(v) }

// SetDE puts a word in D and E.
func (r *Registers) SetDE(v uint16) { r.D, r.E = high(v), low(v) }

// SetHL puts a word in H and L.
func (r *Registers) SetHL(v uint16) { r.H, r.L = high(v), low(v) }

// Whatever execute calls must stay about as small as these: the compiler inlines
// nothing larger into so long a function.

func join(hi, lo byte) uint16 { return uint16(hi)<<8 | uint16(lo) }
func high(word uint16) byte   { return byte(word >> 8) }
func low(word uint16) byte    { return byte(word) }

// resultFlags holds the sign, zero, parity and carry of each nine-bit result.
var resultFlags = func() (table [0x200]byte) {
	for i := range table {
		result, carry := byte(i), byte(i>>8)
		table[i] = result&FlagSign | carry
		if result == 0 {
			table[i] |= FlagZero
		}
		if bits.OnesCount8(result)%2 == 0 {
			table[i] |= FlagParity
		}
	}
	return table
}()
