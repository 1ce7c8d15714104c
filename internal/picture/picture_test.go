package picture_test

import (
	"image/color"
	"testing"

	"sol20/internal/picture"
	"sol20/sol"
)

func TestEveryGlyphLooksDifferent(t *testing.T) {
	const codes = 128
	paper := color.RGBA{0, 0, 80, 255}
	image, err := picture.Draw(codes, 1, func(column, _ int) picture.Cell {
		return picture.Cell{Rune: sol.Glyph(byte(column)), Ink: color.White, Paper: paper}
	})
	if err != nil {
		t.Fatal(err)
	}
	seen := map[[picture.CellHeight][picture.CellWidth]bool]int{}
	for code := range codes {
		var inked [picture.CellHeight][picture.CellWidth]bool
		for y := range inked {
			for x := range inked[y] {
				inked[y][x] = image.At(code*picture.CellWidth+x, y) != paper
			}
		}
		if twin, found := seen[inked]; found {
			t.Errorf("codes %02X and %02X look the same", twin, code)
		}
		seen[inked] = code
	}
}
