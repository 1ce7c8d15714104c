package cuts

import (
	"math"
	"math/cmplx"
)

// The tones of 300 baud, in Hz.
const zeroTone, oneTone = 1200, 2400

// slowDemodulator finds 300 baud bits. They are long enough for the strength of
// the two tones to decide each one, whatever the recorder did to their phase.
type slowDemodulator struct {
	rate     float64
	spectrum *spectrum

	track   track
	period  float64         // samples in a bit
	waves   [2][]complex128 // one bit of each tone
	balance float64         // the strength of a 0 over that of a 1

	at       float64 // the start of the next bit
	previous tones
	ones     int // in a row
	bits     []bit
}

// tones is what one bit's length of sound holds.
type tones struct {
	zero, one float64 // amplitudes
	purity    float64 // the stronger tone's share of the power
}

func newSlowDemodulator(rate float64) *slowDemodulator {
	d := &slowDemodulator{rate: rate, spectrum: newSpectrum(rate), balance: 1}
	d.setSpeed(1)
	return d
}

// demodulate returns the bits in the newest block, valid until the next call.
func (d *slowDemodulator) demodulate(w *window) []bit {
	d.tune(w)
	d.bits = d.bits[:0]
	for d.at < w.end()-margin {
		now := d.listen(w, d.at)
		if d.value(now)*d.value(d.previous) < 0 {
			now = d.align(w, now)
		}
		value := d.value(now)
		d.bits = append(d.bits, bit{at: d.at, value: value, misfit: (1 - now.purity) * (1 - now.purity) / 2})
		if d.ones++; value < 0 {
			d.ones = 0
		}
		d.at += d.period
		d.previous = now
	}
	return d.bits
}

// tune takes the track and the speed at which the tones stand out most.
func (d *slowDemodulator) tune(w *window) {
	best := peak{prominence: toneProminence}
	for t := range w.choices() {
		d.spectrum.analyse(w.newest(t))
		if p := d.spectrum.peaks(zeroTone, oneTone)[0]; p.prominence > best.prominence {
			best, d.track = p, t
		}
	}
	if best.speed > 0 {
		d.setSpeed(best.speed)
	}
}

func (d *slowDemodulator) setSpeed(speed float64) {
	d.period = d.rate / float64(Baud300) / speed
	d.waves[0], d.waves[1] = d.waves[0][:0], d.waves[1][:0]
	for i := range int(d.period + 0.5) {
		turn := cmplx.Rect(1, 2*math.Pi*zeroTone*speed*float64(i)/d.rate)
		d.waves[0], d.waves[1] = append(d.waves[0], turn), append(d.waves[1], turn*turn)
	}
}

func (d *slowDemodulator) listen(w *window, at float64) tones {
	var zero, one complex128
	var energy float64
	sound := w.tracks[d.track][int(at-w.start+0.5):][:len(d.waves[0])]
	for i, value := range sound {
		zero += scale(d.waves[0][i], value)
		one += scale(d.waves[1][i], value)
		energy += value * value
	}
	return tones{
		zero:   math.Sqrt(norm(zero)),
		one:    math.Sqrt(norm(one)),
		purity: min(1, 2*max(norm(zero), norm(one))/(energy*float64(len(sound))+tiny)),
	}
}

func scale(c complex128, by float64) complex128 { return complex(real(c)*by, imag(c)*by) }

func (d *slowDemodulator) value(t tones) float64 {
	one := t.one * d.balance
	return (one - t.zero) / (one + t.zero + tiny)
}

// align learns from a change of tone, which should fall between the previous
// bit and this one. It returns this bit as heard with the corrected clock.
func (d *slowDemodulator) align(w *window, now tones) tones {
	const clockGain, balanceGain, mostImbalance = 0.3, 0.1, 10
	// A bit's length centred on the change holds as much of one tone as of the other.
	late := d.value(d.listen(w, d.at-d.period/2)) * math.Copysign(d.period/2, d.value(d.previous))
	if d.ones < frameBits {
		late *= clockGain // Otherwise the line was idle, and a byte may start at any time.
	}
	d.at += late
	now = d.listen(w, d.at)
	if min(now.purity, d.previous.purity) > 0.4 {
		balance := max(now.zero, d.previous.zero) / max(now.one, d.previous.one)
		d.balance *= math.Pow(max(1.0/mostImbalance, min(balance, mostImbalance))/d.balance, balanceGain)
	}
	return now
}
