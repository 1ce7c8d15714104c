package i8080_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"sol20/sol/i8080"
)

const allFlags = i8080.FlagCarry | i8080.FlagParity | i8080.FlagAuxCarry | i8080.FlagZero | i8080.FlagSign

// latch is a set of ports that remembers its last access.
type latch struct{ read, written, value byte }

func (l *latch) In(port byte) byte    { l.read = port; return ^port }
func (l *latch) Out(port, value byte) { l.written, l.value = port, value }

// twins are a CPU and a model, kept in the same state.
type twins struct {
	cpu             i8080.CPU
	model           model
	ports, expected latch
}

// newTwins returns twins whose memory is noise.
func newTwins(seed byte) *twins {
	var memory [65536]byte
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(memory[:]) // It cannot fail.
	w := new(twins)
	w.cpu.Memory, w.cpu.Ports = &memory, &w.ports
	w.model.Memory, w.model.Ports = new(memory), &w.expected
	return w
}

// start gives both the state of c, with code at its PC.
func (w *twins) start(c i8080.CPU, code ...byte) {
	for _, twin := range []*i8080.CPU{&w.cpu, &w.model.CPU} {
		c.Memory, c.Ports = twin.Memory, twin.Ports
		*twin = c
		for i, b := range code {
			twin.Memory[c.PC+uint16(i)] = b
		}
	}
}

// run runs both, and reports any difference outside memory.
func (w *twins) run(cycles int) error {
	end := w.model.Cycles + uint64(cycles)
	for w.model.step(); w.model.stop == i8080.Elapsed && w.model.Cycles < end; {
		w.model.step()
	}
	stop := w.cpu.Run(cycles)
	got, want := outcomeOf(&w.cpu, stop, w.ports), outcomeOf(&w.model.CPU, w.model.stop, w.expected)
	if got != want {
		return fmt.Errorf("\n got %+v\nwant %+v", got, want)
	}
	return nil
}

// check is run, with memory compared too.
func (w *twins) check(t *rapid.T, cycles int) {
	if err := w.run(cycles); err != nil {
		t.Fatal(err)
	}
	if *w.cpu.Memory != *w.model.Memory {
		*w.cpu.Memory = *w.model.Memory // So that the next case starts level.
		t.Fatal("memory differs")
	}
}

type outcome struct {
	i8080.Registers
	cycles     uint64
	interrupts bool
	stop       i8080.Stop
	ports      latch
}

func outcomeOf(c *i8080.CPU, stop i8080.Stop, ports latch) outcome {
	return outcome{c.Registers, c.Cycles, c.InterruptsEnabled, stop, ports}
}

// drawWord favours the edges of memory and of the ROM.
func drawWord(t *rapid.T, label string) uint16 {
	edges := []uint16{0, 1, 0x00FF, 0xBFFF, 0xC000, 0xC001, 0xC7FF, 0xC800, 0xC801, 0xFFFE, 0xFFFF}
	return rapid.OneOf(rapid.SampledFrom(edges), rapid.Uint16()).Draw(t, label)
}

func drawCPU(t *rapid.T) i8080.CPU {
	c := i8080.CPU{
		InterruptsEnabled: rapid.Bool().Draw(t, "interrupts"),
		ROMStart:          0xC000,
		ROMSize:           rapid.SampledFrom([]uint16{0x800, 0, 0x4000}).Draw(t, "ROM size"),
	}
	c.A, c.F = rapid.Byte().Draw(t, "A"), rapid.Byte().Draw(t, "F")&allFlags
	c.SP, c.PC = drawWord(t, "SP"), drawWord(t, "PC")
	c.SetBC(drawWord(t, "BC"))
	c.SetDE(drawWord(t, "DE"))
	c.SetHL(drawWord(t, "HL"))
	return c
}

func TestEveryOpcodeMatchesModel(t *testing.T) {
	for opcode := range 256 {
		t.Run(fmt.Sprintf("%02X", opcode), func(t *testing.T) {
			w := newTwins(byte(opcode))
			rapid.Check(t, func(t *rapid.T) {
				data := drawWord(t, "data")
				w.start(drawCPU(t), byte(opcode), byte(data), byte(data>>8))
				w.check(t, 1)
			})
		})
	}
}

// Flags go wrong at a few values, which chance might miss; so try them all.
func TestEveryOperandMatchesModel(t *testing.T) {
	w := newTwins(0)
	try := func(opcode, b byte) {
		for a := range 256 {
			for _, f := range []byte{0, i8080.FlagCarry, allFlags &^ i8080.FlagCarry, allFlags} {
				before := i8080.Registers{A: byte(a), F: f, B: b}
				w.start(i8080.CPU{Registers: before}, opcode)
				if err := w.run(1); err != nil {
					t.Fatalf("opcode %02X on %+v: %v", opcode, before, err)
				}
			}
		}
	}
	const inrA, dcrA, rlc, addB = 0x3C, 0x3D, 0x07, 0x80
	try(inrA, 0)
	try(dcrA, 0)
	for y := range byte(8) {
		try(rlc+8*y, 0)
		for b := range 256 {
			try(addB+8*y, byte(b))
		}
	}
}

func TestRandomProgramsMatchModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := newTwins(rapid.Byte().Draw(t, "seed"))
		w.start(drawCPU(t))
		for _, cycles := range rapid.SliceOfN(rapid.IntRange(0, 5000), 1, 20).Draw(t, "runs") {
			w.check(t, cycles)
		}
	})
}
