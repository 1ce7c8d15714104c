package panel

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"

	"github.com/gdamore/tcell/v2"

	"sol20/internal/picture"
	"sol20/sol"
)

// saveScreen writes the Sol's screen to the current folder, as a picture and as text.
func (p *panel) saveScreen() {
	name := unusedName("sol20-screen", ".png", ".txt")
	image, err := p.photograph()
	if err == nil {
		err = writeNew(name+".png", image)
	}
	if err == nil {
		err = writeNew(name+".txt", []byte(p.seen.Screen.String()))
	}
	if err != nil {
		p.say(fmt.Sprintf("The screen was not saved: %v.", err))
		return
	}
	p.say(fmt.Sprintf("Saved %s.png and %[1]s.txt in %s", name, absolute(".")))
}

// photograph returns the Sol's screen as a PNG, with a margin of one cell.
func (p *panel) photograph() ([]byte, error) {
	style, text := p.phosphor().style(), area{1, 1, sol.Columns, sol.Rows}
	image, err := picture.Draw(sol.Columns+2, sol.Rows+2, func(x, y int) picture.Cell {
		cell := byte(' ')
		if text.contains(x, y) {
			cell = p.seen.Screen[y-text.y][x-text.x]
		}
		return PictureCell(sol.Glyph(cell), style.Reverse(cell&sol.Reverse != 0))
	})
	if err != nil {
		return nil, err
	}
	var encoded bytes.Buffer
	err = png.Encode(&encoded, image)
	return encoded.Bytes(), err
}

// PictureCell returns a character of the terminal as one of a picture.
func PictureCell(r rune, style tcell.Style) picture.Cell {
	ink, paper, attributes := style.Decompose()
	if attributes&tcell.AttrReverse != 0 {
		ink, paper = paper, ink
	}
	return picture.Cell{Rune: r, Ink: rgb(ink), Paper: rgb(paper)}
}

func rgb(c tcell.Color) color.Color {
	r, g, b := c.RGB()
	return color.RGBA{uint8(r), uint8(g), uint8(b), 0xFF}
}
