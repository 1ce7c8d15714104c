package sol

import "strings"

// The size of the screen.
const (
	Rows    = 16
	Columns = 64
)

// Reverse is the bit of a cell that swaps its ink and paper. The cursor is
// nothing but this bit.
const Reverse = 0x80

// A Screen is what the monitor shows, top row first.
type Screen [Rows][Columns]byte

// Screen returns a snapshot of the picture.
func (m *Machine) Screen() Screen {
	var screen Screen
	for row := range screen {
		copy(screen[row][:], m.Memory[CellAddress(int(m.topRow)+row, 0):])
	}
	return screen
}

// SetTopRow sets the scroll register: which row of video memory is shown on top.
func (m *Machine) SetTopRow(row byte) { m.topRow = row % Rows }

// CellAddress returns where a cell lies in video memory. Rows and columns wrap.
func CellAddress(memoryRow, column int) uint16 {
	return uint16(VideoRAM + memoryRow&(Rows-1)*Columns + column&(Columns-1))
}

// String returns the screen as lines of glyphs, without trailing blanks.
func (s Screen) String() string {
	var text strings.Builder
	for _, row := range s {
		var line [Columns]rune
		for column, cell := range row {
			line[column] = Glyph(cell)
		}
		text.WriteString(strings.TrimRight(string(line[:]), " ") + "\n")
	}
	return text.String()
}

// controlGlyphs are the nearest one-column symbols to those that the 6574
// character generator draws for the codes below a blank.
var controlGlyphs = [' ']rune{
	'□', 'Γ', '⊥', '⌟', 'ϟ', '⊠', '✓', '⍾', '↰', '→', '≡', '↓', '↡', '←', '⊗', '⊙',
	'⊟', '◷', '◶', '◵', '◴', '⍻', '⊓', '⊣', '⋈', '†', '⸮', '⊖', '◰', '◱', '◲', '◳',
}

// Glyph returns the one-column character that stands for a cell.
func Glyph(cell byte) rune {
	switch code := cell &^ Reverse; {
	case code < ' ':
		return controlGlyphs[code]
	case code == byte(KeyDelete):
		return '▒'
	default:
		return rune(code)
	}
}
