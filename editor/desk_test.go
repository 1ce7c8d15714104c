package editor_test

import (
	"bytes"
	"errors"
	"testing"

	"sol20/cuter"
	"sol20/editor"
	"sol20/sol"
)

// A desk is an editor's buffer and operator.
type desk struct {
	*editor.Editor
	system  *cuter.System
	text    []byte
	limit   int
	notices []string
	script  []action
}

// An action is done when the editor waits for a key.
type action func(*desk)

func newDesk(text string) *desk {
	d := &desk{text: []byte(text), limit: 1 << 16}
	d.system = cuter.New(sol.New(d, &sol.VirtualTime{}))
	d.Editor = editor.New(d.system, d)
	return d
}

func (d *desk) Text() []byte { return bytes.Clone(d.text) }

func (d *desk) SetText(text []byte) error {
	if len(text) > d.limit {
		return errors.New("full")
	}
	d.text = bytes.Clone(text)
	return nil
}

func (d *desk) Notify(message string) { d.notices = append(d.notices, message) }

var errScriptEnded = errors.New("the script has ended")

func (d *desk) Attend(sol.Need) {
	if len(d.script) == 0 {
		d.system.Interrupt(errScriptEnded)
		return
	}
	next := d.script[0]
	d.script = d.script[1:]
	next(d)
}

// edit opens the editor, again if need be, until the script is done.
func (d *desk) edit(script ...[]action) {
	for _, actions := range script {
		d.script = append(d.script, actions...)
	}
	d.system.Resume()
	for ended := false; !ended; {
		ended = d.Edit(0) != nil
	}
}

func press(keys ...sol.Key) (actions []action) {
	for _, key := range keys {
		actions = append(actions, func(d *desk) { d.system.Keyboard.Press(key) })
	}
	return actions
}

func paste(text string) []action { return []action{func(d *desk) { d.Paste(text) }} }

func (d *desk) expect(t *testing.T, text string, line, column int) {
	t.Helper()
	if status := d.Status(); string(d.text) != text || status.Line != line || status.Column != column {
		t.Errorf("%q with the cursor at %d:%d, want %q at %d:%d", d.text, status.Line, status.Column, text, line, column)
	}
}
