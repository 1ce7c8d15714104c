package cuts_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/faiface/beep"
	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"sol20/internal/originals"
	"sol20/tapes/audio"
	"sol20/tapes/cuts"
)

var bauds = []cuts.Baud{cuts.Baud1200, cuts.Baud300}

func randomBytes(n int) []byte {
	random, data := seeded(), make([]byte, n)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

// file is a few seconds that start as a SOLOS file does.
func file(baud cuts.Baud) cuts.Burst {
	const short = 300 * time.Millisecond
	data := slices.Concat(make([]byte, 50), []byte{1}, randomBytes(int(baud)/6))
	return cuts.Burst{Baud: baud, Silence: short, Leader: short, Trailer: short, Data: data}
}

func checkValues(t *testing.T, heard []cuts.Byte, want []byte) {
	t.Helper()
	var got []byte
	for _, b := range heard {
		got = append(got, b.Value)
	}
	if !bytes.Equal(got, want) {
		t.Errorf("bytes (-want +got):\n%s", cmp.Diff(want, got))
	}
}

func TestRoundTrip(t *testing.T) {
	milliseconds := func(least, most int) *rapid.Generator[time.Duration] {
		return rapid.Map(rapid.IntRange(least, most), func(n int) time.Duration { return time.Duration(n) * time.Millisecond })
	}
	burst := rapid.Custom(func(t *rapid.T) cuts.Burst {
		return cuts.Burst{
			Baud:    rapid.SampledFrom(bauds).Draw(t, "baud"),
			Silence: rapid.OneOf(milliseconds(0, 0), milliseconds(20, 300)).Draw(t, "silence"),
			Leader:  milliseconds(1500, 1700).Draw(t, "leader"),
			Trailer: milliseconds(300, 400).Draw(t, "trailer"),
			Data:    rapid.SliceOfN(rapid.Byte(), 0, 80).Draw(t, "data"),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		rate := beep.SampleRate(rapid.IntRange(8000, 48000).Draw(t, "rate"))
		bursts := rapid.SliceOfN(burst, 1, 3).Draw(t, "bursts")
		var want []cuts.Byte
		var start time.Duration
		for _, b := range bursts {
			for i, value := range b.Data {
				want = append(want, cuts.Byte{Value: value, At: start + b.Silence + b.Leader + b.Baud.Duration(i), Baud: b.Baud})
			}
			start += b.Duration()
		}
		got := slices.Collect(cuts.Demodulate(cuts.Modulate(rate, bursts...), rate))
		near := cmp.Comparer(func(a, b time.Duration) bool { return (a - b).Abs() < 5*time.Millisecond })
		if diff := cmp.Diff(want, got, near); diff != "" {
			t.Fatalf("bytes (-want +got):\n%s", diff)
		}
	})
}

func TestLongRunsOfOneByte(t *testing.T) {
	for _, value := range []byte{0x00, 0x20, 0x55, 0x77, 0xFF} {
		burst := file(cuts.Baud1200)
		burst.Data = append(burst.Data, bytes.Repeat([]byte{value}, 400)...)
		checkValues(t, record(22050, burst).lowPass(1500).hiss(0.2).demodulate(), burst.Data)
	}
}

func TestRunOfOneByteIsHeardAgainAfterADropout(t *testing.T) {
	burst := file(cuts.Baud1200)
	burst.Data = append(burst.Data[:60], bytes.Repeat([]byte{' '}, 300)...)
	heard := record(22050, burst).dropout(1.5, 1).hiss(0.1).demodulate()
	after := slices.DeleteFunc(heard, func(b cuts.Byte) bool { return b.At < 2550*time.Millisecond })
	checkValues(t, after, bytes.Repeat([]byte{' '}, 147))
}

func TestRecordingWithoutLeaderOrTrailer(t *testing.T) {
	for _, baud := range bauds {
		burst := file(baud)
		burst.Silence, burst.Leader, burst.Trailer = 0, 0, 0
		heard := record(44100, burst).speed(1.05).demodulate()
		const spare = 3 // of the zeros, while the clock is found
		want := burst.Data[spare:]
		checkValues(t, heard[max(0, len(heard)-len(want)):], want)
	}
}

func TestRecordingsFromDifferentDecks(t *testing.T) {
	fast, slow := file(cuts.Baud1200), file(cuts.Baud300)
	tape := record(22050, fast).speed(0.9).allPass(900).
		then(record(22050, slow).speed(1.1).gain(0.1)).
		then(record(22050, fast).speed(1.07).gain(-0.2).highPass(600)).
		hiss(0.01)
	checkValues(t, tape.demodulate(), slices.Concat(fast.Data, slow.Data, fast.Data))
}

func TestLeaderFreesAReceiverLeftAtTheWrongSpeed(t *testing.T) {
	const leader, trailer = 1500 * time.Millisecond, 300 * time.Millisecond
	slow := cuts.Burst{Baud: cuts.Baud300, Silence: 42 * time.Millisecond, Leader: leader, Trailer: trailer}
	fast := cuts.Burst{Baud: cuts.Baud1200, Leader: leader, Trailer: trailer, Data: []byte{0}}
	checkValues(t, record(48000, slow, fast).demodulate(), fast.Data)
}

func TestStoppingEarlyStopsReading(t *testing.T) {
	burst := file(cuts.Baud1200)
	burst.Trailer = time.Hour
	source := cuts.Modulate(8000, burst)
	for range cuts.Demodulate(source, 8000) {
		break
	}
	if _, ok := source.Stream(make([][2]float64, 1)); !ok {
		t.Error("the whole sound was read")
	}
}

func TestRecoversFromSamplesThatAreNotNumbers(t *testing.T) {
	burst := file(cuts.Baud1200)
	s := record(22050, burst)
	s.samples[10], s.samples[500] = [2]float64{math.NaN(), math.Inf(1)}, [2]float64{1e300, -1e300}
	checkValues(t, s.demodulate(), burst.Data)
}

func TestRealCassettesHaveGoodChecksums(t *testing.T) {
	for name, size := range map[string]int{"ATC.WAV": 2545, "PACMAN.WAV": 3333, "RAIDERS.WAV": 4133} {
		t.Run(name, func(t *testing.T) {
			stream, err := audio.Open(bytes.NewReader(originals.Read(t, name)))
			if err != nil {
				t.Fatal(err)
			}
			var tape []byte
			for b := range cuts.Demodulate(stream, stream.Rate()) {
				tape = append(tape, b.Value)
			}
			const headerSize, blockSize = 16, 256
			_, tape, _ = bytes.Cut(tape, []byte{0, 1})
			if want := headerSize + 1 + size + (size+blockSize-1)/blockSize; len(tape) != want {
				t.Fatalf("%d bytes follow the leader, want %d", len(tape), want)
			}
			blocks := slices.AppendSeq([][]byte{tape[:headerSize+1]}, slices.Chunk(tape[headerSize+1:], blockSize+1))
			for i, block := range blocks {
				var sum byte
				for _, b := range block[:len(block)-1] {
					sum -= b + 1
				}
				if sum != block[len(block)-1] {
					t.Errorf("block %d has a bad checksum", i)
				}
			}
		})
	}
}

// FuzzDemodulate adds the input, as samples, to the middle of a recording.
func FuzzDemodulate(f *testing.F) {
	f.Add(uint16(8000), false, []byte{})
	f.Add(uint16(11025), true, randomBytes(3000))
	f.Add(uint16(14999), false, bytes.Repeat([]byte{0x7F, 0x80}, 1000))
	f.Add(uint16(0), false, binary.LittleEndian.AppendUint64(nil, math.MaxUint64))
	f.Fuzz(func(t *testing.T, rate uint16, slow bool, damage []byte) {
		burst := cuts.Burst{Baud: cuts.Baud1200, Leader: time.Second / 10, Data: randomBytes(25)}
		if slow {
			burst.Baud = cuts.Baud300
		}
		s := record(beep.SampleRate(rate), burst)
		middle := s.samples[len(s.samples)/2:]
		for i, level := range damage[:min(len(damage), 2*len(middle))] {
			middle[i/2][i%2] += math.Sinh(float64(int8(level)) / 8)
		}
		var previous time.Duration
		for _, b := range s.demodulate() {
			if b.At < previous || b.At > burst.Duration() {
				t.Fatalf("a byte at %v follows one at %v, in %v of sound", b.At, previous, burst.Duration())
			}
			previous = b.At
		}
	})
}
