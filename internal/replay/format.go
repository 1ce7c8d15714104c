package replay

import (
	"bytes"
	"strings"

	"sol20/sol"
)

// Format returns a screen as replay prints it: each row after a bar, reverse
// video between « and », and a last line with a plus sign.
func Format(screen sol.Screen) string {
	var text strings.Builder
	for _, row := range screen {
		text.WriteByte('|')
		reversed := false
		for _, cell := range bytes.TrimRight(row[:], " ") {
			switch isReversed := cell&sol.Reverse != 0; {
			case isReversed && !reversed:
				text.WriteRune('«')
			case reversed && !isReversed:
				text.WriteRune('»')
			}
			reversed = cell&sol.Reverse != 0
			text.WriteRune(picture(cell &^ sol.Reverse))
		}
		if reversed {
			text.WriteRune('»')
		}
		text.WriteByte('\n')
	}
	return text.String() + "+\n"
}

func picture(code byte) rune {
	switch {
	case code < ' ':
		return '␀' + rune(code)
	case code == byte(sol.KeyDelete):
		return '␡'
	default:
		return rune(code)
	}
}
