package tapes_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sol20/tapes"
)

// Where things are in the image of a recording.
const (
	headerAt = 51
	bodyAt   = 68
	stride   = tapes.BlockSize + 1
)

// recordable lists the formats that a deck can record on.
var recordable = []string{".cas", ".svt", ".wav"}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func program(name, text string) tapes.File { return tapes.NewProgram(name, []byte(text)) }

// lesson returns a program of exactly size bytes that differs with the seed.
func lesson(name string, size int, seed uint64) tapes.File {
	random := rand.New(rand.NewPCG(seed, 0))
	words := strings.Fields("THE A TAPE WHAT IS NAME YOUR RIGHT TRY AGAIN OF SOL ANSWER 12 7")
	var text []byte
	for len(text) < size {
		text = append(text, "T:"...)
		for range 1 + random.IntN(8) {
			text = append(text, words[random.IntN(len(words))]+" "...)
		}
		text = append(text, '\r')
	}
	return tapes.NewProgram(name, append(text[:size-2], '\r'))
}

func dataFile(name string, data []byte) []tapes.File {
	return tapes.Entry{Header: tapes.Header{Name: name, Type: tapes.TypeData}, Data: data, ByteAccess: true}.Files()
}

func deckWith(tb testing.TB, files ...tapes.File) *tapes.Deck {
	tb.Helper()
	tape := tapes.NewBlank()
	check(tb, tape.Append(files...))
	return deckOf(tape)
}

func deckOf(tape *tapes.Tape) *tapes.Deck {
	var deck tapes.Deck
	deck.Insert(tape)
	return &deck
}

// image returns the bytes that the files make on a tape.
func image(tb testing.TB, files ...tapes.File) (raw []byte) {
	tb.Helper()
	deck := deckWith(tb, files...)
	for b, err := deck.ReadByte(); err == nil; b, err = deck.ReadByte() {
		raw = append(raw, b)
	}
	return raw
}

// flipped returns an image with a bit wrong at each offset.
func flipped(raw []byte, offsets ...int) []byte {
	raw = bytes.Clone(raw)
	for _, offset := range offsets {
		raw[offset] ^= 0x04
	}
	return raw
}

// inBlock returns an offset in the image of a recording. Blocks count from 1.
func inBlock(n int) int { return bodyAt + (n-1)*stride + 20 }

func write(tb testing.TB, name string, content []byte) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	check(tb, os.WriteFile(path, content, 0o666))
	return path
}

func read(tb testing.TB, path string) []byte {
	tb.Helper()
	content, err := os.ReadFile(path)
	check(tb, err)
	return content
}

func open(tb testing.TB, path string) *tapes.Tape {
	tb.Helper()
	tape, err := tapes.Open(path)
	check(tb, err)
	return tape
}

func openImage(tb testing.TB, parts ...[]byte) *tapes.Tape {
	tb.Helper()
	return open(tb, write(tb, "tape", bytes.Join(parts, nil)))
}

func create(tb testing.TB, extension string, files ...tapes.File) (*tapes.Tape, string) {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "tape"+extension)
	tape, err := tapes.Create(path, files...)
	check(tb, err)
	return tape, path
}

// summary describes entries in one line, such as "A:300 B:600 bad 2 mended 1".
func summary(entries []tapes.Entry) string {
	var words []string
	blocks := func(title string, gaps []tapes.Gap) {
		for _, gap := range gaps {
			first, last := gap.Blocks()
			if gap.Missing {
				words = append(words, fmt.Sprintf("%s %d..%d", title, first, last))
			} else {
				words = append(words, fmt.Sprintf("%s %d", title, first))
			}
		}
	}
	for _, e := range entries {
		words = append(words, fmt.Sprintf("%s:%d", e.Name, e.Length()))
		if e.Unclosed {
			words = append(words, "unclosed")
		}
		blocks("bad", e.Gaps)
		blocks("mended", e.Mended)
	}
	return strings.Join(words, " ")
}

func wantEntries(tb testing.TB, tape *tapes.Tape, want string) {
	tb.Helper()
	if got := summary(tape.Entries()); got != want {
		tb.Errorf("the tape holds %q, want %q", got, want)
	}
}

func wantError(tb testing.TB, err error, text string) {
	tb.Helper()
	if err == nil || !strings.Contains(err.Error(), text) || strings.Contains(err.Error(), "\n") {
		tb.Errorf("got error %v, want one line with %q", err, text)
	}
}
