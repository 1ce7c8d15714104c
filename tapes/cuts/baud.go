package cuts

import "time"

// Baud is one of the two speeds of the Sol's cassette interface, in bits a second.
type Baud int

const (
	// Baud1200 is the usual speed: a 1 is one cycle of 1200 Hz and a 0 is half
	// a cycle of 600 Hz.
	Baud1200 Baud = 1200
	// Baud300 is the Kansas City standard: a 1 is eight cycles of 2400 Hz and a
	// 0 is four cycles of 1200 Hz.
	Baud300 Baud = 300
)

// frameBits is the length of a byte on tape: a start bit of 0, eight data bits
// from the lowest, and two stop bits of 1.
const frameBits = 11

// frameOf returns the bits that carry value, with the first in bit 0.
func frameOf(value byte) uint { return 0b11<<9 | uint(value)<<1 }

// Duration returns how long n bytes last at this speed.
func (b Baud) Duration(n int) time.Duration {
	return time.Duration(n) * frameBits * time.Second / time.Duration(b)
}
