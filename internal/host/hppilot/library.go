package hppilot

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strconv"
	"strings"

	"sol20/internal/host"
	"sol20/tapes/plaintext"
)

const lessonName = "BINARY"

//go:embed binary.txt
var lesson string

var (
	errMissingFile = errors.New("MISSING OR PROTECTED FILE")
	errNameTaken   = errors.New("the name is taken")
)

// A library is the user's programs, with the bundled lesson behind them.
type library struct {
	files *host.Folder
}

// names lists the programs that can be fetched.
func (l library) names() ([]string, error) {
	names, err := l.files.Names()
	names = append(names, lessonName)
	slices.Sort(names)
	return slices.Compact(names), fileError(err)
}

func (l library) read(name string) ([]byte, error) {
	text, err := l.files.Read(name)
	if errors.Is(err, fs.ErrNotExist) && name == lessonName {
		return []byte(lesson), nil
	}
	return text, fileError(err)
}

func (l library) fetch(name string) (program, error) {
	text, err := l.read(name)
	if err != nil {
		return nil, err
	}
	return decode(text)
}

// has reports whether the user has a program of that name.
func (l library) has(name string) bool {
	_, err := l.files.Read(name)
	return err == nil
}

// hasCopyOf reports whether p could be fetched again under some name.
func (l library) hasCopyOf(p program) bool {
	names, _ := l.names() // what cannot be listed is no copy
	listing := p.listing()
	return slices.ContainsFunc(names, func(name string) bool {
		kept, err := l.fetch(name)
		return err == nil && bytes.Equal(kept.listing(), listing)
	})
}

func (l library) keep(name string, p program) error {
	return fileError(l.files.Write(name, p.listing()))
}

func (l library) remove(name string) error { return fileError(l.files.Remove(name)) }

// keepAsNew keeps text under the first free name that is stem and a number.
func (l library) keepAsNew(stem string, text []byte) (string, error) {
	for n := 1; ; n++ {
		name := stem + strconv.Itoa(n)
		err := l.files.Update(name, func(old []byte) ([]byte, error) {
			if old != nil {
				return nil, errNameTaken
			}
			return text, nil
		})
		if !errors.Is(err, errNameTaken) {
			return name, fileError(err)
		}
	}
}

// decode parses a file, which may have been through any text editor.
func decode(file []byte) (program, error) {
	text, err := plaintext.Decode(file)
	if err != nil {
		return nil, fileError(err)
	}
	return parseProgram(strings.Split(string(text), "\r"))
}

// fileError returns the message for err, with any cause that is not obvious.
func fileError(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		return errMissingFile
	default:
		return fmt.Errorf("%w: %w", errMissingFile, err)
	}
}
