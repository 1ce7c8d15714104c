package audio

import (
	"bufio"
	"errors"
	"io"
)

// bufferSize is how much of a file is read or written at a time.
const bufferSize = 64 << 10

// readError is a failure to read a file, as opposed to a fault in its content.
type readError struct{ error }

func (e readError) Unwrap() error { return e.error }

// seekingReader is an [io.ReaderAt] for one goroutine.
type seekingReader struct{ r io.ReadSeeker }

func (s seekingReader) ReadAt(p []byte, offset int64) (int, error) {
	if _, err := s.r.Seek(offset, io.SeekStart); err != nil {
		return 0, readError{err}
	}
	n, err := io.ReadFull(s.r, p)
	switch {
	case err == nil:
		return n, nil
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return n, io.EOF
	default:
		return n, readError{err}
	}
}

// sectionOf gives random access to all of r.
func sectionOf(r io.ReadSeeker) (*io.SectionReader, error) {
	size, err := r.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, err
	}
	return io.NewSectionReader(seekingReader{r}, 0, size), nil
}

// readUpTo returns n bytes from offset, or as many as there are.
func readUpTo(file *io.SectionReader, offset int64, n int) ([]byte, error) {
	content := make([]byte, n)
	n, err := file.ReadAt(content, offset)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return content[:n], err
}

// buffered reads part of a file in order. It cannot seek, which keeps decoders
// from indexing a file that will be read only once.
func buffered(file io.ReaderAt, start, end int64) *bufio.Reader {
	return bufio.NewReaderSize(io.NewSectionReader(file, start, end-start), bufferSize)
}
