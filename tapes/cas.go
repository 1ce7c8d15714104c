package tapes

import (
	"io"
	"os"
	"slices"
)

// A .cas or .tap file is the bytes of the tape as they are. A blank one is a
// leader alone.

func readCAS(image []byte) (contents, bool) {
	c := (&track{bytes: image}).scan()
	return c, len(c.files) > 0 || isBlankCAS(image)
}

// isBlankCAS also takes a blank tape whose first recording was interrupted
// within its header.
func isBlankCAS(image []byte) bool {
	const blankAndLeader = 2 * leaderSize
	if len(image) > blankAndLeader && len(image) < leaderSize+preambleSize {
		image = image[:blankAndLeader]
	}
	return startsWithLeader(image) && allZeros(image)
}

func startsWithLeader(image []byte) bool {
	return len(image) >= minLeaderSize && allZeros(image[:minLeaderSize])
}

func createCAS(w *os.File, files []File, _ Options) error {
	if len(files) == 0 {
		return appendBytes(w, make([]byte, leaderSize))
	}
	return appendBytes(w, frames(files))
}

func addCAS(w *os.File, t *Tape, files []File) error {
	data := frames(files)
	if n := len(t.files); n > 0 && t.files[n-1].Damaged() || len(t.losses) > 0 && t.losses[len(t.losses)-1].before == n {
		image, err := io.ReadAll(io.NewSectionReader(w, 0, MaxImageSize))
		if err != nil {
			return err
		}
		data = separate(image, data, countGood(t.files)+countGood(files))
	}
	return appendBytes(w, data)
}

// separate returns data as it can follow an image that is cut off. One time in
// 256 the new bytes would complete the broken block's checksum; a byte between
// the two spoils that.
func separate(image, data []byte, good int) []byte {
	for _, between := range [][]byte{nil, {0xFF}, {0xFE}} {
		if whole := (track{bytes: slices.Concat(image, between, data)}); countGood(whole.scan().files) == good {
			return append(between, data...)
		}
	}
	return data
}

func countGood(files []File) (n int) {
	for _, f := range files {
		if !f.Damaged() {
			n++
		}
	}
	return n
}

func frames(files []File) (image []byte) {
	for _, f := range files {
		image = append(image, f.frame()...)
	}
	return image
}
