package cuts

import (
	"math"
	"math/bits"
	"math/cmplx"
)

// spectrum finds the frequencies in a block, by fast Fourier transform.
type spectrum struct {
	binWidth float64 // in Hz
	turns    [blockSize / 2]complex128
	bins     [blockSize]complex128
}

func newSpectrum(rate float64) *spectrum {
	s := &spectrum{binWidth: rate / blockSize}
	for i := range s.turns {
		s.turns[i] = cmplx.Rect(1, -2*math.Pi*float64(i)/blockSize)
	}
	return s
}

func (s *spectrum) analyse(block []float64) {
	shift := bits.LeadingZeros(blockSize - 1)
	for i, value := range block {
		s.bins[bits.Reverse(uint(i))>>shift] = complex(value, 0)
	}
	for half := 1; half < blockSize; half *= 2 {
		stride := blockSize / 2 / half
		for start := 0; start < blockSize; start += 2 * half {
			even, odd := s.bins[start:][:half], s.bins[start+half:][:half]
			for i := range even {
				turned := odd[i] * s.turns[i*stride]
				even[i], odd[i] = even[i]+turned, even[i]-turned
			}
		}
	}
}

// power returns the power near a frequency. It takes in the neighbouring bins,
// over which wow spreads a tone.
func (s *spectrum) power(frequency float64) float64 {
	bin := int(frequency/s.binWidth + 0.5)
	return norm(s.bins[bin]) + (norm(s.bins[bin-1])+norm(s.bins[bin+1]))*0.75
}

func norm(c complex128) float64 { return real(c)*real(c) + imag(c)*imag(c) }

// peak is a tape speed that would explain a tone.
type peak struct {
	speed      float64
	prominence float64 // the tone's power over the mean for all speeds
}

// peaks returns the speeds at which the given tones together stand out most,
// the likeliest first.
func (s *spectrum) peaks(tones ...float64) (best [3]peak) {
	step := s.binWidth / tones[len(tones)-1]
	var before, current, total, count float64
	for speed := minSpeed; speed <= maxSpeed; speed += step {
		var next float64
		for _, tone := range tones {
			next += s.power(tone * speed)
		}
		if current > before && current >= next {
			found := peak{speed - step, current}
			for i := range best {
				if found.prominence > best[i].prominence {
					best[i], found = found, best[i]
				}
			}
		}
		before, current = current, next
		total += next
		count++
	}
	for i := range best {
		best[i].prominence /= total/count + tiny
	}
	return best
}

const (
	// toneProminence is more than the peaks of noise reach.
	toneProminence = 6
	// tiny keeps silence from dividing by zero.
	tiny = 1e-30
)
