package tapes_test

import (
	"bytes"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/faiface/beep"

	"sol20/tapes"
)

var wearTrials = flag.Int("wear", 12, "how many worn recordings TestWearFoolsNoChecksum reads")

// mixed returns a file whose blocks are text, noise or one repeated byte. The
// last kind passes the checksum even one byte out of place.
func mixed(random *rand.Rand, blocks int) tapes.File {
	file := lesson("A", blocks*tapes.BlockSize, random.Uint64())
	for block := range slices.Chunk(file.Data, tapes.BlockSize) {
		switch random.IntN(3) {
		case 0:
			copy(block, bytes.Repeat([]byte{byte(random.IntN(4) * 85)}, len(block)))
		case 1:
			for i := range block {
				block[i] = byte(random.Uint32())
			}
		}
	}
	return file
}

func withHiss(s beep.Streamer, random *rand.Rand, level float64) beep.Streamer {
	return beep.StreamerFunc(func(samples [][2]float64) (int, bool) {
		n, ok := s.Stream(samples)
		for i := range samples[:n] {
			value := 0.3 * (samples[i][0] + level*random.NormFloat64())
			samples[i] = [2]float64{value, value}
		}
		return n, ok
	})
}

func TestWearFoolsNoChecksum(t *testing.T) {
	const blocks = 8
	read, bad := 0, 0
	for seed := range uint64(*wearTrials) {
		random := rand.New(rand.NewPCG(seed, 2))
		file := mixed(random, blocks)
		sound := tapes.Sound(testRate, file)
		for range 1 + random.IntN(3) {
			at := timeInBlock(1+random.IntN(blocks)) + time.Duration(random.Int64N(int64(2*time.Second)))
			sound = withDropout(sound, at, time.Millisecond<<random.IntN(11), random.Float64())
		}
		path := writeWAV(t, withHiss(sound, random, 0.6*random.Float64()))
		for _, e := range open(t, path).Entries() {
			if wrong := wrongBlocks(e, file.Data); wrong > 0 {
				t.Errorf("seed %d: %d wrong blocks in %s", seed, wrong, summary([]tapes.Entry{e}))
			}
			read, bad = read+blocks, bad+len(e.Gaps)
		}
		check(t, os.Remove(path))
	}
	t.Logf("%d of %d blocks were called bad", bad, read)
}

func TestLostBytesFoolNoBlockOfOneByte(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 3))
		file := mixed(random, 8)
		raw := image(t, file)
		offset := bodyAt + random.IntN(len(raw)-bodyAt-3)
		e := openImage(t, without(raw, offset, 1+random.IntN(2))).Entries()[0]
		if wrong := wrongBlocks(e, file.Data); wrong > 0 {
			t.Errorf("seed %d, loss at %d: %d wrong blocks in %s", seed, offset-bodyAt, wrong, summary([]tapes.Entry{e}))
		}
	}
}
