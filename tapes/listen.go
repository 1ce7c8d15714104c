package tapes

import (
	"math"
	"time"

	"sol20/tapes/cuts"
)

// A listener puts the bytes heard in a sound on a track. SOLOS sends a file's
// bytes back to back, so their times tell how many a dropout swallowed, and
// the blocks after it keep their places.
type listener struct {
	track
	last   cuts.Byte
	period float64 // how long a byte lasts on this tape, in nanoseconds
	// slip is how far the last byte was from its place, in bytes. Those that are
	// framed wrongly after a dropout are off by fractions that add up to a whole.
	slip   float64
	steady int // bytes since the last irregular one
}

const (
	// longestDropout bounds the bytes that are filled in. A longer silence is a
	// gap between files, or a loss that is found from the recording's end.
	longestDropout = 4 * BlockSize
	// clockEvery is how often the track is told the time, in bytes.
	clockEvery = 64
)

func (l *listener) hear(b cuts.Byte) {
	places := 1
	if len(l.bytes) == 0 {
		l.period = float64(b.Baud.Duration(1))
	} else {
		places = l.placesTo(b)
	}
	if places < 1 {
		// Two bytes claim one place, so neither can be trusted.
		l.bytes = l.bytes[:len(l.bytes)-1]
		l.trust = l.trust[:min(len(l.trust), len(l.bytes))]
		l.add(0, lost)
		l.last = b
		return
	}
	for range min(places-1, longestDropout) {
		l.add(0, lost)
	}
	if places > 1 || b.Baud != l.last.Baud || len(l.bytes)%clockEvery == 0 {
		l.startRun(b.At, b.Baud)
	}
	level := sure
	if b.Doubtful {
		level = weak
	}
	l.add(b.Value, level)
	l.last = b
}

// placesTo returns how many places after the last byte b belongs.
func (l *listener) placesTo(b cuts.Byte) int {
	elapsed := b.At - l.last.At
	if b.Baud != l.last.Baud {
		l.period *= float64(l.last.Baud) / float64(b.Baud)
	}
	distance := float64(elapsed) / l.period
	if math.Abs(distance-1) < 0.045 { // half a bit
		distance = 1
		if l.steady++; l.steady == clockEvery {
			l.slip = 0
		}
	} else {
		l.steady = 0
	}
	l.follow(elapsed, b)
	places := math.Round(distance + l.slip)
	l.slip += distance - places
	return int(places)
}

// follow adapts the period to the tape's speed.
func (l *listener) follow(elapsed time.Duration, b cuts.Byte) {
	ratio := float64(elapsed) / float64(b.Baud.Duration(1))
	switch {
	case b.Doubtful || l.last.Doubtful || ratio < 0.6 || ratio > 1.6:
	case b.Value == 0 && l.last.Value == 0 && l.steady == 0:
		// Zeros cannot be framed wrongly, so a leader sets the pace afresh.
		l.period, l.slip = float64(elapsed), 0
	default:
		l.period += (float64(elapsed) - l.period) / 8
	}
}

// finish returns the track, which ends in silence.
func (l *listener) finish() *track {
	for range longSilence {
		l.add(0, lost)
	}
	l.timed = true
	return &l.track
}
