// Package picture draws a grid of characters as an image.
package picture

import (
	"image"
	"image/color"
	"image/draw"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// The size of a cell in pixels, and of the type that fills it.
const (
	CellWidth  = 12
	CellHeight = 23
	typeSize   = 20
	baseline   = 19
)

// A Cell is one character, in its colours.
type Cell struct {
	Rune       rune
	Ink, Paper color.Color
}

// Draw returns an image of the cells that at gives.
func Draw(columns, rows int, at func(column, row int) Cell) (image.Image, error) {
	typeface, err := opentype.Parse(gomono.TTF)
	if err != nil {
		return nil, err
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: typeSize, DPI: 72})
	if err != nil {
		return nil, err
	}
	canvas := image.NewRGBA(image.Rect(0, 0, columns*CellWidth, rows*CellHeight))
	for row := range rows {
		for column := range columns {
			cell, corner := at(column, row), image.Pt(column*CellWidth, row*CellHeight)
			area := canvas.SubImage(image.Rectangle{corner, corner.Add(image.Pt(CellWidth, CellHeight))}).(*image.RGBA)
			draw.Draw(area, area.Rect, image.NewUniform(cell.Paper), image.Point{}, draw.Src)
			if ink := image.NewUniform(cell.Ink); !drawSymbol(area, cell.Rune, ink) {
				pen := font.Drawer{Dst: area, Src: ink, Face: face, Dot: fixed.P(corner.X, corner.Y+baseline)}
				pen.DrawString(string(cell.Rune))
			}
		}
	}
	return canvas, nil
}
