package cuts_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"sol20/tapes/audio"
	"sol20/tapes/cuts"
)

// BenchmarkDemodulate reports the seconds of 44.1 kHz sound decoded in a second.
func BenchmarkDemodulate(b *testing.B) {
	const rate = 44100
	clean := record(rate, slices.Repeat([]cuts.Burst{file(cuts.Baud1200)}, 5)...)
	for _, test := range []struct {
		name  string
		sound sound
	}{
		{"1200", clean},
		{"300", record(rate, slices.Repeat([]cuts.Burst{file(cuts.Baud300)}, 5)...)},
		{"hiss", clean.hiss(1)},
		{"blank", silence(rate, 20).hiss(0.01)},
	} {
		b.Run(test.name, func(b *testing.B) {
			for b.Loop() {
				test.sound.demodulate()
			}
			b.ReportMetric(float64(b.N*len(test.sound.samples))/rate/b.Elapsed().Seconds(), "x-real-time")
		})
	}
}

// BenchmarkNinetyMinutes decodes a whole C90 cassette from a WAV file of 480 MB.
// B/op counts all that is ever allocated, and so bounds the memory in use.
func BenchmarkNinetyMinutes(b *testing.B) {
	const rate, length = 44100, 90 * time.Minute
	burst := cuts.Burst{Silence: time.Second, Leader: 4 * time.Second, Trailer: 2 * time.Second, Data: randomBytes(8000)}
	bursts := slices.Repeat([]cuts.Burst{burst}, int(length/burst.Duration())+1)
	f, err := os.Create(filepath.Join(b.TempDir(), "c90.wav"))
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = f.Close() })
	if err := audio.WriteWAV(f, rate, cuts.Modulate(rate, bursts...)); err != nil {
		b.Fatal(err)
	}
	b.ReportAllocs()
	for b.Loop() {
		stream, err := audio.Open(f)
		if err != nil {
			b.Fatal(err)
		}
		n := 0
		for heard := range cuts.Demodulate(stream, rate) {
			if heard.Value != burst.Data[n%len(burst.Data)] {
				b.Fatalf("byte %d is wrong", n)
			}
			n++
		}
		if want := len(bursts) * len(burst.Data); n != want {
			b.Fatalf("heard %d bytes, want %d", n, want)
		}
	}
	b.ReportMetric(float64(b.N)*length.Seconds()/b.Elapsed().Seconds(), "x-real-time")
}
