package exec

import (
	"errors"
	"strings"

	"sol20/internal/host"
	"sol20/internal/host/pil/mts"
	"sol20/internal/host/pil/value"
)

// A label is how a value was asked for.
type label struct {
	text       string
	isVariable bool
	isHeading  bool // a lone string constant
}

// A writer lays out the items of an output list.
type writer interface {
	value(name label, v value.Value) error
	// line writes a step, form or assignment on a line of its own.
	line(control, text string) error
	// flush ends the last line.
	flush() error
	// stumble shows what there is of a line when the statement halts. The cause
	// is about to be reported, so a failure to write is not.
	stumble(cause error)
}

// plainWriter gives each value a line, with its label.
type plainWriter struct{ device mts.Device }

func (w plainWriter) value(name label, v value.Value) error { return w.line("", name.with(v)) }
func (w plainWriter) line(control, text string) error       { return w.device.WriteRecord(control, text) }
func (plainWriter) flush() error                            { return nil }
func (plainWriter) stumble(error)                           {}

func (l label) with(v value.Value) string {
	if l.isHeading {
		return v.String()
	}
	return l.text + " = " + v.Literal()
}

// saveWriter makes lines that LOAD can obey.
type saveWriter struct{ records *mts.Records }

func (w saveWriter) value(name label, v value.Value) error {
	switch {
	case name.isHeading:
		return w.line("", name.with(v))
	case name.isVariable:
		return w.line("", "SET "+name.with(v))
	default:
		return w.line("", "* "+name.with(v))
	}
}

func (w saveWriter) line(control, text string) error {
	if strings.HasSuffix(text, "-") {
		text += " " // or it would seem to be continued
	}
	return w.records.Append(control + text)
}

func (saveWriter) flush() error  { return nil }
func (saveWriter) stumble(error) {}

// freeWriter fills lines with constants.
type freeWriter struct {
	plainWriter
	pending string
}

func (w *freeWriter) value(_ label, v value.Value) error {
	item := " " + v.Literal()
	if len(w.pending+","+item+",") > w.device.Width() {
		if err := w.end(","); err != nil {
			return err
		}
	}
	if w.pending != "" {
		w.pending += ","
	}
	w.pending += item
	return nil
}

func (w *freeWriter) line(control, text string) error {
	if err := w.end(","); err != nil {
		return err
	}
	return w.plainWriter.line(control, text)
}

func (w *freeWriter) flush() error  { return w.end("") }
func (w *freeWriter) stumble(error) { _ = w.end(",") }

func (w *freeWriter) end(mark string) error {
	if w.pending == "" {
		return nil
	}
	err := w.device.WriteRecord("", w.pending+mark)
	if err == nil {
		w.pending = ""
	}
	return err
}

// formedWriter fills the fields of a form.
type formedWriter struct {
	plainWriter
	*layout
	control, pending string
	started          bool // whether there is a line pending, if only an empty one
}

func (w *formedWriter) value(_ label, v value.Value) error {
	if err := w.settle(); err != nil {
		return err
	}
	field := w.form.Fields[w.next]
	text, err := field.Format(v)
	if err != nil {
		return err
	}
	line := w.upToField() + text + field.After
	if w.atLastField() {
		if err := w.device.WriteRecord(w.form.Control, line); err != nil {
			return err
		}
	}
	w.control, w.pending, w.started = w.form.Control, line, !w.atLastField()
	w.advance()
	return nil
}

// upToField returns the line as far as the next value. What was written before a
// halt is left blank.
func (w *formedWriter) upToField() string {
	field := w.form.Fields[w.next]
	if w.started {
		return w.pending + field.Before
	}
	return strings.Repeat(" ", field.Column-len(field.Before)) + field.Before
}

func (w *formedWriter) line(control, text string) error {
	if err := w.flush(); err != nil {
		return err
	}
	w.next = 0
	return w.plainWriter.line(control, text)
}

func (w *formedWriter) flush() error {
	if !w.started {
		return nil
	}
	err := w.device.WriteRecord(w.control, w.pending)
	w.started = err != nil
	return err
}

func (w *formedWriter) stumble(cause error) {
	if errors.Is(cause, host.ErrBreak) || w.settle() != nil {
		_ = w.flush()
	} else if w.device.WriteRecord(w.form.Control, w.upToField()+stars(w.form.Fields[w.next].Width)) == nil {
		w.started = false
	}
	w.form = nil
}

func stars(n int) string { return strings.Repeat("*", n) }
