package cuter

import (
	"slices"

	"sol20/sol"
	"sol20/tapes"
)

// ReadData reads a whole file by byte access: the next one, if name is empty.
func (s *System) ReadData(unit sol.Unit, name string) (tapes.Entry, error) {
	entry, err := s.Deck(unit).ReadData(name)
	return entry, s.finishRead(unit, entry.Header, err)
}

// A DataWriter records a file by byte access: one recording for each full
// block, and an empty one at the end.
type DataWriter struct {
	system  *System
	unit    sol.Unit
	header  tapes.Header
	pending []byte
}

// CreateData starts a byte-access file with the name and type in header. It
// fails at once if the deck cannot record, before there is anything to lose.
func (s *System) CreateData(unit sol.Unit, header tapes.Header) (*DataWriter, error) {
	switch status := s.Deck(unit).Status(); {
	case !status.Loaded:
		return nil, s.explain(unit, tapes.ErrNoTape)
	case status.Protected:
		return nil, s.explain(unit, tapes.ErrProtected)
	}
	// SOLOS records from the unit's buffer, and a catalogue shows that address.
	header.Load = varFileBuffers + uint16(unit-1)*tapes.BlockSize
	return &DataWriter{system: s, unit: unit, header: header}, nil
}

// Append adds data to the file. What cannot be recorded is kept for the next try.
func (w *DataWriter) Append(data ...byte) error {
	w.pending = append(w.pending, data...)
	return w.record(len(w.pending)/tapes.BlockSize*tapes.BlockSize, false)
}

// Close records what is left, and the end of the file.
func (w *DataWriter) Close() error {
	return w.record(len(w.pending), true)
}

func (w *DataWriter) record(size int, last bool) error {
	var files []tapes.File
	for block := range slices.Chunk(w.pending[:size], tapes.BlockSize) {
		files = append(files, w.recording(block))
	}
	if last {
		files = append(files, w.recording(nil))
	}
	if len(files) == 0 {
		return nil
	}
	if err := w.system.WriteFile(w.unit, files...); err != nil {
		return err
	}
	w.pending = slices.Clone(w.pending[size:])
	return nil
}

func (w *DataWriter) recording(block []byte) tapes.File {
	return tapes.File{Header: w.header, Data: block, Baud: w.system.TapeSpeed()}
}
