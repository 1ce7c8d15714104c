package cuter

import "sol20/sol"

// The display driver's control codes.
const (
	codeNull     = 0x00
	codeLeft     = 0x01
	codeLineFeed = 0x0A
	codeClear    = 0x0B
	codeReturn   = 0x0D
	codeHome     = 0x0E
	codeRight    = 0x13
	codeUp       = 0x17
	codeDown     = 0x1A
	codeEscape   = 0x1B
	codeRubOut   = '_'
	codeDelete   = 0x7F
)

// What may follow codeEscape. The two codes before escapeLiteral mean the same
// as it does, and an unknown one swallows its operand.
const (
	escapeColumn   = 1
	escapeRow      = 2
	escapePosition = 3
	escapeAddress  = 4
	escapeLiteral  = 7
	escapeSpeed    = 8
	escapeTab      = 9
	escapeBegun    = 0xFF // in varEscape: the next code says which
)

// Put is the display driver: it shows a character or obeys a control code, and
// leaves the cursor visible. Two escape codes ask where the cursor is: they
// answer in the 8080's registers B and C.
func (d *Display) Put(code byte) {
	escape := &d.machine.Memory[varEscape]
	if *escape == 0 && code&^sol.Reverse == codeNull {
		return
	}
	d.HideCursor()
	switch *escape {
	case 0:
		d.obey(code &^ sol.Reverse)
	case escapeBegun:
		*escape = d.beginEscape(code)
	default:
		d.finishEscape(*escape, code)
		*escape = 0
	}
	d.showCursor()
}

func (d *Display) showCursor() { *d.cursorCell() |= sol.Reverse }

// HideCursor takes away the cursor that [Display.Put] leaves.
func (d *Display) HideCursor() { *d.cursorCell() &^= sol.Reverse }

func (d *Display) obey(code byte) {
	switch code {
	case codeDelete:
	case codeLeft:
		d.moveBy(0, -1)
	case codeRight:
		d.moveBy(0, 1)
	case codeUp:
		d.moveBy(-1, 0)
	case codeDown:
		d.moveBy(1, 0)
	case codeHome:
		d.MoveTo(0, 0)
	case codeClear:
		d.Clear()
	case codeLineFeed:
		d.lineFeed()
	case codeReturn:
		d.ClearLine()
		row, _ := d.Cursor()
		d.MoveTo(row, 0)
	case codeRubOut:
		d.moveBy(0, -1)
		*d.cursorCell() = ' '
	case codeEscape:
		d.machine.Memory[varEscape] = escapeBegun
	default:
		d.write(code)
	}
}

// beginEscape returns the escape that awaits its operand, or 0.
func (d *Display) beginEscape(code byte) (pending byte) {
	row, column := d.Cursor()
	switch cpu := &d.machine.CPU; code {
	case escapePosition:
		cpu.B, cpu.C = byte(column), byte(row)
	case escapeAddress:
		cpu.SetBC(d.address(row, column))
	default:
		return code
	}
	return 0
}

func (d *Display) finishEscape(escape, operand byte) {
	switch row, column := d.Cursor(); escape {
	case escapeColumn, escapeTab:
		d.MoveTo(row, int(operand))
	case escapeRow:
		d.MoveTo(int(operand), column)
	case escapeSpeed:
		d.SetSpeed(operand)
	case escapeLiteral, escapeLiteral - 1, escapeLiteral - 2:
		d.write(operand)
	}
}
