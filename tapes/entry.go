package tapes

import (
	"bytes"
	"regexp"
	"time"

	"sol20/tapes/cuts"
)

// Entry is a file as its user thinks of it, which may be several recordings.
type Entry struct {
	// Header is that of the first recording. For a byte-access file, Size is the
	// whole length, or MaxFileSize if it is longer.
	Header
	Data       []byte
	ByteAccess bool // recorded in pieces, by OPENF and WRITE or the like
	Unclosed   bool // a byte-access file that lacks its last, empty recording
	Baud       cuts.Baud
	At         time.Duration // where it starts on the tape
	Gaps       []Gap         // the parts of Data that no copy has
	Mended     []Gap         // bad parts of one copy that another supplied
}

// Damaged reports whether any part of the data is unknown.
func (e Entry) Damaged() bool { return len(e.Gaps) > 0 }

// Files returns the recordings that make up the entry.
func (e Entry) Files() []File {
	if !e.ByteAccess {
		return []File{{Header: e.Header, Data: e.Data, Baud: e.Baud, Gaps: e.Gaps}}
	}
	var files []File
	piece := func(data []byte) File {
		file := File{Header: e.Header, Data: data, Baud: e.Baud}
		file.Size = uint16(len(data))
		return file
	}
	for offset := 0; offset < len(e.Data); offset += BlockSize {
		file := piece(e.block(offset))
		if gap, damaged := gapAt(e.Gaps, offset); damaged {
			gap.Offset, gap.Size = 0, len(file.Data)
			file.Gaps = []Gap{gap}
		}
		files = append(files, file)
	}
	if !e.Unclosed {
		files = append(files, piece(nil))
	}
	return files
}

// block returns as much as there is of the block at an offset.
func (e Entry) block(offset int) []byte {
	return e.Data[min(offset, len(e.Data)):min(offset+BlockSize, len(e.Data))]
}

// Length returns the size that the data has when it is whole.
func (e Entry) Length() int { return max(int(e.Size), len(e.Data)) }

// Kind is what an entry holds.
type Kind int

// The kinds of entry.
const (
	Other   Kind = iota
	Program      // PILOT text, whatever its type byte
	Data         // a byte-access file
	Code         // 8080 code that XEQ may start
)

func (k Kind) String() string {
	switch k {
	case Program:
		return "program"
	case Data:
		return "data"
	case Code:
		return "code"
	default:
		return "other"
	}
}

// Kind tells what the entry holds, from its header and its content.
func (e Entry) Kind() Kind {
	switch {
	case e.ByteAccess || e.Type == TypeData:
		return Data
	case e.Type == TypeProgram || isPILOT(e.sample()):
		return Program
	case e.Executable() && e.Size > 0:
		return Code
	}
	return Other
}

// IsText reports whether [Entry.Text] is all that the entry holds.
func (e Entry) IsText() bool {
	return e.Kind() == Program || e.Kind() == Data && isSolText(bytes.TrimSuffix(e.sample(), []byte{endOfText}))
}

// Text returns the Sol text of a program or data file. What was read of a bad
// block is kept, but cannot end the text.
func (e Entry) Text() []byte {
	if !e.Damaged() {
		return Text(e.Data)
	}
	data := bytes.Clone(bytes.TrimSuffix(e.Data, []byte{endOfText}))
	for i, b := range data {
		if _, damaged := gapAt(e.Gaps, i); damaged && (b <= endOfText || b > 0x7F) {
			data[i] = '?'
		}
	}
	return Text(data)
}

// sample returns the data without its gaps.
func (e Entry) sample() []byte {
	if !e.Damaged() {
		return e.Data
	}
	var sample []byte
	for offset := 0; offset < len(e.Data); offset += BlockSize {
		if _, damaged := gapAt(e.Gaps, offset); !damaged {
			sample = append(sample, e.block(offset)...)
		}
	}
	return sample
}

var statement = regexp.MustCompile(`(?i)(^|\r) *(\*\S+ +)?(T|TH|A|M|MC|J|U|E|C|R|Y|N|CH|PA)[YN]? *(\([^\r]*\))? *:`)

func isPILOT(data []byte) bool {
	text := Text(data)
	return isSolText(text) && bytes.IndexByte(text, '\r') >= 0 && statement.Match(text)
}

func isSolText(data []byte) bool {
	for _, b := range data {
		if b <= endOfText || b > 0x7F {
			return false
		}
	}
	return true
}
