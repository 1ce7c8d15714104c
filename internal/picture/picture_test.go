package picture_test

import (
	"image/color"
	"testing"

	"sol20/internal/picture"
	"sol20/sol"
)

func TestEveryGlyphButTheBlankLeavesInkInItsOwnCell(t *testing.T) {
	const codes = 128
	paper := color.RGBA{0, 0, 80, 255}
	image, err := picture.Draw(codes, 1, func(column, _ int) picture.Cell {
		return picture.Cell{Rune: sol.Glyph(byte(column)), Ink: color.White, Paper: paper}
	})
	if err != nil {
		t.Fatal(err)
	}
	var inked [codes]bool
	for y := range image.Bounds().Dy() {
		for x := range image.Bounds().Dx() {
			inked[x/picture.CellWidth] = inked[x/picture.CellWidth] || image.At(x, y) != paper
		}
	}
	for code, hasInk := range inked {
		if hasInk == (code == ' ') {
			t.Errorf("code %02X: ink is %v", code, hasInk)
		}
	}
}
