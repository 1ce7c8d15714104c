package audio

import (
	"errors"
	"io"
	"math"

	"github.com/faiface/beep"
	"github.com/mewkiz/flac"
)

type flacReader struct {
	decoder     *flac.Stream
	left, right []int32 // the unread part of the current frame
	decoded     uint64
}

func openFLAC(file *io.SectionReader) (source, error) {
	decoder, err := flac.New(buffered(file, 0, file.Size()))
	if err != nil {
		return source{}, err
	}
	reader := &flacReader{decoder: decoder}
	return source{
		rate:     beep.SampleRate(decoder.Info.SampleRate),
		channels: int(decoder.Info.NChannels),
		length:   int64(decoder.Info.NSamples),
		read:     reader.read,
	}, nil
}

func (r *flacReader) read(samples [][2]float64) (int, error) {
	if len(r.left) == 0 {
		if err := r.nextFrame(); err != nil {
			return 0, err
		}
	}
	scale := math.Ldexp(1, 1-int(r.decoder.Info.BitsPerSample))
	n := min(len(samples), len(r.left))
	for i := range n {
		samples[i] = [2]float64{limit(float64(r.left[i]) * scale), limit(float64(r.right[i]) * scale)}
	}
	r.left, r.right = r.left[n:], r.right[n:]
	return n, nil
}

func (r *flacReader) nextFrame() error {
	promised := r.decoder.Info.NSamples
	if promised > 0 && r.decoded >= promised {
		return io.EOF // Anything further is a tag.
	}
	frame, err := r.decoder.ParseNext()
	if errors.Is(err, io.EOF) && promised > 0 {
		return io.ErrUnexpectedEOF
	}
	if err != nil {
		return err
	}
	r.left, r.right = frame.Subframes[0].Samples, frame.Subframes[len(frame.Subframes)-1].Samples
	r.decoded += uint64(len(r.left))
	return nil
}
