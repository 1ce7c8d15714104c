package tapes

import (
	"bytes"
	"slices"
	"testing"
	"time"

	"sol20/tapes/cuts"
)

// heard returns a file of six blocks as the modem would report it, at a tape
// speed that is 8% off.
func heard() (all []cuts.Byte) {
	for i, b := range NewProgram("A", bytes.Repeat([]byte("T:HELLO\r"), 180)).frame() {
		all = append(all, cuts.Byte{Value: b, At: time.Second + cuts.Baud1200.Duration(i)*108/100, Baud: cuts.Baud1200})
	}
	return all
}

func TestListenerJudgesBlocks(t *testing.T) {
	const third = preambleSize + 2*blockStride + 10
	doubt := func(b []cuts.Byte, from, to, step int) []cuts.Byte {
		for i := from; i < to; i += step {
			b[i].Doubtful = true
		}
		return b
	}
	extra := heard()[third]
	extra.At += time.Millisecond
	for name, c := range map[string]struct {
		bytes []cuts.Byte
		bad   []int
	}{
		"a few weak bytes":        {doubt(heard(), third, third+mostWeak, 1), nil},
		"a burst of weak bytes":   {doubt(heard(), third, third+mostWeak+1, 1), []int{3}},
		"weak throughout":         {doubt(heard(), 0, len(heard()), 30), nil},
		"a byte unheard":          {slices.Delete(heard(), third, third+1), []int{3}},
		"two seconds unheard":     {slices.Delete(heard(), third, third+200), []int{3}},
		"a byte heard twice":      {slices.Insert(heard(), third+1, extra), []int{3}},
		"three blocks unheard":    {slices.Delete(heard(), third-blockStride, third+blockStride), []int{2, 3, 4}},
		"the checksum is unheard": {heard()[:len(heard())-1], []int{6}},
	} {
		var l listener
		for _, b := range c.bytes {
			l.hear(b)
		}
		var bad []int
		for _, gap := range l.finish().scan().files[0].Gaps {
			block, _ := gap.Blocks()
			bad = append(bad, block)
		}
		if !slices.Equal(bad, c.bad) {
			t.Errorf("%s: blocks %v are bad, want %v", name, bad, c.bad)
		}
	}
}
