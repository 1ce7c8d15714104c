package cuter_test

import (
	"strings"
	"testing"
	"time"

	"sol20/cuter"
	"sol20/sol"
)

func (b *bench) wantDisplay(text string, row, column int) {
	b.t.Helper()
	check(b.t, "the screen", b.text(), text)
	gotRow, gotColumn := b.Display.Cursor()
	check(b.t, "the cursor", [2]int{gotRow, gotColumn}, [2]int{row, column})
}

func TestDriver(t *testing.T) {
	fullRow, down15 := strings.Repeat("x", sol.Columns), strings.Repeat("\n", 15)
	for _, c := range []struct {
		name, codes, text string
		row, column       int
	}{
		{"text", "Hi", "Hi", 0, 2},
		{"bit 7 is dropped", "\xC1\x81", "A", 0, 0},
		{"other control codes show", "\x02\x1F", "⊥◳", 0, 2},
		{"null and DEL", "A\x00\x7F", "A", 0, 1},
		{"left", "AB\x01", "AB", 0, 1},
		{"left wraps in the row", "\x01", "", 0, 63},
		{"right", "\x13A", " A", 0, 2},
		{"right wraps in the row", "\x01\x13", "", 0, 0},
		{"up wraps", "\x17", "", 15, 0},
		{"down", "A\x1AB", "A\n B", 1, 2},
		{"down wraps", "A\x17\x1A", "A", 0, 1},
		{"home", "A\nB\x0E", "A\n B", 0, 0},
		{"clear", "A\nB\x0B", "", 0, 0},
		{"line feed scrolls", "A\nB" + down15, " B", 15, 2},
		{"clear after scrolling", down15 + "\n\n\x0BA", "A", 0, 1},
		{"return erases the rest", "ABC\x01\x01\r", "A", 0, 0},
		{"rub out", "AB_", "A", 0, 1},
		{"the margin wraps", fullRow + "y", fullRow + "\ny", 1, 1},
		{"the last cell scrolls", "A\x17\x01\x01Z", down15[1:] + strings.Repeat(" ", 63) + "Z", 15, 0},
		{"escape 1", "\x1B\x01\x05", "", 0, 5},
		{"escape 9", "\x1B\x09\x45", "", 0, 5},
		{"escape 2", "A\x1B\x02\x13", "A", 3, 1},
		{"escapes 5 to 7", "\x1B\x05\r\x1B\x06_\x1B\x07\x7F", "←_▒", 0, 3},
		{"escape 0", "\x1B\x00A", "A", 0, 1},
		{"an unknown escape", "\x1B[HA", "A", 0, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			onBoth(t, func(b *bench) {
				b.send(c.codes)
				b.wantDisplay(c.text, c.row, c.column)
				for row, cells := range b.Screen() {
					for column, cell := range cells {
						check(b.t, "reverse video", cell&sol.Reverse != 0, row == c.row && column == c.column)
					}
				}
			})
		})
	}
}

func TestEscapesThatAnswer(t *testing.T) {
	onBoth(t, func(b *bench) {
		b.send("\x17\n\x1B\x02\x02ABC")
		position, address := b.send("\x1B\x03"), b.send("\x1B\x04")
		check(b.t, "the column and row", position.BC(), 0x0302)
		check(b.t, "the address, one row scrolled", address.BC(), 0xCCC3)
	})
}

func TestSpeed(t *testing.T) {
	onBoth(t, func(b *bench) {
		b.send("\x1B\x08\x40")
		start := b.Now()
		b.send("0123456789")
		check(b.t, "the time of ten characters", b.Now().Sub(start).Round(time.Second/2), 1500*time.Millisecond)
	})
}

func TestDisplayAsOutput(t *testing.T) {
	type display = *cuter.Display
	for _, c := range []struct {
		name        string
		do          func(display)
		text        string
		row, column int
	}{
		{"Print obeys no code", func(d display) { d.Print([]byte("\r_")) }, "one\nt←_\nthree", 1, 3},
		{"NewLine waits", display.NewLine, "one\ntwo\nthree", 1, 1},
		{"NewLine erases nothing", func(d display) { d.NewLine(); d.Print([]byte("T")) }, "one\ntwo\nThree", 2, 1},
		{"MoveTo drops a new line", func(d display) { d.NewLine(); d.MoveTo(16, 65); d.Print([]byte("N")) }, "oNe\ntwo\nthree", 0, 2},
		{"ClearLine", display.ClearLine, "one\nt\nthree", 1, 1},
		{"ClearToEnd", display.ClearToEnd, "one\nt", 1, 1},
		{"Clear", display.Clear, "", 0, 0},
		{"Roll", display.Roll, "two\nthree", 0, 1},
		{"RubOut", display.RubOut, "one\n wo\nthree", 1, 0},
		{"RubOut goes up", func(d display) { d.RubOut(); d.RubOut() }, "one\n wo\nthree", 0, 63},
	} {
		t.Run(c.name, func(t *testing.T) {
			b := newBench(t)
			for _, line := range []string{"one", "two", "three"} {
				b.Display.Print([]byte(line))
				b.Display.NewLine()
			}
			b.Display.MoveTo(1, 1)
			c.do(b.Display)
			b.wantDisplay(c.text, c.row, c.column)
		})
	}
}

func TestToggleCursor(t *testing.T) {
	b := newBench(t)
	for _, want := range []byte{' ' | sol.Reverse, ' '} {
		b.Display.ToggleCursor()
		check(t, "the cell", b.Screen()[0][0], want)
	}
}

func TestPaperDoesNotEndALineTwice(t *testing.T) {
	lines := 0
	paper := cuter.NewPaper(func([]byte) {}, func() { lines++ })
	paper.Print([]byte("?"))
	paper.LineEnded()
	paper.FreshLine()
	check(t, "the number of line ends", lines, 0)
}

func TestPrinterAsOutput(t *testing.T) {
	b := newBench(t)
	b.SetOutputPort(cuter.ParallelPort)
	b.SetNulls(1)
	out := b.Output()
	out.Clear()
	out.Print([]byte("\xC1\x0BB"))
	out.ClearLine()
	out.ClearToEnd()
	out.Roll()
	out.MoveTo(3, 3)
	out.MoveTo(4, 4)
	out.NewLine()
	check(t, "the paper", b.paper.String(), "A B\r\n\x00\r\n\x00")

	b.ResetPorts()
	b.Output().Print([]byte("C"))
	check(t, "the screen", b.text(), "C")
}
