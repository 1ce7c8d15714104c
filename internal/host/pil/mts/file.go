package mts

import (
	"strings"

	"sol20/internal/host/pil/console"
	"sol20/internal/host/pil/value"
)

const errNotFile value.Error = "DEVICE IS NOT A FILE OR TAPE"

// A File is a [Device] that has a position in a file. As in an MTS line file,
// writing replaces the record at that position and keeps the others.
type File struct {
	disk     *disk
	name     string
	position int // of the next record; anywhere past the last means the end
	toUpper  bool
	isTape   bool
}

// AsFile returns the file or tape that device must be.
func AsFile(device Device) (*File, error) {
	if file, ok := device.(*File); ok {
		return file, nil
	}
	return nil, errNotFile
}

// Width implements [Device].
func (f *File) Width() int { return value.MaxLength }

// ReadRecord implements [Device]. It moves past a file mark as it reports it.
func (f *File) ReadRecord(string) (string, error) {
	records, err := f.disk.records(f.name)
	if err != nil {
		return "", err
	}
	if f.position >= len(records.lines) {
		return "", console.ErrEndOfFile
	}
	line := records.lines[f.position]
	f.position++
	switch {
	case line == console.EndMark:
		return "", console.ErrEndOfFile
	case f.toUpper:
		return strings.ToUpper(line), nil
	default:
		return line, nil
	}
}

// WriteRecord implements [Device]. The carriage control is kept, so that the
// form that wrote a record can read it.
func (f *File) WriteRecord(control, text string) error {
	err := f.disk.put(f.name, f.position, control+text)
	if err == nil && f.position != atEnd {
		f.position++
	}
	return err
}

// EndFile writes a file mark.
func (f *File) EndFile() error { return f.WriteRecord("", console.EndMark) }

// Rewind moves to the first record.
func (f *File) Rewind() error { return f.SpaceRecords(-atEnd) }

// SpaceRecords moves over n records, backwards if n is negative, but no further
// than either end.
func (f *File) SpaceRecords(n int) error { return f.space(n, func(string) bool { return true }) }

// SpaceFiles is like SpaceRecords, but counts only file marks.
func (f *File) SpaceFiles(n int) error {
	return f.space(n, func(line string) bool { return line == console.EndMark })
}

func (f *File) space(n int, counts func(line string) bool) error {
	records, err := f.disk.records(f.name)
	if err != nil {
		return err
	}
	f.position = min(f.position, len(records.lines))
	for ; n > 0 && f.position < len(records.lines); f.position++ {
		if counts(records.lines[f.position]) {
			n--
		}
	}
	for ; n < 0 && f.position > 0; f.position-- {
		if counts(records.lines[f.position-1]) {
			n++
		}
	}
	return nil
}
