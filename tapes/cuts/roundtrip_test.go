package cuts_test

import (
	"bytes"
	"testing"
	"time"

	"sol20/tapes/cuts"
)

func TestRoundTrip(t *testing.T) {
	for _, baud := range []cuts.Baud{cuts.Baud1200, cuts.Baud300} {
		want := []byte("\x00\x00\x01HELLO\xff\x55")
		var got []byte
		for b := range cuts.Demodulate(cuts.Modulate(44100, cuts.Burst{Baud: baud, Silence: time.Second, Leader: time.Second, Trailer: time.Second, Data: want}), 44100) {
			got = append(got, b.Value)
		}
		if !bytes.Equal(got, want) {
			t.Errorf("at %d baud got %q, want %q", baud, got, want)
		}
	}
}
