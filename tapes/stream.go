package tapes

import (
	"errors"

	"sol20/tapes/cuts"
)

// stream is the state of a deck that is used a byte at a time.
type stream struct {
	playing []byte // the rest of the recording under the head
	written []byte // not yet recorded
	baud    cuts.Baud
}

// SetBaud sets the speed at which [Deck.Flush] records.
func (d *Deck) SetBaud(baud cuts.Baud) { d.stream.baud = baud }

// ReadByte returns the next byte under the head, with leaders, headers and
// checksums, as the Sol's tape port does. It returns [ErrEndOfTape] after the
// last.
func (d *Deck) ReadByte() (byte, error) {
	if len(d.stream.playing) == 0 {
		f, err := d.Next()
		if err != nil && !errors.Is(err, ErrChecksum) {
			return 0, err
		}
		d.stream.playing = f.frame()
	}
	b := d.stream.playing[0]
	d.stream.playing = d.stream.playing[1:]
	return b, nil
}

// WriteByte takes a byte from the Sol's tape port, for [Deck.Flush] to record.
func (d *Deck) WriteByte(b byte) error {
	switch {
	case d.tape == nil:
		return ErrNoTape
	case d.protected || !d.tape.Writable():
		return ErrProtected
	case len(d.stream.written) == MaxImageSize:
		return errFull
	}
	d.stream.written = append(d.stream.written, b)
	return nil
}

// Flush records the files among the bytes written since the last flush. Call
// it when the motor stops.
func (d *Deck) Flush() error {
	written := track{bytes: d.stream.written}
	d.stream.written = nil
	if allZeros(written.bytes) {
		return nil
	}
	files := written.scan().files
	if len(files) == 0 {
		return errors.New("not recorded: the bytes sent to the tape are not a SOLOS file")
	}
	for i := range files {
		files[i].Baud = d.stream.baud
	}
	return d.Record(files...)
}
