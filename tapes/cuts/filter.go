package cuts

import "math"

// filter is a two-pole filter for both channels.
type filter struct {
	b0, b1, a1, a2 float64 // b2 equals b0
	left, right    [2]float64
}

// lowPass and highPass take the cutoff as a fraction of the sample rate.
func lowPass(cutoff, q float64) *filter  { return newFilter(cutoff, q, 1) }
func highPass(cutoff, q float64) *filter { return newFilter(cutoff, q, -1) }

// newFilter makes a filter that passes frequency 0 if side is 1, or the highest
// frequency if side is -1.
func newFilter(cutoff, q, side float64) *filter {
	sin, cos := math.Sincos(2 * math.Pi * cutoff)
	damping := sin / (2 * q)
	b0 := (1 - side*cos) / 2 / (1 + damping)
	return &filter{b0: b0, b1: 2 * side * b0, a1: -2 * cos / (1 + damping), a2: (1 - damping) / (1 + damping)}
}

func (f *filter) apply(left, right []float64) {
	// Without this, silence decays into denormal numbers, which are very slow.
	const trickle = 1e-20
	l0, l1, r0, r1 := f.left[0], f.left[1], f.right[0], f.right[1]
	for i := range left {
		l, r := left[i]+trickle, right[i]+trickle
		outLeft, outRight := f.b0*l+l0, f.b0*r+r0
		l0, l1 = f.b1*l+l1-f.a1*outLeft, f.b0*l-f.a2*outLeft
		r0, r1 = f.b1*r+r1-f.a1*outRight, f.b0*r-f.a2*outRight
		left[i], right[i] = outLeft, outRight
	}
	f.left, f.right = [2]float64{l0, l1}, [2]float64{r0, r1}
}
