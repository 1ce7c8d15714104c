package picture

import (
	"image"
	"image/draw"
	"strings"

	"sol20/sol"
)

// Outlines that many symbols share.
const (
	box  = "00 60 68 08 00,"
	ring = "20 40 62 66 48 28 06 02 20,"
)

// symbols draws the Sol's codes below a blank, which few typefaces have. Each is
// some strokes, parted by commas, through points on a grid 7 wide and 9 high.
var symbols = [' ']string{
	box, "60 00 08", "30 38,08 68", "60 68 08",
	"10 54 14 58", box + "00 68,60 08", "04 07 61", "05 02 20 40 62 65 05,25 28 08,45 48 68",
	"20 02 24,02 42 64 68", "04 64,31 64 37", "00 60,04 64,08 68", "30 38,05 38 65",
	"30 38,12 34 52,16 38 56", "04 64,31 04 37", ring + "11 57,51 17", ring + "34 34",
	box + "04 64", ring + "30 34 64", ring + "38 34 64", ring + "38 34 04",
	ring + "30 34 04", "04 07 61,21 65", "08 18 10 50 58 68", "04 64,60 68",
	"00 60 08 68 00", "30 38,23 43 44 24", "51 40 10 01 03 35 36,38 38", ring + "04 64",
	box + "30 34 04", box + "38 34 04", box + "38 34 64", box + "30 34 64",
}

// The grid's place in a cell, and the width of a stroke, in pixels.
const (
	gridWidth, gridHeight = CellWidth - 3, 14
	gridTop               = baseline - gridHeight - 1
	penSize               = 2
)

// drawSymbol draws r if it is one of the symbols, and reports whether it was.
func drawSymbol(cell *image.RGBA, r rune, ink image.Image) bool {
	for code, symbol := range symbols {
		if sol.Glyph(byte(code)) != r {
			continue
		}
		for stroke := range strings.SplitSeq(symbol, ",") {
			points := strings.Fields(stroke)
			for i := 1; i < len(points); i++ {
				drawLine(cell, pixelOf(points[i-1]), pixelOf(points[i]), ink)
			}
		}
		return true
	}
	return false
}

func pixelOf(point string) image.Point {
	return image.Pt(int(point[0]-'0')*gridWidth/6, gridTop+int(point[1]-'0')*gridHeight/8)
}

func drawLine(cell *image.RGBA, from, to image.Point, ink image.Image) {
	for step := range gridHeight + 1 {
		at := cell.Rect.Min.Add(from).Add(to.Sub(from).Mul(step).Div(gridHeight))
		draw.Draw(cell, image.Rectangle{at, at.Add(image.Pt(penSize, penSize))}, ink, image.Point{}, draw.Src)
	}
}
