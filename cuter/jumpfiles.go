package cuter

import (
	"cmp"
	"errors"
	"io"

	"sol20/sol"
	"sol20/sol/i8080"
	"sol20/tapes"
)

var errFileState = errors.New("the file is not open for that")

// A byteFile is a file that 8080 code has opened. Its first use settles whether
// it is read or written.
type byteFile struct {
	header  tapes.Header
	wanted  string // the name to read
	reading bool
	unread  []byte
	writer  *DataWriter
}

// serveTape serves a tape routine, and reports whether routine is one. They all
// set carry for an error, and minus too at the end of a file.
func (s *System) serveTape(routine uint16) bool {
	var err error
	switch routine {
	case routineOpen:
		err = s.serveOpen()
	case routineClose:
		err = s.serveClose()
	case routineReadByte:
		err = s.serveReadByte()
	case routineWriteByte:
		err = s.serveWriteByte()
	case routineReadBlock:
		err = s.serveReadBlock()
	case routineWriteBlock:
		err = s.serveWriteBlock()
	default:
		return false
	}
	s.setFlags(i8080.FlagCarry, err != nil)
	s.setFlags(i8080.FlagSign, errors.Is(err, io.EOF))
	return true
}

// fileOfA returns the unit that register A names, and the place of its file.
func (s *System) fileOfA() (sol.Unit, **byteFile) {
	if s.CPU.A&1 == 1 {
		return 1, &s.files[0]
	}
	return 2, &s.files[1]
}

func (s *System) serveOpen() error {
	_, file := s.fileOfA()
	if *file != nil {
		return errFileState
	}
	*file = &byteFile{header: s.headerAt(s.CPU.HL()), wanted: s.wantedName(s.CPU.HL())}
	return nil
}

func (s *System) serveClose() error {
	_, file := s.fileOfA()
	return closeFile(file)
}

func closeFile(place **byteFile) error {
	file := *place
	*place = nil
	switch {
	case file == nil:
		return errFileState
	case file.writer != nil:
		return file.writer.Close()
	default:
		return nil
	}
}

// CloseFiles records what 8080 code has written to files that it left open.
func (s *System) CloseFiles() {
	for i := range s.files {
		_ = closeFile(&s.files[i]) // the operator has been told of a failure
	}
}

func (s *System) serveReadByte() error {
	unit, place := s.fileOfA()
	file := *place
	if file == nil || file.writer != nil {
		return errFileState
	}
	if !file.reading {
		entry, err := s.ReadData(unit, file.wanted)
		if err != nil {
			return err
		}
		file.reading, file.unread = true, entry.Data
	}
	if len(file.unread) == 0 {
		return io.EOF
	}
	s.CPU.A, file.unread = file.unread[0], file.unread[1:]
	return nil
}

func (s *System) serveWriteByte() (err error) {
	unit, place := s.fileOfA()
	file := *place
	if file == nil || file.reading {
		return errFileState
	}
	if file.writer == nil {
		if file.writer, err = s.CreateData(unit, file.header); err != nil {
			return err
		}
	}
	return file.writer.Append(s.CPU.B)
}

// wantedName returns the name to search for. SOLOS reads each header into its
// own place before it compares, so a program that points there gets any file.
func (s *System) wantedName(header uint16) string {
	if header == varHeader {
		return ""
	}
	return s.headerAt(header).Name
}

func (s *System) serveReadBlock() error {
	file, err := s.ReadFile(sol.TapeControl(s.CPU.A).Unit(), s.wantedName(s.CPU.HL()))
	if err != nil {
		return err
	}
	s.Memory.Store(cmp.Or(s.CPU.DE(), file.Load), file.Data...)
	s.CPU.SetDE(file.Size)
	return nil
}

func (s *System) serveWriteBlock() error {
	control, header := sol.TapeControl(s.CPU.A), s.headerAt(s.CPU.HL())
	data := s.Memory.Fetch(header.Load, int(header.Size))
	return s.WriteFile(control.Unit(), tapes.File{Header: header, Data: data, Baud: control.Baud()})
}
