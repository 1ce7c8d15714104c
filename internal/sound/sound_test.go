package sound

import (
	"bytes"
	"context"
	"errors"
	"io"
	"testing"

	"github.com/faiface/beep"
)

// samples streams the given samples.
func samples(rest ...[2]float64) beep.Streamer {
	return beep.StreamerFunc(func(buffer [][2]float64) (int, bool) {
		n := copy(buffer, rest)
		rest = rest[n:]
		return n, n > 0
	})
}

func TestSamplesBecomeSixteenBits(t *testing.T) {
	got, err := io.ReadAll(&pcmReader{source: samples([2]float64{0, 0.5}, [2]float64{-7, 7})})
	if want := []byte("\x00\x00\x00\x40\x01\x80\xff\x7f"); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestCancelledBeforeTheStart(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Play(ctx, beep.Silence(-1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want cancellation", err)
	}
}
