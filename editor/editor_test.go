package editor_test

import (
	"strings"
	"testing"

	"sol20/editor"
	"sol20/sol"
)

func TestKeys(t *testing.T) {
	const text = "abc\rdef\rghi\r"
	type keys = []sol.Key
	for name, c := range map[string]struct {
		keys         keys // pressed on the e
		text         string
		line, column int
	}{
		"ctrl-W":    {keys{sol.Ctrl('W')}, text, 1, 2},
		"ctrl-Z":    {keys{sol.Ctrl('Z')}, text, 3, 2},
		"ctrl-A":    {keys{sol.Ctrl('A')}, text, 2, 1},
		"ctrl-S":    {keys{sol.Ctrl('S')}, text, 2, 3},
		"up":        {keys{sol.KeyUp, sol.KeyUp}, text, 3, 2},
		"left":      {keys{sol.KeyLeft, sol.KeyLeft}, text, 2, 64},
		"home":      {keys{sol.KeyHome}, text, 1, 1},
		"end":       {keys{editor.KeyEnd}, text, 2, 4},
		"ctrl-U":    {keys{sol.Ctrl('U'), '['}, text, 2, 44},
		"ctrl-V":    {keys{sol.Ctrl('V'), 'h', sol.KeyReturn}, text, 3, 1},
		"overtype":  {keys{'x'}, "abc\rdxf\rghi\r", 2, 3},
		"ctrl-T":    {keys{sol.Ctrl('T'), 'x'}, "abc\rdxef\rghi\r", 2, 3},
		"ctrl-H":    {keys{sol.Ctrl('H')}, "abc\rdf\rghi\r", 2, 2},
		"delete":    {keys{sol.KeyDelete}, "abc\r ef\rghi\r", 2, 1},
		"ctrl-B":    {keys{sol.Ctrl('B')}, "abc\r\rdef\rghi\r", 2, 1},
		"ctrl-P":    {keys{sol.Ctrl('P')}, "abc\rghi\r", 2, 2},
		"return":    {keys{sol.KeyReturn}, "abc\rdef\r\rghi\r", 3, 1},
		"line feed": {keys{sol.KeyLineFeed}, "abc\rd\rghi\r", 3, 1},
		"ctrl-DEL":  {keys{sol.KeyReverse}, "abc\rd\x7ff\rghi\r", 2, 3},
		"ctrl-G":    {keys{sol.Ctrl('G')}, "abc\rd\af\rghi\r", 2, 3},
		"undo":      {keys{'x', 'y', sol.KeyHome, editor.KeyUndo}, text, 2, 2},
		"redo":      {keys{'x', 'y', editor.KeyUndo, editor.KeyRedo}, "abc\rdxy\rghi\r", 2, 4},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(text)
			d.edit(press(sol.KeyDown, sol.KeyRight), press(c.keys...))
			d.expect(t, c.text, c.line, c.column)
		})
	}
}

func TestPaste(t *testing.T) {
	long := strings.Repeat("wide ", 30) + "\r"
	for name, c := range map[string]struct {
		at           sol.Key // the column, for ctrl-U
		pasted, text string
		line, column int
	}{
		"nothing":       {'0', "", "abc \r", 1, 1},
		"within a line": {'1', "xy", "axybc \r", 1, 4},
		"lines":         {'1', "x\r\ry", "ax\r\rybc \r", 3, 2},
		"past the end":  {'6', "x", "abc   x\r", 1, 8},
		"a new line":    {'6', "\rx", "abc \rx\r", 2, 2},
		"long lines":    {'0', strings.Repeat(long, 40), strings.Repeat(long, 40) + "abc \r", 41, 1},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk("abc \r")
			d.edit(press(sol.Ctrl('U'), c.at), paste(c.pasted))
			d.expect(t, c.text, c.line, c.column)
			if screen := d.system.Screen().String(); !strings.Contains(screen, "bc") {
				t.Errorf("the cursor's surroundings are not on the screen:\n%s", screen)
			}
			d.edit(press(editor.KeyUndo))
			d.expect(t, "abc \r", 1, int(c.at-'0')+1)
		})
	}
}

func TestPasteAtTheSearchPrompt(t *testing.T) {
	d := newDesk("one\rtwo\r")
	d.edit(press(sol.Ctrl('V')), paste("tw\rignored"), press(sol.KeyReturn))
	d.expect(t, "one\rtwo\r", 2, 1)
	if !d.Status().Found {
		t.Error("the status does not say that the text was found")
	}
}

func TestNoRoomChangesNothing(t *testing.T) {
	for name, actions := range map[string][]action{
		"paste":  paste("x"),
		"insert": press(sol.Ctrl('T'), 'x'),
		"return": press(sol.KeyReturn),
		"ctrl-B": press(sol.Ctrl('B')),
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk("abc\r")
			d.limit = len(d.text)
			d.edit(actions)
			d.expect(t, "abc\r", 1, 1)
			if len(d.notices) != 1 || d.notices[0] != "No room: full." {
				t.Errorf("notices: %q", d.notices)
			}
		})
	}
}

func TestUndoEndsAtAnotherText(t *testing.T) {
	d := newDesk("abc\r")
	d.edit(press('x'))
	d.text = []byte("loaded\r")
	d.edit(press(editor.KeyUndo))
	d.expect(t, "loaded\r", 1, 1)
}

func TestLongLineIsNeverCut(t *testing.T) {
	long := strings.Repeat("0123456789", 20)
	d := newDesk(long + "\r")
	d.edit(press('a', sol.Ctrl('H'), sol.Ctrl('T'), 'b', editor.KeyEnd, 'z'))
	d.expect(t, "ab"+long[2:]+"z\r", 1, 202)
	if screen := d.system.Screen().String(); !strings.HasPrefix(screen, long[138:]+"z\n") {
		t.Errorf("the end of the line is not shown:\n%s", screen)
	}
}
