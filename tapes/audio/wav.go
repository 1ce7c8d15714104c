package audio

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"github.com/faiface/beep"
)

const (
	chunkHeaderSize = 8 // a name and a size
	riffSizeOffset  = 4
	firstChunk      = 12

	tagPCM        = 1
	tagFloat      = 3
	tagExtensible = 0xFFFE
)

// wavLayout says where things are in a WAV file, as offsets from its start.
type wavLayout struct {
	encoding
	rate      beep.SampleRate
	dataStart int64 // the first sample
	dataEnd   int64 // just past the last
	end       int64 // the end of the file, less any unfinished append
	factCount int64 // the fact chunk's count of samples, or 0
	rf64      bool  // the sizes have 64 bits
	truncated bool
}

func openWAV(file *io.SectionReader) (source, error) {
	wav, err := parseWAV(file)
	if err != nil {
		return source{}, err
	}
	reader := newPCMReader(buffered(file, wav.dataStart, wav.dataEnd), wav.encoding, wav.truncated)
	return source{rate: wav.rate, channels: wav.channels, length: wav.samples(), read: reader.read}, nil
}

func (w *wavLayout) samples() int64 { return (w.dataEnd - w.dataStart) / int64(w.frameSize()) }

// trailerStart is where the chunks after the samples start, if there are any.
func (w *wavLayout) trailerStart() int64 { return min(w.dataEnd+w.dataEnd%2, w.end) }

func parseWAV(file *io.SectionReader) (*wavLayout, error) {
	riff, err := readUpTo(file, 0, firstChunk)
	if err != nil {
		return nil, err
	}
	if format, _ := Recognize(riff); format != WAV {
		return nil, fmt.Errorf("%w: it is not WAV", ErrUnsupported)
	}
	wav := &wavLayout{end: file.Size(), rf64: string(riff[:4]) == "RF64"}
	size, err := wav.findData(file)
	if err != nil {
		return nil, err
	}
	if wav.rate == 0 {
		return nil, fmt.Errorf("%w: no format chunk comes before the samples", ErrDamaged)
	}
	riffEnd := chunkHeaderSize + int64(binary.LittleEndian.Uint32(riff[riffSizeOffset:]))
	return wav, wav.measureData(file, size, riffEnd)
}

// findData reads the chunks up to the samples, and returns their stated size.
func (w *wavLayout) findData(file *io.SectionReader) (int64, error) {
	const longestFormat, mostChunks = 40, 1000
	var longSize int64
	offset := int64(firstChunk)
	for range mostChunks {
		chunk, err := readUpTo(file, offset, chunkHeaderSize+longestFormat)
		if err != nil {
			return 0, err
		}
		if len(chunk) < chunkHeaderSize {
			return 0, fmt.Errorf("%w: it ends in its header", ErrTruncated)
		}
		name, size := string(chunk[:4]), int64(binary.LittleEndian.Uint32(chunk[4:]))
		body := chunk[chunkHeaderSize:min(int64(len(chunk)), chunkHeaderSize+size)]
		offset += chunkHeaderSize
		switch {
		case name == "data" && w.rf64:
			w.dataStart = offset
			return longSize, nil
		case name == "data":
			w.dataStart = offset
			return size, nil
		case name == "fmt " && offset+size <= w.end:
			if err := w.parseFormat(body); err != nil {
				return 0, err
			}
		case name == "fact" && size >= 4:
			w.factCount = offset
		case name == "ds64" && len(body) >= 16:
			longSize = int64(binary.LittleEndian.Uint64(body[8:]) & math.MaxInt64)
		}
		offset += size + size%2
	}
	return 0, fmt.Errorf("%w: it has no data chunk", ErrDamaged)
}

func (w *wavLayout) parseFormat(body []byte) error {
	if len(body) < 16 {
		return fmt.Errorf("%w: its format chunk is too short", ErrDamaged)
	}
	field := func(offset int) int { return int(binary.LittleEndian.Uint16(body[offset:])) }
	tag, frameSize, bits := field(0), field(12), field(14)
	if tag == tagExtensible && len(body) >= 26 {
		tag = field(24)
	}
	if tag != tagPCM && tag != tagFloat {
		return fmt.Errorf("%w: compressed WAV (format %#x); convert it to PCM", ErrUnsupported, tag)
	}
	w.rate = beep.SampleRate(binary.LittleEndian.Uint32(body[4:]))
	w.encoding = encoding{channels: field(2), width: (bits + 7) / 8, float: tag == tagFloat}
	if err := checkShape(w.rate, w.channels); err != nil {
		return err
	}
	if w.float && bits != 32 && bits != 64 || !w.float && (bits < 8 || bits > 32) {
		return fmt.Errorf("%w: samples of %d bits", ErrUnsupported, bits)
	}
	if frameSize != w.frameSize() {
		return fmt.Errorf("%w: frames of %d bytes cannot hold %d channels of %d bits", ErrDamaged, frameSize, w.channels, bits)
	}
	return nil
}

// measureData finds where the samples really end. Recorders that write to a
// pipe, or that crash, leave the stated size too large or too small.
func (w *wavLayout) measureData(file *io.SectionReader, size, riffEnd int64) error {
	if size > w.end-w.dataStart {
		w.dataEnd, w.truncated = w.end, !isUnknownSize(size)
		return nil
	}
	w.dataEnd = w.dataStart + size
	mark, err := readUpTo(file, riffEnd, len(unfinishedMark))
	if err != nil {
		return err
	}
	if riffEnd >= w.dataEnd && string(mark) == unfinishedMark {
		w.end = riffEnd
	}
	room := w.end - w.trailerStart()
	next, err := readUpTo(file, w.trailerStart(), chunkHeaderSize)
	if room > 0 && !startsTrailer(next, room) {
		w.dataEnd = w.end
	}
	return err
}

// isUnknownSize spots the numbers near 2 and 4 GiB that stand for "to the end".
func isUnknownSize(size int64) bool {
	const near = 1 << 16
	return size >= math.MaxInt32-near && size <= math.MaxInt32+near || size >= math.MaxUint32-near && size <= math.MaxUint32
}

// startsTrailer reports whether head, the first of room bytes, is the start of
// a chunk or tag and not more samples.
func startsTrailer(head []byte, room int64) bool {
	if bytes.HasPrefix(head, []byte("ID3")) || bytes.HasPrefix(head, []byte("TAG")) {
		return true
	}
	unprintable := func(r rune) bool { return r < ' ' || r > '~' }
	return len(head) == chunkHeaderSize && !bytes.ContainsFunc(head[:4], unprintable) &&
		int64(binary.LittleEndian.Uint32(head[4:])) <= room-chunkHeaderSize
}
