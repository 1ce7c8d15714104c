package cuts_test

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/faiface/beep"

	"sol20/tapes/cuts"
)

// sound is a recording in memory, with the things that can happen to one.
type sound struct {
	rate    beep.SampleRate
	samples [][2]float64
}

func record(rate beep.SampleRate, bursts ...cuts.Burst) sound {
	s := sound{rate: rate}
	source := cuts.Modulate(rate, bursts...)
	var buffer [1000][2]float64
	for n, ok := source.Stream(buffer[:]); ok; n, ok = source.Stream(buffer[:]) {
		s.samples = append(s.samples, buffer[:n]...)
	}
	return s
}

func silence(rate beep.SampleRate, seconds float64) sound {
	return sound{rate, make([][2]float64, int(seconds*float64(rate)))}
}

func (s sound) streamer() beep.Streamer {
	rest := s.samples
	return beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		n := copy(samples, rest)
		rest = rest[n:]
		return n, n > 0
	})
}

func (s sound) demodulate() []cuts.Byte { return slices.Collect(cuts.Demodulate(s.streamer(), s.rate)) }

func (s sound) then(next sound) sound { return sound{s.rate, slices.Concat(s.samples, next.samples)} }

// stereo makes each sample of both channels from the time and the left channel.
func (s sound) stereo(change func(t, value float64) (left, right float64)) sound {
	out := sound{s.rate, make([][2]float64, len(s.samples))}
	for i, sample := range s.samples {
		out.samples[i][0], out.samples[i][1] = change(float64(i)/float64(s.rate), sample[0])
	}
	return out
}

func (s sound) mono(change func(t, value float64) float64) sound {
	return s.stereo(func(t, value float64) (float64, float64) {
		value = change(t, value)
		return value, value
	})
}

func (s sound) gain(by float64) sound { return s.mono(func(_, v float64) float64 { return v * by }) }

func (s sound) quantize(bits int) sound {
	steps := math.Ldexp(1, bits-1)
	return s.mono(func(_, v float64) float64 { return math.Round(v*steps) / steps })
}

// hiss adds white noise with the given peak. The signal's own is 0.7.
func (s sound) hiss(peak float64) sound {
	random := seeded()
	return s.mono(func(_, v float64) float64 { return v + peak*(2*random.Float64()-1) })
}

// dropout silences the sound for a time.
func (s sound) dropout(from, length float64) sound {
	return s.mono(func(t, v float64) float64 {
		if t >= from && t < from+length {
			return 0
		}
		return v
	})
}

// play runs the tape at a speed that depends on the time.
func (s sound) play(speed func(t float64) float64) sound {
	out := sound{rate: s.rate}
	for at := 0.0; int(at)+1 < len(s.samples); at += speed(at / float64(s.rate)) {
		whole, part := math.Modf(at)
		value := s.samples[int(whole)][0]*(1-part) + s.samples[int(whole)+1][0]*part
		out.samples = append(out.samples, [2]float64{value, value})
	}
	return out
}

func (s sound) speed(by float64) sound { return s.play(func(float64) float64 { return by }) }

func (s sound) wow(depth, frequency float64) sound {
	return s.play(func(t float64) float64 { return 1 + depth*sine(frequency, t) })
}

// filter mixes the three outputs of a state-variable filter.
func (s sound) filter(frequency, q, low, band, high float64) sound {
	g := math.Tan(math.Pi * frequency / float64(s.rate))
	var first, second float64
	return s.mono(func(_, v float64) float64 {
		h := (v - (1/q+g)*first - second) / (1 + g/q + g*g)
		b := g*h + first
		l := g*b + second
		first, second = g*h+b, g*b+l
		return low*l + band*b/q + high*h
	})
}

func (s sound) lowPass(frequency float64) sound  { return s.filter(frequency, 0.707, 1, 0, 0) }
func (s sound) highPass(frequency float64) sound { return s.filter(frequency, 0.707, 0, 0, 1) }
func (s sound) allPass(frequency float64) sound  { return s.filter(frequency, 1, 1, -1, 1) }

func sine(frequency, t float64) float64 { return math.Sin(2 * math.Pi * frequency * t) }

func seeded() *rand.Rand { return rand.New(rand.NewPCG(19, 77)) }
