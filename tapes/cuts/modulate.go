package cuts

import (
	"math"
	"time"

	"github.com/faiface/beep"
)

// Burst is one run of the recorder: blank tape, idle tone, bytes, idle tone.
// The tones are rounded up to whole bits.
type Burst struct {
	Baud                     Baud // anything but Baud300 means Baud1200
	Silence, Leader, Trailer time.Duration
	Data                     []byte
}

// Duration returns how long the burst lasts, silence included.
func (b Burst) Duration() time.Duration {
	return max(b.Silence, 0) + time.Duration(b.bits())*time.Second/time.Duration(b.baud())
}

func (b Burst) baud() Baud {
	if b.Baud == Baud300 {
		return Baud300
	}
	return Baud1200
}

func (b Burst) bitsIn(d time.Duration) int {
	return int((max(d, 0)*time.Duration(b.baud()) + time.Second - 1) / time.Second)
}

func (b Burst) bits() int { return b.bitsIn(b.Leader) + len(b.Data)*frameBits + b.bitsIn(b.Trailer) }

// halfCycles returns the number of half cycles of tone in the nth bit.
func (b Burst) halfCycles(n int) int {
	count := 1
	if b.Baud == Baud300 {
		count = 8
	}
	n -= b.bitsIn(b.Leader)
	if n < 0 || n >= len(b.Data)*frameBits || frameOf(b.Data[n/frameBits])>>(n%frameBits)&1 == 1 {
		return 2 * count
	}
	return count
}

// Modulate returns the sound of the bursts, one after another, in both channels.
// The wave is the Sol's own: square, with its edges rounded.
func Modulate(rate beep.SampleRate, bursts ...Burst) beep.Streamer {
	return &modulator{rate: float64(rate), bursts: bursts, bit: -1, level: amplitude}
}

// amplitude leaves room for the overshoot that resampling and filters add.
const amplitude = 0.7

// modulator works out each sample from its time, so that no error builds up
// where a bit is not a whole number of samples.
type modulator struct {
	rate   float64
	bursts []Burst       // the current one and those after it
	start  time.Duration // of the current burst
	sample int           // the next to be streamed

	bit int // the next in the burst, or -1 for its silence

	// The bit or silence being streamed.
	from, to   float64 // its extent, in samples
	halfCycles int
	level      float64 // of its first half cycle
}

func (m *modulator) Err() error { return nil }

func (m *modulator) Stream(samples [][2]float64) (n int, ok bool) {
	for i := range samples {
		now := float64(m.sample)
		for now >= m.to {
			if !m.nextBit() {
				return i, i > 0
			}
		}
		value := m.valueAt(now)
		samples[i] = [2]float64{value, value}
		m.sample++
	}
	return len(samples), true
}

// nextBit moves on by one bit or one silence, and reports whether there was one.
func (m *modulator) nextBit() bool {
	if len(m.bursts) > 0 && m.bit == m.bursts[0].bits() {
		m.start += m.bursts[0].Duration()
		m.bursts, m.bit = m.bursts[1:], -1
	}
	if len(m.bursts) == 0 {
		return false
	}
	if m.halfCycles%2 == 1 {
		m.level = -m.level
	}
	burst := m.bursts[0]
	m.halfCycles = 0
	if m.bit >= 0 {
		m.halfCycles = burst.halfCycles(m.bit)
	}
	m.bit++
	end := (m.start + max(burst.Silence, 0)).Seconds() + float64(m.bit)/float64(burst.baud())
	m.from, m.to = m.to, end*m.rate
	return true
}

func (m *modulator) valueAt(now float64) float64 {
	if m.halfCycles == 0 {
		return 0
	}
	length := (m.to - m.from) / float64(m.halfCycles)
	count := int((now - m.from) / length)
	since := now - m.from - float64(count)*length
	level := m.level
	if count%2 == 1 {
		level = -level
	}
	// An edge is a piece of a sine wave, and spans enough samples for its zero
	// crossing to fall at the right time between two of them.
	const halfEdgeSeconds, leastHalfEdge = 60e-6, 2
	halfEdge := min(max(halfEdgeSeconds*m.rate, leastHalfEdge), length/2)
	if toEdge := min(since, length-since); toEdge < halfEdge {
		return level * math.Sin(math.Pi/2*toEdge/halfEdge)
	}
	return level
}
