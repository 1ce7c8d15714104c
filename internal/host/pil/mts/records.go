package mts

import (
	"slices"
	"strings"

	"sol20/internal/host/pil/value"
	"sol20/tapes/plaintext"
)

const (
	pageSize = 4096
	maxPages = 1024
	// recordOverhead is what a record takes beside its text.
	recordOverhead = 16
)

const errFileFull value.Error = "FILE IS FULL (1024 PAGES)"

// Records are the lines of a file, within the limit on its size.
type Records struct {
	lines []string
	size  int
}

// Append adds a record.
func (r *Records) Append(line string) error { return r.put(len(r.lines), line) }

// put replaces record i, or adds it if it is one past the last.
func (r *Records) put(i int, line string) error {
	end, size := min(i+1, len(r.lines)), r.size+len(line)+recordOverhead
	if i < end {
		size -= len(r.lines[i]) + recordOverhead
	}
	if size > maxPages*pageSize {
		return errFileFull
	}
	r.lines, r.size = slices.Replace(r.lines, i, end, line), size
	return nil
}

// WriteOn writes the records on a device.
func (r *Records) WriteOn(device Device) error {
	for _, line := range r.lines {
		if err := device.WriteRecord("", line); err != nil {
			return err
		}
	}
	return nil
}

// decode reads a file, which may have been through any text editor.
func decode(content []byte) (*Records, error) {
	text, err := plaintext.Decode(content)
	if err != nil {
		return nil, err
	}
	records := &Records{}
	for line := range strings.Lines(strings.ReplaceAll(string(text), "\r", "\n")) {
		if err := records.Append(strings.TrimSuffix(line, "\n")); err != nil {
			return nil, err
		}
	}
	return records, nil
}

func (r *Records) encode() []byte {
	text := make([]byte, 0, r.size)
	for _, line := range r.lines {
		text = append(append(text, line...), '\r')
	}
	return plaintext.Encode(text)
}
