package cuts

import (
	"math/bits"
	"slices"
)

const (
	// proof is the number of clear frames that make a recording.
	proof = 16
	// longestDropout is the most bytes that are guessed between good ones.
	longestDropout = 64
	// pause is the number of idle bits that end a run of bytes.
	pause = 2 * frameBits

	weakBit  = 0.15 // a bit with less of a value may well be wrong
	clearBit = 0.35
)

// squelch tells recordings from noise and music, in which a framer finds bytes
// just the same. It holds bytes back until those around them vouch for them.
type squelch struct {
	baud Baud
	out  *queue

	held     []frame
	evidence int  // clear frames, less a fine for bad ones
	proven   bool // the held frames follow straight on from released ones
	last     byte // the latest frame's value
	clearRun int  // clear bits in a row
	idle     int  // bits since the last frame
}

func (s *squelch) addIdle(b bit) {
	if s.clearRun++; b.value < clearBit {
		s.clearRun = 0
	}
	if b.value < 0 || b.misfit > 2*signalMisfit {
		s.evidence = max(0, s.evidence-1)
	}
	if s.idle++; s.idle != pause {
		return
	}
	if s.clearSinceLeader() || s.proven && s.evidence > 0 {
		s.release(0)
	}
	s.held, s.proven = s.held[:0], false
	s.evidence = min(s.evidence, proof/2) // so that a click in the trailer is not a byte
}

func (s *squelch) addFrame(f frame) {
	f.Baud, f.Doubtful = s.baud, !f.plausible() || f.weakest < weakBit
	s.idle = 0
	if s.clearRun += frameBits; !f.framed || f.weakest < clearBit {
		s.clearRun = 0
	}
	if len(s.held) == longestDropout {
		s.held, s.proven = slices.Delete(s.held, 0, 1), false
	}
	s.held = append(s.held, f)
	switch {
	case !f.plausible():
		s.evidence = max(0, s.evidence-4)
	case bits.OnesCount8(f.Value) == bits.OnesCount8(s.last) && f.Value != 0 && !s.proven && !s.clearSinceLeader():
		// A held note can pass for one pattern of bits, turning over and over.
	case f.weakest >= clearBit:
		s.evidence = min(s.evidence+1, 2*proof)
	}
	s.last = f.Value
	switch {
	case s.evidence < proof || f.Doubtful:
	case s.proven:
		s.release(0)
	default:
		s.release(s.endOfNoise())
	}
}

// clearSinceLeader reports whether all has been clear since a second before the
// held frames. That vouches for however few of them.
func (s *squelch) clearSinceLeader() bool {
	return s.clearRun > len(s.held)*frameBits+int(s.baud)
}

// endOfNoise returns the held frame from which the plausible most outnumber the rest.
func (s *squelch) endOfNoise() (first int) {
	lead, most := 0, 0
	for i, f := range slices.Backward(s.held) {
		if lead--; f.plausible() {
			lead += 2
		}
		if lead > most {
			most, first = lead, i
		}
	}
	return first
}

func (f frame) plausible() bool { return f.framed && f.misfit < signalMisfit }

func (s *squelch) release(first int) {
	for _, f := range s.held[first:] {
		s.out.add(f.Byte)
	}
	s.held, s.proven = s.held[:0], true
}
