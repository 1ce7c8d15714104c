// Package form lays values out in lines and finds them there again.
//
// [Parse] turns a form definition into fields, for formed I/O. [NextItem] reads
// a line in free form.
package form

import (
	"regexp"
	"strings"

	"sol20/internal/host/pil/value"
)

const (
	// minScientific is the width of such as -1E+00.
	minScientific = 6
	// exponentMarks after a standard field let it fall back on an exponent.
	exponentMarks = "!!!!"
)

const (
	errNoFields value.Error = "NO FIELDS IN FORM"
	errNarrow   value.Error = "FIELD TOO NARROW FOR SCIENTIFIC NOTATION"
)

// A Form is the layout of a line.
type Form struct {
	Control string // the carriage control character, if there is one
	Fields  []Field
}

// A Field is the place of one value.
type Field struct {
	Before, After string // the text that belongs to the field
	Column        int    // of the value, from 0, not counting the carriage control
	Width         int

	notation    notation
	hasPoint    bool
	decimals    int
	hasExponent bool // if need be
	hasDollar   bool
	shrinks     bool // to fit its value
}

type notation uint8

const (
	standard notation = iota
	scientific
	alphanumeric
)

// element matches the next piece of a definition. Periods are taken as a run, so
// an ellipsis beside a field is never its decimal point.
var element = regexp.MustCompile(`^(?s:%?#+|(?:%|\$\$)?_+|\.+|\|\||\\\\|.)`)

// SplitControl separates a definition's carriage control character, if it has
// one, from the rest.
func SplitControl(definition string) (control, rest string) {
	if definition != "" && strings.ContainsAny(definition[:1], " 0-1+") {
		return definition[:1], definition[1:]
	}
	return "", definition
}

// Parse finds the fields of a form definition. There is at least one.
func Parse(definition string) (*Form, error) {
	control, rest := SplitControl(definition)
	form := &Form{Control: control}
	text, column, isOpen := "", 0, false // isOpen: the last field has had no stop code
	for rest != "" {
		piece := element.FindString(rest)
		field, isField := fieldAt(rest, piece)
		switch {
		case isField && field.hasExponent && field.Width < minScientific:
			return nil, errNarrow
		case isField:
			piece = rest[:field.Width]
			field.Before, field.Column = text, column+len(text)
			form.Fields = append(form.Fields, field)
			text, column, isOpen = "", field.Column+field.Width, true
		case piece == "||", piece == `\\`:
			text += piece[1:]
		case piece != "|" && piece != `\`:
			text += piece
		case isOpen:
			form.Fields[len(form.Fields)-1].After = text
			text, column, isOpen = "", column+len(text), false
		}
		rest = rest[len(piece):]
	}
	if form.Fields == nil {
		return nil, errNoFields
	}
	return form, nil
}

// fieldAt returns the field, if any, that text starts with. Its first piece is given.
func fieldAt(text, piece string) (field Field, ok bool) {
	field = Field{Width: len(piece), shrinks: piece[0] == '%', hasDollar: piece[0] == '$'}
	switch last := piece[len(piece)-1]; {
	case last == '#':
		field.notation = alphanumeric
		return field, true
	case last == '.' && len(piece) >= minScientific:
		field.notation = scientific
		return field, true
	case strings.HasPrefix(text, "._"):
		field.Width = 0
	case last != '_':
		return field, false
	}
	if run(text[field.Width:], ".") == 1 {
		field.hasPoint, field.decimals = true, run(text[field.Width+1:], "_")
		field.Width += 1 + field.decimals
	}
	if run(text[field.Width:], "!") == len(exponentMarks) {
		field.hasExponent = true
		field.Width += len(exponentMarks)
	}
	return field, true
}

// run counts the marks at the start of text.
func run(text, mark string) int { return len(text) - len(strings.TrimLeft(text, mark)) }
