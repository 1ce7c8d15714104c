package mts

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"sol20/internal/host"
	"sol20/internal/host/pil/console"
	"sol20/internal/host/pil/value"
)

const maxTapes = 8

const (
	errCommand value.Error = "MTS HERE KNOWS FILES, LIST, COPY, CREATE, EMPTY, RENAME, DESTROY, " +
		"PERMIT, MOUNT, RELEASE, RESTART AND SIGNOFF"
	errMount value.Error = "MOUNT NEEDS A TAPE AND A NAME SUCH AS *T*"
)

// errRestart ends MTS's command mode.
var errRestart = errors.New("restart")

// Converse takes MTS commands until RESTART. SIGNOFF gives [io.EOF].
func (s *System) Converse() error {
	s.console.Say("This is MTS. RESTART returns to PIL, and SIGNOFF signs off.")
	for {
		line, err := s.console.ReadLine("#")
		if err == nil {
			err = s.obey(line)
		}
		switch {
		case errors.Is(err, errRestart):
			return nil
		case errors.Is(err, io.EOF):
			return err
		case err != nil && !errors.Is(err, host.ErrBreak):
			s.console.Say("#" + err.Error())
		}
	}
}

// Command shows and obeys one MTS command. SIGNOFF gives [io.EOF].
func (s *System) Command(line string) error {
	s.console.Println("#" + normal(line))
	if err := s.obey(line); !errors.Is(err, errRestart) {
		return err
	}
	return nil
}

func (s *System) obey(line string) error {
	words := strings.Fields(strings.TrimPrefix(strings.TrimSpace(normal(line)), "$"))
	if len(words) == 0 {
		return nil
	}
	if len(words) == 4 && (words[2] == "TO" || words[2] == "AS") {
		words = slices.Delete(words, 2, 3)
	}
	// is reports whether the command is name, or at least three letters of it,
	// with enough operands.
	is := func(name string, operands int) bool {
		return len(words[0]) >= 3 && strings.HasPrefix(name, words[0]) && len(words) > operands
	}
	switch {
	case is("RESTART", 0):
		return errRestart
	case is("SIGNOFF", 0):
		return io.EOF
	case is("FILESTATUS", 0):
		return s.listFiles()
	case is("LIST", 1):
		return s.list(words[1])
	case is("COPY", 1):
		return s.copy(words[1], append(words, "*SINK*")[2])
	case is("CREATE", 1):
		return s.announce(words[1], "CREATED", s.create)
	case is("DESTROY", 1):
		return s.Destroy(words[1])
	case is("EMPTY", 1):
		return s.using(words[1], s.Empty)
	case is("RENAME", 2):
		return s.Rename(words[1], words[2])
	case is("PERMIT", 1):
		// There is nobody else to permit.
		_, err := s.readAll(words[1])
		return err
	case is("MOUNT", 1):
		return s.mount(words[1], words[2:])
	case is("RELEASE", 1):
		return s.using(words[1], func(Device) error { delete(s.tapes, words[1]); return nil })
	default:
		return errCommand
	}
}

func (s *System) using(name string, use func(Device) error) error {
	device, err := s.Open(name)
	if err != nil {
		return err
	}
	return use(device)
}

// readAll returns all of a file, its file marks too, or what a device gives up
// to an end of file.
func (s *System) readAll(name string) (*Records, error) {
	records := &Records{}
	return records, s.using(name, func(device Device) error {
		if file, ok := device.(*File); ok {
			whole, err := s.disk.records(file.name)
			if err == nil {
				*records = Records{slices.Clone(whole.lines), whole.size}
			}
			return err
		}
		for {
			line, err := device.ReadRecord(">")
			if err == nil {
				err = records.Append(line)
			}
			if errors.Is(err, console.ErrEndOfFile) {
				return nil
			} else if err != nil {
				return err
			}
		}
	})
}

func (s *System) listFiles() error {
	names, err := s.disk.names()
	if len(names) > 0 {
		s.console.Say(strings.Join(names, " "))
	}
	return err
}

func (s *System) list(name string) error {
	records, err := s.readAll(name)
	if err != nil {
		return err
	}
	for i, line := range records.lines {
		if err := s.console.Poll(); err != nil {
			return err
		}
		s.console.Println(fmt.Sprintf(">%5d  %s", i+1, line))
	}
	return nil
}

func (s *System) copy(from, to string) error {
	records, err := s.readAll(from)
	if err != nil {
		return err
	}
	return s.Save(to, records)
}

// mount makes a pseudo-device of the file named for the tape, which it makes if
// need be. Of the other words only the device's name matters.
func (s *System) mount(tape string, words []string) error {
	i := slices.IndexFunc(words, func(word string) bool {
		return len(word) > 2 && strings.HasPrefix(word, "*") && strings.HasSuffix(word, "*")
	})
	name, err := fileName(tape)
	switch {
	case err != nil || i < 0:
		return errMount
	case len(s.tapes) >= maxTapes:
		return value.Errorf("MORE THAN %d TAPES", maxTapes)
	}
	if err := s.disk.ensure(name); err != nil {
		return err
	}
	s.tapes[words[i]] = &File{disk: s.disk, name: name, isTape: true}
	return nil
}
