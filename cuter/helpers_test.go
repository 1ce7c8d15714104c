package cuter_test

import (
	"errors"
	"strings"
	"testing"

	"sol20/cuter"
	"sol20/internal/originals"
	"sol20/sol"
	"sol20/sol/i8080"
	"sol20/tapes"
)

// The jump table, by the manual's names.
const (
	fopen = 0xC007
	fclos = 0xC00A
	rdbyt = 0xC00D
	wrbyt = 0xC010
	rdblk = 0xC013
	wrblk = 0xC016
	sout  = 0xC019
	aout  = 0xC01C
	sinp  = 0xC01F
	ainp  = 0xC022
)

// Where the tests put things.
const (
	programAt = 0x0100
	headerAt  = 0x0200
	routineAt = 0x0300
	dataAt    = 0x1000
	donePort  = 0x10
)

var errDone = errors.New("the test has no more to do")

// A bench is a system with an operator who types keys, and then interrupts with errDone.
type bench struct {
	*cuter.System
	t       *testing.T
	keys    []sol.Key
	onBusy  func()
	notices []string
	paper   strings.Builder
}

func newBench(t *testing.T) *bench {
	t.Helper()
	b := &bench{t: t}
	b.System = cuter.New(sol.New(operator{b}, &sol.VirtualTime{}))
	b.Printer = &b.paper
	b.Plug(donePort, func(byte) { b.Interrupt(errDone) })
	for i := range b.Decks {
		b.Decks[i].Insert(tapes.NewBlank())
	}
	return b
}

func newROMBench(t *testing.T) *bench {
	t.Helper()
	b := newBench(t)
	b.must(b.PlugROM(originals.Read(t, "solos.bin")))
	b.WarmUp()
	return b
}

// onBoth runs a test on the shim, and on SOLOS itself to show that it asks for the right thing.
func onBoth(t *testing.T, test func(*bench)) {
	t.Helper()
	t.Run("shim", func(t *testing.T) { test(newBench(t)) })
	t.Run("rom", func(t *testing.T) { test(newROMBench(t)) })
}

type operator struct{ *bench }

func (o operator) Notify(message string) { o.notices = append(o.notices, message) }

func (o operator) Attend(need sol.Need) {
	switch {
	case need == sol.Busy && o.onBusy != nil:
		o.onBusy()
	case need == sol.Busy:
	case len(o.keys) == 0:
		o.Interrupt(errDone)
	default:
		o.Keyboard.Press(o.keys[0])
		o.keys = o.keys[1:]
	}
}

func (b *bench) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

// typing queues keys for when the machine waits.
func (b *bench) typing(text string) { b.keys = append(b.keys, []sol.Key(text)...) }

// monitor types at the prompt, and returns when the machine waits for more.
func (b *bench) monitor(text string) {
	b.t.Helper()
	b.typing(text)
	checkErr(b.t, b.Monitor(), errDone)
	b.Resume()
}

// call runs a program that loads the registers and calls a routine. It returns
// the registers that the routine left.
func (b *bench) call(routine uint16, r i8080.Registers) i8080.Registers {
	b.t.Helper()
	program := []byte{
		0x3E, r.A, // MVI A
		0x01, r.C, r.B, // LXI B
		0x11, r.E, r.D, // LXI D
		0x21, r.L, r.H, // LXI H
		0xCD, byte(routine), byte(routine >> 8), // CALL
		0xD3, donePort, // OUT
	}
	b.Memory.Store(programAt, program...)
	if err := b.Exec(programAt); !errors.Is(err, errDone) || b.CPU.PC != programAt+uint16(len(program)) {
		b.t.Fatalf("the call of %04X ended with %v, at this screen:\n%s", routine, err, b.Screen())
	}
	b.Resume()
	return b.CPU.Registers
}

// send calls SOUT with each byte, and returns the registers after the last.
func (b *bench) send(codes string) (last i8080.Registers) {
	b.t.Helper()
	for _, code := range []byte(codes) {
		last = b.call(sout, i8080.Registers{B: code})
	}
	return last
}

// text returns the screen without its last blank rows.
func (b *bench) text() string { return strings.TrimRight(b.Screen().String(), "\n") }

func (b *bench) wantNotice(part string) {
	b.t.Helper()
	if !strings.Contains(strings.Join(b.notices, "\n"), part) {
		b.t.Errorf("the notices %q do not say %q", b.notices, part)
	}
}

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %#v, want %#v", what, got, want)
	}
}

func checkErr(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("the error is %v, want %v", got, want)
	}
}
