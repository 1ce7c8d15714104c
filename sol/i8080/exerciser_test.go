package i8080_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"sol20/internal/originals"
	"sol20/sol/i8080"
)

// An exerciser is a CP/M program, written to test real processors.
type exerciser struct {
	file    string
	success string // What it prints when it has run to the end.
	cycles  uint64 // The total that other emulators report under the same stubs.
	slow    bool
}

var exercisers = []exerciser{
	{file: "TST8080.COM", success: "CPU IS OPERATIONAL", cycles: 4_924},
	{file: "8080PRE.COM", success: "Preliminary tests complete", cycles: 7_817},
	{file: "CPUTEST.COM", success: "CPU TESTS OK", cycles: 255_653_383},
	{file: "8080EXM.COM", success: "Tests complete", cycles: 23_803_381_171, slow: true},
}

func TestExercisers(t *testing.T) {
	for _, e := range exercisers {
		t.Run(e.file, func(t *testing.T) {
			if e.slow && testing.Short() {
				t.Skip("runs three billion instructions")
			}
			e.check(t, originals.Read(t, e.file))
		})
	}
}

func BenchmarkExercisers(b *testing.B) {
	for _, e := range exercisers {
		b.Run(e.file, func(b *testing.B) {
			program := originals.Read(b, e.file)
			for b.Loop() {
				e.check(b, program)
			}
			b.ReportMetric(float64(e.cycles)*float64(b.N)/b.Elapsed().Seconds()/1e6, "MHz")
		})
	}
}

func (e exerciser) check(tb testing.TB, program []byte) {
	tb.Helper()
	system := newCPM(program)
	for !system.exited && system.cpu.Cycles <= e.cycles {
		system.cpu.Run(math.MaxInt32)
	}
	if output := system.console.String(); !strings.Contains(output, e.success) || strings.Contains(output, "ERROR") {
		tb.Errorf("want %q and no error in:\n%s", e.success, output)
	}
	if system.cpu.Cycles != e.cycles {
		tb.Errorf("took %d cycles, want %d", system.cpu.Cycles, e.cycles)
	}
}

// cpm is as much of CP/M as the exercisers use. Its two entry points are OUTs.
type cpm struct {
	cpu     i8080.CPU
	console strings.Builder
	exited  bool
}

const (
	exitPort, callPort    = 0, 1
	printChar, printUntil = 2, 9 // System calls, by their number in C.
)

func newCPM(program []byte) *cpm {
	const out, ret = 0xD3, 0xC9
	system, memory := new(cpm), new([65536]byte)
	copy(memory[0x0000:], []byte{out, exitPort})
	copy(memory[0x0005:], []byte{out, callPort, ret})
	copy(memory[0x0100:], program)
	system.cpu = i8080.CPU{Registers: i8080.Registers{PC: 0x0100}, Memory: memory, Ports: system}
	return system
}

func (*cpm) In(byte) byte { return 0 }

func (s *cpm) Out(port, _ byte) {
	switch {
	case port == exitPort:
		s.exited = true
	case s.cpu.C == printChar:
		s.console.WriteByte(s.cpu.E)
	case s.cpu.C == printUntil:
		text, _, _ := bytes.Cut(s.cpu.Memory[s.cpu.DE():], []byte("$"))
		s.console.Write(text)
	}
}
