package sol_test

import (
	"testing"
	"unicode"

	"golang.org/x/text/width"

	"sol20/sol"
)

func TestMemory(t *testing.T) {
	var m sol.Memory
	m.SetWord(0xFFFF, 0x1234)
	check(t, "a word that wraps", m.Word(0xFFFF), 0x1234)
	check(t, "its bytes", string(m.Fetch(0xFFFF, 2)), "\x34\x12")

	m.ROM()[0] = 'R'
	m.Store(sol.ROMStart-1, 'a', 'b')
	m.Store(sol.SystemRAM-1, 'c', 'd')
	check(t, "the ROM's start", string(m.Fetch(sol.ROMStart-1, 2)), "aR")
	check(t, "the ROM's end", string(m.Fetch(sol.SystemRAM-1, 2)), "\x00d")
}

func TestThe8080CannotWriteTheROM(t *testing.T) {
	b := newBench(t, lxiH, 0xFF, 0xC7, inrM, lxiH, 0x00, 0xC8, inrM, hlt)
	checkErr(t, b.Execute(false), nil)
	check(t, "the ROM's last byte and the next", string(b.Memory.Fetch(0xC7FF, 2)), "\x00\x01")
	check(t, "PC", b.CPU.PC, 8)
}

func TestScreenScrolls(t *testing.T) {
	b := newBench(t)
	b.Memory.Store(sol.CellAddress(0, 1), 'A')
	b.Memory.Store(sol.CellAddress(sol.Rows+3, sol.Columns), 'B')
	b.out(scroll, 0xF3)
	screen := b.Screen()
	check(t, "the top row's first cell", screen[0][0], 'B')
	check(t, "the cell that came round", screen[13][1], 'A')
}

func TestScreenAsText(t *testing.T) {
	var screen sol.Screen
	for row := range screen {
		for column := range screen[row] {
			screen[row][column] = ' '
		}
	}
	copy(screen[1][1:], "A\xC2\r")
	check(t, "the text", screen.String(), "\n AB←\n\n\n\n\n\n\n\n\n\n\n\n\n\n\n")
}

func TestGlyphsAreOneColumnWideAndDistinct(t *testing.T) {
	codes := map[rune]byte{}
	for code := range byte(sol.Reverse) {
		glyph := sol.Glyph(code)
		kind := width.LookupRune(glyph).Kind()
		if !unicode.IsPrint(glyph) || unicode.IsMark(glyph) || kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			t.Errorf("%q, for %02X, is not one column wide", glyph, code)
		}
		if other, taken := codes[glyph]; taken {
			t.Errorf("%q stands for both %02X and %02X", glyph, other, code)
		}
		codes[glyph] = code
		check(t, "the glyph in reverse video", sol.Glyph(code|sol.Reverse), glyph)
	}
}

func TestKeyboardHoldsTheLastKey(t *testing.T) {
	var k sol.Keyboard
	k.Press('a')
	k.Press('b')
	for _, want := range []bool{true, false} {
		key, ready := k.Take()
		check(t, "the key", key, 'b')
		check(t, "whether it is ready", ready, want)
	}
}

func TestUpperCaseLock(t *testing.T) {
	k := sol.Keyboard{UpperCase: true}
	for pressed, want := range map[sol.Key]sol.Key{'a': 'A', 'z': 'Z', '`': '`', '{': '{', sol.KeyUp: sol.KeyUp} {
		k.Press(pressed)
		key, _ := k.Peek()
		check(t, "the key", key, want)
	}
}

func TestWaitKey(t *testing.T) {
	b := newBench(t)
	for pressed, want := range map[sol.Key]sol.Key{'a': 'a', sol.Ctrl('@'): sol.KeyMode} {
		b.attend = func(need sol.Need) {
			check(t, "the need", need, sol.Waiting)
			b.Keyboard.Press(pressed)
		}
		key, err := b.WaitKey()
		checkErr(t, err, nil)
		check(t, "the key", key, want)
	}
}

func TestPollTakesOnlyModeSelect(t *testing.T) {
	b := newBench(t)
	b.Keyboard.Press('a')
	checkErr(t, b.Poll(), nil)
	_, ready := b.Keyboard.Peek()
	check(t, "whether the key is still there", ready, true)

	b.Keyboard.Press(sol.KeyMode)
	checkErr(t, b.Poll(), sol.ErrModeSelect)
	checkErr(t, b.Poll(), nil)
}

func TestInterruptStandsUntilResume(t *testing.T) {
	b := newBench(t, hlt)
	b.attend = func(sol.Need) { t.Fatal("an interrupted machine called its operator") }
	b.Interrupt(sol.ErrReset)
	_, err := b.WaitKey()
	for _, err := range []error{err, b.Poll(), b.Sleep(1), b.Execute(false)} {
		checkErr(t, err, sol.ErrReset)
	}
	b.Resume()
	checkErr(t, b.Execute(false), nil)

	b.Interrupt(sol.ErrOff)
	b.Interrupt(sol.ErrReset)
	b.Resume()
	checkErr(t, b.Err(), sol.ErrOff)
}
