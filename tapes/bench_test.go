package tapes_test

import (
	"fmt"
	"testing"

	"sol20/tapes"
)

// eachSize runs a benchmark on tapes of every format at two lengths, to show
// how the cost grows.
func eachSize(b *testing.B, run func(b *testing.B, tape *tapes.Tape, path string)) {
	b.Helper()
	for _, extension := range recordable {
		for _, n := range []int{10, 100} {
			b.Run(fmt.Sprintf("%s/%d-files", extension[1:], n), func(b *testing.B) {
				files := make([]tapes.File, n)
				for i := range files {
					files[i] = lesson("QUIZ", 2000, uint64(i))
				}
				tape, path := create(b, extension, files...)
				b.ReportAllocs()
				run(b, tape, path)
			})
		}
	}
}

func BenchmarkOpen(b *testing.B) {
	eachSize(b, func(b *testing.B, _ *tapes.Tape, path string) {
		b.Helper()
		for b.Loop() {
			open(b, path).Entries()
		}
	})
}

func BenchmarkRecord(b *testing.B) {
	eachSize(b, func(b *testing.B, tape *tapes.Tape, _ string) {
		b.Helper()
		deck := deckOf(tape)
		for b.Loop() {
			check(b, deck.Record(program("A", "T:\r")))
			deck.Status()
		}
	})
}
