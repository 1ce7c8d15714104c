package panel

import (
	"strings"

	"github.com/gdamore/tcell/v2"
	"github.com/rivo/tview"
	"github.com/rivo/uniseg"
)

// An area is a rectangle of the terminal.
type area struct {
	x, y, width, height int
}

func areaOf(p tview.Primitive) area {
	x, y, width, height := p.GetRect()
	return area{x, y, width, height}
}

// grow returns a with more on every side.
func (a area) grow(columns, rows int) area {
	return area{a.x - columns, a.y - rows, a.width + 2*columns, a.height + 2*rows}
}

// clip returns the part of a that lies within bounds.
func (a area) clip(bounds area) area {
	x, y := max(a.x, bounds.x), max(a.y, bounds.y)
	right, bottom := min(a.x+a.width, bounds.x+bounds.width), min(a.y+a.height, bounds.y+bounds.height)
	return area{x, y, max(right-x, 0), max(bottom-y, 0)}
}

// centered returns an area in the middle of a, no larger than a.
func (a area) centered(width, height int) area {
	width, height = min(width, a.width), min(height, a.height)
	return area{a.x + (a.width-width)/2, a.y + (a.height-height)/2, width, height}
}

// row returns the strip of a's width at a row of the terminal.
func (a area) row(y int) area { return area{a.x, y, a.width, 1} }

func (a area) contains(x, y int) bool { return area{x, y, 1, 1}.clip(a) == area{x, y, 1, 1} }

func (a area) fill(screen tcell.Screen, style tcell.Style) {
	for y := range a.height {
		for x := range a.width {
			screen.Put(a.x+x, a.y+y, " ", style)
		}
	}
}

func (a area) frame(screen tcell.Screen, style tcell.Style) {
	inside := strings.Repeat("─", max(a.width-2, 0))
	a.row(a.y).print(screen, "┌"+inside+"┐", style)
	for y := a.y + 1; y < a.y+a.height-1; y++ {
		screen.Put(a.x, y, "│", style)
		screen.Put(a.x+a.width-1, y, "│", style)
	}
	a.row(a.y+a.height-1).print(screen, "└"+inside+"┘", style)
}

// print writes as much of text as fits on a's first row, and returns what is
// left of the row.
func (a area) print(screen tcell.Screen, text string, style tcell.Style) area {
	for text != "" && a.width > 0 {
		var width int
		text, width = screen.Put(a.x, a.y, text, style)
		if width == 0 {
			break
		}
		a.x, a.width = a.x+width, a.width-width
	}
	return a
}

// printRight is like print, against the right edge.
func (a area) printRight(screen tcell.Screen, text string, style tcell.Style) {
	if spare := a.width - uniseg.StringWidth(text); spare > 0 {
		a.x, a.width = a.x+spare, a.width-spare
	}
	a.print(screen, text, style)
}

// wrap breaks plain text into lines of at most width columns.
func wrap(text string, width int) []string {
	lines := tview.WordWrap(tview.Escape(text), width)
	for i, line := range lines {
		lines[i] = tview.Unescape(line)
	}
	return lines
}
