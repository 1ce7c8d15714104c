package audio

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
)

// encoding is how uncompressed samples are stored: little-endian, with the
// channels of one instant side by side in a frame.
type encoding struct {
	channels int
	width    int // bytes in one channel's sample
	float    bool
}

func (e encoding) frameSize() int { return e.channels * e.width }

// decode fills samples from as many frames.
func (e encoding) decode(samples [][2]float64, frames []byte) {
	size := e.frameSize()
	right := size - e.width
	if e.width == 2 { // Nearly every recording, so worth a loop of its own.
		for i := range samples {
			frame := frames[i*size:]
			samples[i][0] = float64(int16(binary.LittleEndian.Uint16(frame))) / (1 << 15)
			samples[i][1] = float64(int16(binary.LittleEndian.Uint16(frame[right:]))) / (1 << 15)
		}
		return
	}
	for i := range samples {
		samples[i] = [2]float64{e.value(frames[i*size:]), e.value(frames[i*size+right:])}
	}
}

func (e encoding) value(sample []byte) float64 {
	switch {
	case e.float && e.width == 8:
		return limit(math.Float64frombits(binary.LittleEndian.Uint64(sample)))
	case e.float:
		return limit(float64(math.Float32frombits(binary.LittleEndian.Uint32(sample))))
	case e.width == 1: // the only unsigned width
		return float64(int(sample[0])-128) / 128
	}
	var bits uint32
	for _, b := range sample[:e.width] {
		bits = bits>>8 | uint32(b)<<24
	}
	return float64(int32(bits)) / (1 << 31)
}

// appendFrame encodes one sample. Mono takes the mean of the channels.
func (e encoding) appendFrame(frames []byte, sample [2]float64) []byte {
	if e.channels == 1 {
		return e.appendValue(frames, (sample[0]+sample[1])/2)
	}
	return e.appendValue(e.appendValue(frames, sample[0]), sample[1])
}

func (e encoding) appendValue(frames []byte, value float64) []byte {
	value = limit(value)
	switch {
	case e.float && e.width == 8:
		return binary.LittleEndian.AppendUint64(frames, math.Float64bits(value))
	case e.float:
		return binary.LittleEndian.AppendUint32(frames, math.Float32bits(float32(value)))
	}
	fullScale := int64(1) << (8*e.width - 1)
	level := min(int64(math.RoundToEven(value*float64(fullScale))), fullScale-1)
	if e.width == 1 {
		level += fullScale
	}
	for i := range e.width {
		frames = append(frames, byte(level>>(8*i)))
	}
	return frames
}

// limit brings any number into the range of a sample.
func limit(value float64) float64 {
	if math.IsNaN(value) {
		return 0
	}
	return max(-1, min(value, 1))
}

// pcmReader turns frames into samples.
type pcmReader struct {
	encoding
	r      io.Reader
	frames []byte
	end    error // what running out of frames means
}

func newPCMReader(r io.Reader, e encoding, truncated bool) *pcmReader {
	reader := &pcmReader{encoding: e, r: r, frames: make([]byte, bufferSize), end: io.EOF}
	if truncated {
		reader.end = ErrTruncated
	}
	return reader
}

func (p *pcmReader) read(samples [][2]float64) (int, error) {
	size := p.frameSize()
	n, err := io.ReadFull(p.r, p.frames[:min(len(samples), len(p.frames)/size)*size])
	n /= size
	p.decode(samples[:n], p.frames)
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = p.end
	}
	return n, err
}
