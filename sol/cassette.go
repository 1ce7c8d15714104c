package sol

import (
	"errors"
	"fmt"

	"sol20/tapes"
	"sol20/tapes/cuts"
)

// A Unit is a cassette deck's number, 1 or 2.
type Unit int

// Deck returns the deck of a unit.
func (m *Machine) Deck(unit Unit) *tapes.Deck { return &m.Decks[unit-1] }

// NotifyDeck tells the operator why a deck could not do as it was asked.
func (m *Machine) NotifyDeck(unit Unit, err error) {
	m.Notify(fmt.Sprintf("Deck %d: %v.", unit, err))
}

// A TapeControl is the byte that picks a motor and a speed.
type TapeControl byte

// The bits of a [TapeControl].
const (
	Motor1   TapeControl = 0x80
	Motor2   TapeControl = 0x40
	SlowTape TapeControl = 0x20
)

// Unit returns the deck that c picks.
func (c TapeControl) Unit() Unit {
	if c&(Motor1|Motor2) == Motor2 {
		return 2
	}
	return 1
}

// Baud returns the speed that c picks.
func (c TapeControl) Baud() cuts.Baud {
	if c&SlowTape != 0 {
		return cuts.Baud300
	}
	return cuts.Baud1200
}

func (c TapeControl) running() bool { return c&(Motor1|Motor2) != 0 }

// recorder is the cassette interface, for 8080 code that drives it byte by byte.
type recorder struct {
	control TapeControl
	next    byte
	ready   bool  // next has not been read
	ended   bool  // no more bytes come until the motor is started again
	failure error // why, until the operator has been told
}

func (m *Machine) setMotors(value byte) {
	r, control := &m.recorder, TapeControl(value)
	if control == r.control {
		return
	}
	if r.control.running() {
		if err := m.Deck(r.control.Unit()).Flush(); err != nil {
			m.NotifyDeck(r.control.Unit(), err)
		}
	}
	// Programs also run the motor to record, or to let the user rewind. So one
	// byte of leader is on offer, and the tape stays until somebody takes it.
	*r = recorder{control: control, ready: control.running()}
	if control.running() {
		m.Deck(control.Unit()).SetBaud(control.Baud())
	}
	m.idle.reset()
}

func (m *Machine) tapeReady() bool {
	r := &m.recorder
	if !r.control.running() || r.ready || r.ended {
		return r.ready
	}
	next, err := m.Deck(r.control.Unit()).ReadByte()
	switch {
	case err == nil:
		r.next, r.ready = next, true
	case errors.Is(err, ErrModeSelect):
		// A paced deck has taken the key that was meant for the program.
		r.ended = true
		m.Keyboard.Press(KeyMode)
	default:
		r.ended, r.failure = true, err
	}
	return r.ready
}

func (m *Machine) readTape() byte {
	if m.tapeReady() {
		m.recorder.ready = false
		m.idle.reset()
	}
	return m.recorder.next
}

func (m *Machine) writeTape(b byte) {
	r := &m.recorder
	if !r.control.running() {
		return
	}
	m.idle.reset()
	if err := m.Deck(r.control.Unit()).WriteByte(b); err != nil {
		m.NotifyDeck(r.control.Unit(), err)
	}
}

// abandonTape presses MODE SELECT for a program that would wait for ever at the
// end of a tape, and reports whether it did.
func (m *Machine) abandonTape() bool {
	r := &m.recorder
	if r.failure == nil {
		return false
	}
	m.NotifyDeck(r.control.Unit(), r.failure)
	r.failure = nil
	m.Keyboard.Press(KeyMode)
	return true
}
