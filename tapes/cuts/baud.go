package cuts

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
