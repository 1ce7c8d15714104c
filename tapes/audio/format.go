package audio

import "bytes"

// Format is a kind of sound file, by the name that users know.
type Format string

// The formats that [Open] reads.
const (
	WAV  Format = "WAV"
	FLAC Format = "FLAC"
	Ogg  Format = "Ogg Vorbis"
	MP3  Format = "MP3"
)

// HeadSize is how much of a file [Recognize] can make use of.
const HeadSize = 2048

// Recognize names the format of the file that starts with head. It also knows
// some formats that [Open] refuses, so that they are not mistaken for data.
func Recognize(head []byte) (Format, bool) {
	has := func(offset int, magic string) bool {
		return len(head) >= offset && bytes.HasPrefix(head[offset:], []byte(magic))
	}
	_, tagged := id3Size(head)
	switch {
	case (has(0, "RIFF") || has(0, "RF64")) && has(8, "WAVE"):
		return WAV, true
	case has(0, "fLaC"):
		return FLAC, true
	case has(0, "OggS\x00") && has(28, "OpusHead"):
		return "Opus", true
	case has(0, "OggS\x00") && has(28, "\x7fFLAC"):
		return "Ogg FLAC", true
	case has(0, "OggS\x00"):
		return Ogg, true
	case tagged || startsWithMP3(head):
		return MP3, true
	case has(0, "FORM") && (has(8, "AIFF") || has(8, "AIFC")):
		return "AIFF", true
	case has(0, "\x00\x00") && has(4, "ftyp"):
		return "MPEG-4", true
	}
	return "", false
}

// id3Size returns the size of the ID3v2 tag that head starts with.
func id3Size(head []byte) (int64, bool) {
	const headerSize = 10
	if len(head) < headerSize || string(head[:3]) != "ID3" || head[3] < 2 || head[3] > 4 {
		return 0, false
	}
	var size int64
	for _, digit := range head[6:headerSize] {
		size = size<<7 | int64(digit&0x7F)
	}
	return headerSize + size, true
}
