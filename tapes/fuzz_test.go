package tapes

import (
	"bytes"
	"os"
	"testing"
	"time"

	"sol20/tapes/cuts"
)

func fuzzFormat(f *testing.F, sample string, seeds ...string) {
	f.Helper()
	content, err := os.ReadFile(sample)
	if err != nil {
		f.Fatal(err)
	}
	f.Add(content)
	f.Add(append(bytes.Clone(content[:len(content)/2]), content...))
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		if _, c, err := decode(bytes.NewReader(content), int64(len(content)), sample, Options{}); err == nil {
			checkContents(t, c)
		}
	})
}

func FuzzCAS(f *testing.F) { fuzzFormat(f, "testdata/v1.cas") }

func FuzzSVT(f *testing.F) {
	fuzzFormat(f, "testdata/v1.svt", "SVT1\nB 300\nH A 00 0101 0 0\nD 01#02MM0\nS 1\nF v1.ent\n")
}

func FuzzENT(f *testing.F) { fuzzFormat(f, "testdata/v1.ent", "EN 0\n1 2 FFFE: 3/\nEN 5 6/") }

// FuzzListener hears pairs of bytes: a value, and how late and clear it is.
func FuzzListener(f *testing.F) {
	var onTime []byte
	for _, b := range NewProgram("A", bytes.Repeat([]byte("T:HI\r"), 120)).frame() {
		onTime = append(onTime, b, 0)
	}
	f.Add(onTime)
	f.Fuzz(func(t *testing.T, pairs []byte) {
		var l listener
		var at time.Duration
		for ; len(pairs) >= 2; pairs = pairs[2:] {
			late := int(int8(pairs[1]) >> 1)
			at += max(1, cuts.Baud1200.Duration(8+late*max(late, -late))/8)
			l.hear(cuts.Byte{Value: pairs[0], At: at, Baud: cuts.Baud1200, Doubtful: pairs[1]&1 == 1})
		}
		checkContents(t, l.finish().scan())
	})
}

// checkContents checks what holds for any tape: good files are whole, and
// copying neither harms a good one nor heals a damaged one.
func checkContents(t *testing.T, c contents) {
	t.Helper()
	tape := Tape{catalogue: newCatalogue(c)}
	for _, e := range tape.Entries() {
		if !e.Damaged() && len(e.Data) != e.Length() {
			t.Fatalf("a good %s of %d bytes has %d", e.Kind(), e.Length(), len(e.Data))
		}
		if len(e.Text()) > e.Length() {
			t.Fatal("the text is longer than the file")
		}
		for _, file := range e.Files() {
			again := (&track{bytes: file.frame()}).scan().files[0]
			if again.Damaged() != file.Damaged() || !file.Damaged() && !bytes.Equal(again.Data, file.Data) {
				t.Fatalf("%+v was copied as %+v", file, again)
			}
		}
	}
}
