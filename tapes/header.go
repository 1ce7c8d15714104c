package tapes

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
	"strings"

	"sol20/tapes/plaintext"
)

// The limits of SOLOS's tape format.
const (
	NameLength  = 5
	BlockSize   = 256
	MaxFileSize = 65535
)

// How Cassette PILOT records its files.
const (
	TypeProgram    = 0x90
	TypeData       = 0x91
	ProgramAddress = 0x1FF4
	MaxProgramSize = 40969
)

const (
	headerSize    = 16
	notExecutable = 0x80
)

// Header is the label that SOLOS records ahead of a file's data.
type Header struct {
	Name  string // up to NameLength bytes of any value; show it with SafeName
	Type  byte
	Size  uint16
	Load  uint16  // where the data goes in memory
	Start uint16  // where XEQ starts it
	Spare [3]byte // whatever was in memory
}

// ParseHeader reads a header as it is laid out on tape and in memory.
func ParseHeader(b [16]byte) Header {
	return Header{
		Name:  strings.TrimRight(string(b[:NameLength]), "\x00"),
		Type:  b[6],
		Size:  binary.LittleEndian.Uint16(b[7:]),
		Load:  binary.LittleEndian.Uint16(b[9:]),
		Start: binary.LittleEndian.Uint16(b[11:]),
		Spare: [3]byte(b[13:]),
	}
}

// Bytes is the inverse of [ParseHeader].
func (h Header) Bytes() [16]byte {
	var b [headerSize]byte
	copy(b[:NameLength], h.Name)
	b[6] = h.Type
	binary.LittleEndian.PutUint16(b[7:], h.Size)
	binary.LittleEndian.PutUint16(b[9:], h.Load)
	binary.LittleEndian.PutUint16(b[11:], h.Start)
	copy(b[13:], h.Spare[:])
	return b
}

// Executable reports whether XEQ may start the file.
func (h Header) Executable() bool { return h.Type&notExecutable == 0 }

// SafeName makes a name, or any other text from a tape, fit to show on a
// terminal: each byte that is not printable ASCII becomes \xNN.
func SafeName(name string) string {
	var safe strings.Builder
	for _, b := range []byte(name) {
		if b < ' ' || b > '~' {
			fmt.Fprintf(&safe, `\x%02X`, b)
		} else {
			safe.WriteByte(b)
		}
	}
	return safe.String()
}

// NameFor makes a tape name from the name of a file: lesson.pil gives LESSO.
func NameFor(path string) string {
	base := filepath.Base(path)
	var name []byte
	for _, r := range strings.TrimSuffix(base, filepath.Ext(base)) {
		ascii, _ := plaintext.Fold(r)
		for _, b := range []byte(strings.ToUpper(ascii)) {
			if 'A' <= b && b <= 'Z' || '0' <= b && b <= '9' {
				name = append(name, b)
			}
		}
	}
	if len(name) == 0 {
		return "FILE"
	}
	return significant(string(name))
}

// significant returns the part of a name that a search compares.
func significant(name string) string {
	return strings.TrimRight(name[:min(len(name), NameLength)], " \x00")
}
