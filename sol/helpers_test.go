package sol_test

import (
	"errors"
	"testing"
	"time"

	"sol20/sol"
)

// A bench is a machine on a virtual clock, and its operator.
type bench struct {
	*sol.Machine
	t       *testing.T
	attend  func(sol.Need)
	notices []string
}

type operator struct{ *bench }

func (o operator) Attend(need sol.Need)  { o.attend(need) }
func (o operator) Notify(message string) { o.notices = append(o.notices, message) }

// newBench returns a machine with a program at 0, which is switched off if it waits.
func newBench(t *testing.T, program ...byte) *bench {
	t.Helper()
	b := &bench{t: t}
	b.Machine = sol.New(operator{b}, &sol.VirtualTime{})
	b.attend = func(need sol.Need) {
		if need != sol.Busy {
			b.Interrupt(sol.ErrOff)
		}
	}
	b.Memory.Store(0, program...)
	return b
}

// elapsed returns the time since the machine was made.
func (b *bench) elapsed() time.Duration { return b.Now().Sub(new(sol.VirtualTime).Now()) }

func (b *bench) in(port byte) byte    { return b.CPU.Ports.In(port) }
func (b *bench) out(port, value byte) { b.CPU.Ports.Out(port, value) }

func check[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func checkErr(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("the error is %v, want %v", got, want)
	}
}

// The ports.
const (
	serialStatus = 0xF8
	serial       = 0xF9
	status       = 0xFA
	tape         = 0xFB
	keyboard     = 0xFC
	parallel     = 0xFD
	scroll       = 0xFE
	switches     = 0xFF
)

// Enough of the 8080's instructions to write the tests' programs.
const (
	nop  = 0x00
	dcrB = 0x05
	inxD = 0x13
	lxiH = 0x21
	inrM = 0x34
	inrA = 0x3C
	hlt  = 0x76
	jnz  = 0xC2
	jmp  = 0xC3
	in   = 0xDB
	ani  = 0xE6
)

// waitForKey returns a program that runs body between looks at the keyboard,
// and halts with the key in A.
func waitForKey(body ...byte) []byte {
	return append(body, in, status, ani, 1, jnz, 0, 0, in, keyboard, hlt)
}
