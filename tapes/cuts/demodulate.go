package cuts

import (
	"iter"
	"time"

	"github.com/faiface/beep"
)

// Byte is one byte heard in a recording.
type Byte struct {
	Value    byte
	At       time.Duration // when its start bit begins
	Baud     Baud
	Doubtful bool // it had a framing error or a weak bit
}

// Demodulate returns the bytes in the sound s.
func Demodulate(s beep.Streamer, rate beep.SampleRate) iter.Seq[Byte] {
	return func(yield func(Byte) bool) {
		samples := make([][2]float64, 4096)
		slicers := []slicer{{baud: Baud1200, zero: 600}, {baud: Baud300, zero: 1200}}
		var position, edge int
		var high bool
		for n, ok := s.Stream(samples); ok; n, ok = s.Stream(samples) {
			for _, sample := range samples[:n] {
				if position++; sample[0] > 0 == high {
					continue
				}
				for i := range slicers {
					if b, ok := slicers[i].halfCycle(rate.D(edge), rate.D(position)); ok && !yield(b) {
						return
					}
				}
				high, edge = !high, position
			}
		}
	}
}

// slicer frames bytes from the lengths of half cycles.
type slicer struct {
	baud       Baud
	zero       float64 // the frequency of a 0
	idle, bits int
	frame      uint
	start      time.Duration
}

func (s *slicer) halfCycle(from, to time.Duration) (Byte, bool) {
	length := (to - from).Seconds() * 2 * s.zero
	one := length < 0.75
	switch {
	case length < 0.36 || length > 1.4:
		s.idle, s.bits, s.start = 0, 0, 0
	case s.start == 0 && one:
		s.idle++
	case s.start == 0 && s.idle > 20:
		s.start, s.bits, s.frame = from, 1, 0
	case s.start != 0 && (to-s.start).Seconds()*float64(s.baud) > float64(s.bits)+0.4:
		if one {
			s.frame |= 1 << s.bits
		}
		if s.bits++; s.bits == frameBits {
			b := Byte{Value: byte(s.frame >> 1), At: s.start, Baud: s.baud, Doubtful: s.frame>>9 != 3}
			s.start = 0
			return b, true
		}
	}
	return Byte{}, false
}
