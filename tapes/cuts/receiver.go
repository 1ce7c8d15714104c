package cuts

import "math"

// At 1200 baud the level changes at the edge of every bit. A 1 changes it in
// the middle as well, so the edges on either side of a 1 go the same way, and
// those of a 0 go opposite ways. A receiver therefore only has to tell which
// way each edge goes, and polarity does not matter.

const (
	tapsPerBit = 4
	tapCount   = 4 * tapsPerBit
	// reach is the number of samples kept on each side of an edge: one more than
	// the taps cover, to find the slope.
	reach = tapCount/2 + 1
)

// direction is the way that a receiver moves through time.
type direction float64

const (
	forward  direction = 1
	backward direction = -1
)

// receiver follows a 1200 baud signal from edge to edge. A phase-locked loop
// keeps it on the edges, and an adaptive equalizer undoes what the recorder did
// to their shape. A copy can be tried out without harm to the original.
type receiver struct {
	track  track
	at     float64           // the latest edge, in samples
	period float64           // samples in a bit
	taps   [tapCount]float64 // the shape of a rising edge

	level  float64 // the recent size of edges
	edge   float64 // the latest edge over level: near 1 or -1
	misfit float64 // the recent mean
	run    int     // equal bits in a row, negative for zeros
}

// newReceiver makes a receiver that expects edges shifted in phase by an angle.
func newReceiver(t track, at, period, phase float64) receiver {
	r := receiver{track: t, at: at, period: period, misfit: signalMisfit}
	for i := range r.taps {
		const width = 0.4 // in bits
		offset := (float64(i-tapCount/2) + 0.5) / tapsPerBit
		r.taps[i] = math.Sin(2*math.Pi*offset+phase) * math.Exp(-offset*offset/(2*width*width))
	}
	r.deafen()
	return r
}

// deafen takes 0 and 2400 Hz out of the taps. The signal has neither, and a
// receiver that heard 2400 Hz could mistake 300 baud for its own.
func (r *receiver) deafen() {
	var even, odd float64
	for i := 0; i < tapCount; i += 2 {
		even += r.taps[i]
		odd += r.taps[i+1]
	}
	for i := 0; i < tapCount; i += 2 {
		r.taps[i] -= even * 2 / tapCount
		r.taps[i+1] -= odd * 2 / tapCount
	}
}

// follow moves up to the given time, and appends the bits passed on the way.
func (r *receiver) follow(bits []bit, w *window, dir direction, until, nominalPeriod float64) []bit {
	var around [2 * reach]float64
	r.sample(around[:], w, -reach)
	for (until-r.at)*float64(dir) > 0 {
		from, previous := r.at, r.edge
		r.at += r.period * float64(dir)
		if dir == forward {
			copy(around[:], around[tapsPerBit:])
			r.sample(around[len(around)-tapsPerBit:], w, reach-tapsPerBit)
		} else {
			copy(around[tapsPerBit:], around[:])
			r.sample(around[:tapsPerBit], w, -reach)
		}
		misfit := r.measure(&around, dir)
		r.period = max(nominalPeriod/maxSpeed, min(r.period, nominalPeriod/minSpeed))
		value := math.Copysign(min(math.Abs(previous), math.Abs(r.edge), 1), previous*r.edge)
		bits = append(bits, bit{at: min(from, r.at), value: value, misfit: misfit})
	}
	return bits
}

// sample fills out with the sound at successive taps, from the given number of
// taps after the edge, which lies between two. It interpolates with a cubic.
func (r *receiver) sample(out []float64, w *window, first int) {
	step := r.period / tapsPerBit
	position := r.at - w.start + (float64(first)+0.5)*step
	for i := range out {
		whole := int(position)
		p, f := w.tracks[r.track][whole-1:whole+3], position-float64(whole)
		out[i] = p[1] + f/2*(p[2]-p[0]+f*(2*p[0]-5*p[1]+4*p[2]-p[3]+f*(3*(p[1]-p[2])+p[3]-p[0])))
		position += step
	}
}

// measure takes the size of the edge in the middle of the samples, learns from
// it, and returns its misfit.
func (r *receiver) measure(around *[2 * reach]float64, dir direction) float64 {
	const (
		levelGain  = 1.0 / 6
		misfitGain = 1.0 / 16
		phaseGain  = 0.18
		speedGain  = 0.003
		tapGain    = 0.03
		silence    = 1e-9
	)
	var size, slope, energy float64
	for i, tap := range &r.taps {
		size += tap * around[i+1]
		slope += tap * (around[i+2] - around[i])
		energy += around[i+1] * around[i+1]
	}
	r.level = max(r.level+(math.Abs(size)-r.level)*levelGain, math.Abs(size)/3, silence)
	r.countRun(size*r.edge > 0)
	r.edge = size / r.level
	sign := math.Copysign(1, size)
	miss := sign - r.edge
	misfit := min(miss*miss, 1)
	r.misfit += (misfit - r.misfit) * misfitGain

	// The slope is the sine of the phase by which the true edge is later.
	late := max(-1, min(sign*slope/2/r.level, 1)) / (2 * math.Pi) * r.period
	r.at += late * phaseGain
	if r.misfit > signalMisfit {
		return misfit // Coast through a dropout.
	}
	r.period += late * speedGain * float64(dir)
	// A steady tone says nothing about the shape of other frequencies.
	if -frameBits < r.run && r.run < frameBits {
		step := tapGain * max(-1, min(miss, 1)) * r.level / (energy + tiny)
		for i := range r.taps {
			r.taps[i] += step * around[i+1]
		}
		r.deafen()
	}
	return misfit
}

func (r *receiver) countRun(one bool) {
	if one {
		r.run = max(r.run, 0) + 1
	} else {
		r.run = min(r.run, 0) - 1
	}
}
