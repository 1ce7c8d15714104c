package cuts

import "math"

// The places that a bit can have on the line. Data bits lie between the first two.
const (
	startBit   = 0
	firstStop  = frameBits - 2
	secondStop = frameBits - 1
	idle       = frameBits
)

// hindsight is the number of later bits heard before a bit's place is decided.
const hindsight = 64

// reading is one way to divide the bits so far into bytes.
type reading struct {
	cost   float64 // how far the bits are from what it needs them to be
	starts uint64  // its start bits, with the latest in bit 0
}

// framer finds the bytes among bits. A UART takes the first 0 for a start bit,
// and one bad bit can leave it out of step for many bytes. This keeps the best
// reading for each place that the latest bit could have, and decides later: the
// Viterbi algorithm.
type framer struct {
	rate     float64
	out      *squelch
	readings [idle + 1]reading
	recent   [hindsight]bit
	count    int     // of all bits
	taken    int     // bits that have gone out as bytes or idle line
	misfit   float64 // the recent mean
}

func newFramer(rate float64, out *squelch) *framer { return &framer{rate: rate, out: out} }

func (f *framer) add(bits []bit) {
	for _, b := range bits {
		f.recent[f.count%hindsight] = b
		f.count++
		best := f.extend(b)
		if f.count-f.taken < hindsight {
			continue
		}
		if best.starts>>(hindsight-1) == 1 {
			f.takeByte(best.starts>>(hindsight-frameBits)&1 == 1)
		} else {
			f.out.addIdle(f.recent[f.taken%hindsight])
			f.taken++
		}
	}
}

// flush pushes out the undecided bits, with bits that say nothing.
func (f *framer) flush() {
	nothing := bit{at: f.recent[(f.count+hindsight-1)%hindsight].at, misfit: 1}
	for range hindsight {
		f.add([]bit{nothing})
	}
}

// extend adds a bit to every reading, and returns the best.
func (f *framer) extend(b bit) reading {
	// Bytes follow each other closely, and a stop bit is lost only if the clock
	// slips. A bit that is plainly wrong costs 1.
	const pauseCost, slipCost, misfitGain = 0.3, 1.5, 1.0 / 8
	f.misfit += (b.misfit - f.misfit) * misfitGain
	value := b.value * max(0.05, 1-f.misfit/noiseMisfit) // Noise must not move the frames.

	r := &f.readings
	start := cheaper(r[secondStop], cheaper(r[idle].plus(pauseCost), r[firstStop].plus(slipCost)))
	r[idle] = cheaper(r[idle], r[secondStop].plus(pauseCost))
	copy(r[startBit+1:idle], r[startBit:])
	r[startBit] = start.plus(max(0, value))
	best := reading{cost: math.Inf(1)}
	for place := range r {
		r[place].starts <<= 1
		if place == startBit {
			r[place].starts |= 1
		} else if place >= firstStop && value < 0 {
			r[place].cost -= value
		}
		best = cheaper(best, r[place])
	}
	return best
}

func (r reading) plus(cost float64) reading { return reading{r.cost + cost, r.starts} }

func cheaper(a, b reading) reading {
	if b.cost < a.cost {
		return b
	}
	return a
}

// frame is a byte with the evidence that it is one.
type frame struct {
	Byte
	framed  bool    // its start and stop bits are right
	weakest float64 // the least clear of its start and data bits
	misfit  float64 // the mean
}

func (f frame) plausible() bool { return f.framed && f.misfit < signalMisfit }

// takeByte sends out the frame at the oldest bit. A short one lacks a stop bit.
func (f *framer) takeByte(short bool) {
	out := frame{weakest: 1}
	out.At = seconds(max(0, f.recent[f.taken%hindsight].at) / f.rate)
	var pattern uint
	for place := range frameBits {
		b := f.recent[(f.taken+place)%hindsight]
		if b.value > 0 {
			pattern |= 1 << place
		}
		if place < firstStop {
			out.weakest = min(out.weakest, math.Abs(b.value))
		}
		out.misfit += b.misfit / frameBits
	}
	out.Value = byte(pattern >> 1)
	out.framed = pattern == frameOf(out.Value) && !short
	f.taken += frameBits
	if short {
		f.taken--
	}
	f.out.addFrame(out)
}
