package pilot_test

import (
	"fmt"
	"strconv"
	"strings"
)

func editorTrial(d dice) trial {
	number := 0
	lines := d.some(1, []int{1, 4, 18, 60}[d.IntN(4)], func() string {
		number++
		return d.pick("", "T:cat", "  dog and cat", "␡rev␡", strings.Repeat(" wide", 12)) + d.pick("", fmt.Sprint(number), fmt.Sprint(number))
	})
	t := &typist{dice: d}
	return trial{lines: lines, first: "EDIT<CR>", steps: d.some(5, 40, t.keys), last: "<MODE>SAVE<CR>"}
}

// A typist makes up keys for the editor.
type typist struct {
	dice
	typed bool // since the original last took the screen into its buffer
}

func (d *typist) keys() string {
	switch d.IntN(11) {
	case 0, 1:
		return d.pick("<^Z>", "<^Z>", "<^A>", "<^S>", "<DOWN>", "<LEFT>", "<RIGHT>", "<HOME>", "<^C>", "<^U>"+d.pick("0", "5", "A", "n", "o"))
	case 2, 3, 4:
		return d.settle() + d.pick("<^W>", "<^Z><^Z><^W>", "<UP>", "<^E>", "<^E>", "<^X>", "<^R>")
	case 5, 6, 7, 8:
		d.typed = true
		return d.pick("a", "Z", "<SP>", "#", "xyz", "<REV>", "<^D>", "<ESC>", "<^U>n<^H><^H><^U>3<^T>in<^T>",
			"<CR>", "<CR>", "<LF>", "<DEL>", "<^H>", "<^B>")
	case 9:
		keys := d.settle() + d.pick("", "<^Z>", "<UP>") + "<^P>"
		d.typed = true
		return keys
	default:
		// The original searches from the second row, wherever the cursor is.
		d.typed = false
		return "<HOME><^B>----------" + d.pick("<TAB>", "<^V><MODE>", "<^V>"+strconv.Itoa(d.IntN(10))+"<CR><SNAP><MODE>",
			"<^V>"+d.pick("cat", "dog", "12", "none", "cax<DEL>t", "x<CLEAR>dog")+"<CR><SNAP><^V><MODE>")
	}
}

// settle makes the original store what was typed. Until then it scrolls a line
// too far, and garbles the text if the cursor wraps to the bottom.
func (d *typist) settle() string {
	if !d.typed {
		return ""
	}
	d.typed = false
	return "<^V><MODE>"
}
