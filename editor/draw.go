package editor

import (
	"sol20/sol"
)

func (e *Editor) draw() {
	display := e.system.Display
	for row := range sol.Rows {
		if line := e.top + row; line < len(e.lines) {
			e.drawRow(row, e.lines[line], ' ')
		} else {
			e.drawRow(row, "", '#')
		}
	}
	if e.search.prompting {
		e.drawRow(sol.Rows-2, "", '-')
		e.drawRow(sol.Rows-1, e.search.typed, ' ')
		display.MoveTo(sol.Rows-1, len(e.search.typed))
	} else {
		// A line too long for the screen slides under the cursor.
		hidden := max(e.column-sol.Columns+1, 0)
		e.drawRow(e.line-e.top, e.lines[e.line][hidden:], ' ')
		display.MoveTo(e.line-e.top, e.column-hidden)
	}
	display.ToggleCursor()
}

func (e *Editor) drawRow(row int, text string, fill byte) {
	cells := e.system.Display.Row(row)
	for column := copy(cells[:], text); column < len(cells); column++ {
		cells[column] = fill
	}
}
