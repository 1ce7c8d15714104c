package cuts

import (
	"cmp"
	"slices"
	"time"
)

// longestDelay is more than the stages together ever hold a byte back.
const longestDelay = 8 * time.Second

// queue puts the bytes of the two speeds in order.
type queue struct{ bytes []Byte }

func (q *queue) add(b Byte) {
	i, _ := slices.BinarySearchFunc(q.bytes, b, func(a, b Byte) int { return cmp.Compare(a.At, b.At) })
	q.bytes = slices.Insert(q.bytes, i, b)
}

// release yields the bytes from before the given time, and reports whether
// yield wants more.
func (q *queue) release(before time.Duration, yield func(Byte) bool) bool {
	n := 0
	for ; n < len(q.bytes) && q.bytes[n].At < before; n++ {
		if !yield(q.bytes[n]) {
			return false
		}
	}
	q.bytes = slices.Delete(q.bytes, 0, n)
	return true
}
