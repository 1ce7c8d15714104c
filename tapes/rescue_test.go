package tapes_test

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"sol20/tapes"
)

func without(raw []byte, offset, n int) []byte { return slices.Concat(raw[:offset], raw[offset+n:]) }

func TestDamageIsLocated(t *testing.T) {
	raw, next := image(t, lesson("A", 2500, 1)), image(t, program("B", "T:\r"))
	wiped := bytes.Clone(raw)
	clear(wiped[inBlock(2):inBlock(4)])
	for _, c := range []struct {
		name  string
		image []byte
		want  string
	}{
		{"wrong bits", flipped(raw, inBlock(2), inBlock(10)), "A:2500 bad 2 bad 10"},
		{"a byte lost", without(raw, inBlock(3), 1), "A:2500 bad 3"},
		{"bytes gained", slices.Insert(bytes.Clone(raw), inBlock(3), 1, 2, 3), "A:2500 bad 3"},
		{"a block and more lost", without(raw, inBlock(3), 300), "A:2500 bad 3 bad 4"},
		{"wiped", wiped, "A:2500 bad 2 bad 3 bad 4"},
		{"cut off", raw[:inBlock(4)], "A:2500 bad 4..10"},
		{"only a header", raw[:bodyAt], "A:2500 bad 1..10"},
		{"noise after it", append(flipped(raw, inBlock(2)), "noise"...), "A:2500 bad 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			wantEntries(t, openImage(t, c.image), c.want)
			wantEntries(t, openImage(t, c.image, next), c.want+" B:4")
		})
	}
}

func TestCopiesAreMerged(t *testing.T) {
	file := lesson("A", 1000, 1)
	edited := lesson("A", 1000, 1)
	edited.Data[300]++
	raw, other := image(t, file), image(t, program("B", "T:\r"))
	for _, c := range []struct {
		name   string
		copies [][]byte
		want   string
	}{
		{"both good", [][]byte{raw, raw}, "A:1000 A:1000"},
		{"one good", [][]byte{flipped(raw, inBlock(1)), other, raw}, "A:1000 mended 1 B:4"},
		{"neither good", [][]byte{flipped(raw, inBlock(1)), without(raw, inBlock(3), 2)}, "A:1000 mended 1 mended 3"},
		{"one cut off", [][]byte{raw[:inBlock(3)], flipped(raw, inBlock(1))}, "A:1000 mended 3..4 mended 1"},
		{"the same block bad", [][]byte{flipped(raw, inBlock(2), inBlock(4)), flipped(raw, inBlock(2)+1)}, "A:1000 bad 2 mended 4"},
		{"versions", [][]byte{flipped(raw, inBlock(1)), flipped(image(t, edited), inBlock(3))}, "A:1000 bad 1 A:1000 bad 3"},
		{"versions that differ in the bad block", [][]byte{raw, flipped(image(t, edited), inBlock(2))}, "A:1000 A:1000 bad 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			tape := openImage(t, c.copies...)
			wantEntries(t, tape, c.want)
			if f, err := deckOf(tape).Read(""); !tape.Entries()[0].Damaged() && (err != nil || !bytes.Equal(f.Data, file.Data)) {
				t.Errorf("a deck reads other data, %v", err)
			}
		})
	}
}

func TestMergeRecordings(t *testing.T) {
	file := lesson("A", 1000, 1)
	raw := image(t, file)
	first := openImage(t, flipped(raw, inBlock(1), inBlock(3)))
	entries := tapes.Merge(first,
		openImage(t, image(t, lesson("A", 1000, 2))),
		openImage(t, flipped(raw, inBlock(2), inBlock(3))),
		openImage(t, flipped(raw, inBlock(1))))
	if got := summary(entries); got != "A:1000 mended 1 mended 3" || !bytes.Equal(entries[0].Data, file.Data) {
		t.Errorf("got %s", got)
	}
	wantEntries(t, first, "A:1000 bad 1 bad 3")
}

func TestPupilsAreNotMixedUp(t *testing.T) {
	ann, bob := image(t, dataFile("ANS", []byte("ANN LEE, FORM 3\rYES\r1978\r"))...), image(t, dataFile("ANS", []byte("BOB LEE, FORM 3\rYES\r1978\r"))...)
	wantEntries(t, openImage(t, ann, flipped(bob, inBlock(1))), "ANS:25 ANS:25 bad 1")
	wantEntries(t, openImage(t, bob, flipped(bob, inBlock(1))), "ANS:25 mended 1")
}

func TestLostHeader(t *testing.T) {
	tape := openImage(t, flipped(image(t, lesson("A", 300, 1)), headerAt+2), image(t, program("B", "T:\r")))
	wantEntries(t, tape, "B:4")
	if len(tape.Losses()) != 1 {
		t.Errorf("losses: %v", tape.Losses())
	}
	pieces := image(t, dataFile("D", lesson("", 700, 1).Data)...)
	wantEntries(t, openImage(t, flipped(pieces, headerAt+2)), "D:700 bad 1..1")
	wantEntries(t, openImage(t, flipped(pieces, bodyAt+stride+headerAt+2)), "D:700 bad 2..2")
}

func TestTapeImageInsideAFile(t *testing.T) {
	inner := image(t, program("IN", "T:\r"))
	wantEntries(t, openImage(t, image(t, tapes.File{Header: tapes.Header{Name: "OUT"}, Data: inner})), "OUT:73")
}

func TestDamageSurvivesCopying(t *testing.T) {
	raw := image(t, lesson("A", 1000, 1))
	damaged := openImage(t, flipped(raw[:inBlock(3)], inBlock(1)))
	for _, extension := range recordable {
		_, path := create(t, extension, damaged.Files()[0], program("B", "T:\r"))
		entries := open(t, path).Entries()
		if len(entries) != 2 || !entries[0].Damaged() || entries[1].Damaged() {
			t.Fatalf("%s: got %s", extension, summary(entries))
		}
		if wrong := wrongBlocks(entries[0], lesson("A", 1000, 1).Data); wrong > 0 {
			t.Errorf("%s: %d bad blocks pass for good", extension, wrong)
		}
	}
}

// wrongBlocks counts the blocks that an entry calls good but are not.
func wrongBlocks(e tapes.Entry, truth []byte) (wrong int) {
	for offset := 0; offset < len(truth); offset += tapes.BlockSize {
		end := min(offset+tapes.BlockSize, len(truth))
		inGap := slices.ContainsFunc(e.Gaps, func(g tapes.Gap) bool { return g.Offset <= offset && offset < g.Offset+g.Size })
		if !inGap && !bytes.Equal(e.Data[offset:end], truth[offset:end]) {
			wrong++
		}
	}
	return wrong
}

// After a lost byte, a reader that trusted the checksum alone would take about
// one block of text in fifteen for good.
func TestLostBytesFoolNoChecksum(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(500) {
		file := lesson("A", 4000, seed)
		raw := image(t, file)
		offset := bodyAt + random.IntN(len(raw)-bodyAt-3)
		e := openImage(t, without(raw, offset, 1+random.IntN(3))).Entries()[0]
		if wrong := wrongBlocks(e, file.Data); wrong > 0 || !e.Damaged() {
			t.Fatalf("seed %d, loss at %d: %d wrong blocks in %s", seed, offset, wrong, summary([]tapes.Entry{e}))
		}
	}
}
