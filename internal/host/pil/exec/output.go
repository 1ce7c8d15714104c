package exec

import (
	"fmt"

	"sol20/internal/host/pil/form"
	"sol20/internal/host/pil/mts"
	"sol20/internal/host/pil/parse"
	"sol20/internal/host/pil/store"
	"sol20/internal/host/pil/value"
)

// output is TYPE and WRITE.
func (j *job) output(s *parse.Output) error {
	var w writer
	if err := j.attempt(func() error {
		device, layout, err := j.prepare(s.Transfer)
		switch plain := (plainWriter{device}); {
		case s.Free:
			w = &freeWriter{plainWriter: plain}
		case layout != nil:
			w = &formedWriter{plainWriter: plain, layout: layout}
		default:
			w = plain
		}
		return err
	}); err != nil {
		return err
	}
	j.stumble = w.stumble
	defer func() { j.stumble = nil }()
	if err := j.walk(s.Items, listing{job: j, writer: w}.item); err != nil {
		return err
	}
	return j.attempt(w.flush)
}

// save writes nothing until it has all that it is to write.
func (j *job) save(s *parse.Save) error {
	records := &mts.Records{}
	if err := j.walk(s.Items, listing{j, saveWriter{records}, true}.item); err != nil {
		return err
	}
	return j.attempt(func() error {
		unit, err := j.eval(s.File)
		if err != nil {
			return err
		}
		if unit.Mode() == value.Character {
			return j.system.Save(unit.String(), records)
		}
		device, err := j.device(unit)
		if err != nil {
			return err
		}
		return records.WriteOn(device)
	})
}

// A listing sends the items of a list to a writer.
type listing struct {
	*job
	writer writer
	saving bool
}

// An entry is the action that writes one value or line.
type entry func() error

// item writes an item an entry at a time, so that RESUME repeats none.
func (l listing) item(item parse.Item) error {
	var entries []entry
	if err := l.attempt(func() (err error) {
		if selection, ok := item.(*parse.Selection); ok {
			entries, err = l.selection(selection)
		} else {
			entries, err = l.datum(item.(*parse.Datum))
		}
		return err
	}); err != nil {
		return err
	}
	for _, write := range entries {
		if err := l.attempt(l.poll); err != nil {
			return err
		}
		if err := l.attempt(write); err != nil {
			return err
		}
	}
	return nil
}

func (l listing) datum(d *parse.Datum) ([]entry, error) {
	name := label{text: d.Text}
	switch expr := d.Expr.(type) {
	case *parse.Variable:
		ref, err := l.ref(expr)
		if err == nil && l.store.Mode(ref) == value.Undefined {
			_, err = l.store.Get(ref)
		}
		return l.variables(l.store.Elements(ref)), err
	case *parse.Constant:
		name.isHeading = expr.Value.Mode() == value.Character
	}
	return []entry{func() error {
		v, err := l.eval(d.Expr)
		if err != nil {
			return err
		}
		return l.writer.value(name, v)
	}}, nil
}

func (l listing) variables(refs []store.Ref) []entry {
	return entriesFor(refs, func(ref store.Ref) error {
		v, err := l.store.Get(ref)
		if err != nil {
			return err
		}
		return l.writer.value(label{text: ref.String(), isVariable: true}, v)
	})
}

func (l listing) selection(s *parse.Selection) ([]entry, error) {
	switch s.Noun {
	case parse.Values:
		return l.variables(l.store.Values()), nil
	case parse.Stuff:
		return l.everything()
	case parse.Assignments:
		numbers, err := l.numbers(s)
		return entriesFor(numbers, l.assignment), err
	case parse.Forms:
		numbers, err := l.numbers(s)
		return entriesFor(numbers, func(n int) error { return l.form(n, l.saving || s.Number == nil) }), err
	default:
		span, _, err := l.definedSpan(s)
		if err != nil {
			return nil, err
		}
		return entriesFor(l.store.Steps(span), func(step *parse.Step) error {
			return l.writer.line("", step.Number.String()+" "+step.Text)
		}), nil
	}
}

func (l listing) everything() (all []entry, _ error) {
	nouns := []parse.Noun{parse.Parts, parse.Forms, parse.Values}
	if !l.saving {
		nouns = append(nouns, parse.Assignments)
	}
	for _, noun := range nouns {
		entries, err := l.selection(&parse.Selection{Noun: noun})
		if err != nil {
			return nil, err
		}
		all = append(all, entries...)
	}
	return all, nil
}

func (l listing) assignment(n int) error {
	_, name, err := l.system.Assigned(n)
	if err != nil {
		return err
	}
	return l.writer.line("", fmt.Sprintf(`%d = "%s"`, n, name))
}

// form writes a form as it is entered, or else as a heading.
func (l listing) form(n int, asEntered bool) error {
	definition, err := l.store.Form(n)
	if err != nil {
		return err
	}
	if !asEntered {
		return l.writer.line(form.SplitControl(definition))
	}
	if err := l.writer.line("", fmt.Sprintf("FORM %d.", n)); err != nil {
		return err
	}
	return l.writer.line("", definition)
}

func entriesFor[T any](things []T, write func(T) error) []entry {
	entries := make([]entry, len(things))
	for i, thing := range things {
		entries[i] = func() error { return write(thing) }
	}
	return entries
}
