package cuts

import "slices"

// Evidence of a recording is counted in bits.
const (
	// proof is the evidence that lets bytes through.
	proof = 10 * frameBits
	// leaderWorth is the most that idle tone gives, since music has tones too.
	leaderWorth = proof - frameBits
	// longestDropout is the most bytes that are guessed between good ones.
	longestDropout = 64
	// weakBit is the value below which a bit may well be wrong.
	weakBit = 0.2
)

// squelch tells recordings from noise and music, in which a framer finds bytes
// just the same. It holds bytes back until a leader or a run of good frames
// vouches for them.
type squelch struct {
	baud     Baud
	out      *queue
	evidence int
	held     []frame
	// inData is whether the held frames follow straight on from proven ones.
	inData bool
	idle   int // bits since the last frame
}

func (s *squelch) addIdle(b bit) {
	switch {
	case b.value < weakBit || b.misfit > 2*signalMisfit:
		s.evidence = max(0, s.evidence-frameBits)
	case s.evidence < leaderWorth:
		s.evidence++
	}
	// The data has ended. A trailer vouches for the last of it.
	if s.idle++; s.idle == 3*frameBits {
		if s.inData && s.evidence >= 2*frameBits && len(s.held) < 8 {
			s.release(0)
		}
		s.held, s.inData = s.held[:0], false
	}
}

func (s *squelch) addFrame(f frame) {
	plausible := f.framed && f.misfit < signalMisfit
	f.Baud, f.Doubtful = s.baud, !plausible || f.weakest < weakBit
	s.idle = 0
	if len(s.held) == longestDropout {
		s.held, s.inData = slices.Delete(s.held, 0, 1), false
	}
	s.held = append(s.held, f)
	switch {
	case !plausible:
		s.evidence = max(0, s.evidence-3*frameBits)
	case !f.Doubtful:
		s.evidence = min(s.evidence+frameBits, 2*proof)
	}
	if s.evidence < proof || f.Doubtful {
		return
	}
	first := 0
	if !s.inData { // Leave out the noise before the recording.
		for first = len(s.held) - 1; first > 0 && s.held[first-1].framed && s.held[first-1].misfit < signalMisfit; {
			first--
		}
	}
	s.release(first)
}

func (s *squelch) release(first int) {
	for _, f := range s.held[first:] {
		s.out.add(f.Byte)
	}
	s.held, s.inData = s.held[:0], true
}
