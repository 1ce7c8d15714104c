package syntax

import (
	"strconv"
	"strings"
)

const (
	nameEnds = ` .,!?:;()"'`
	// maxName is far above the manual's ten. It keeps a line of dollar signs
	// from costing the square of its length.
	maxName = 64
)

// Numbers are the numeric variables, A to Z.
type Numbers [26]int16

// At returns the variable of a capital letter.
func (n *Numbers) At(letter byte) *int16 { return &n[letter-'A'] }

// A Variable is a $name or a #letter, in capitals. The zero Variable is none.
type Variable struct {
	Name   string // of a string, without the dollar sign
	Letter byte   // of a number
}

func parseVariable(text string) Variable {
	switch {
	case len(text) < 2:
		return Variable{}
	case text[0] == '#' && isLetter(text[1]):
		return Variable{Letter: upper(text[1])}
	case text[0] == '$':
		name := text[1:min(len(text), 1+maxName)]
		if end := strings.IndexAny(name, nameEnds); end >= 0 {
			name = name[:end]
		}
		return Variable{Name: Normalize(name)}
	default:
		return Variable{}
	}
}

// A Reference is a place in a [Text] that may name a variable.
type Reference struct {
	Variable
	Stem string // the leading letters and digits of Name, tried if Name is unset
	At   int    // the index of the $ or #
}

// A Text is a message with variables in it.
type Text struct {
	Source     string
	References []Reference
}

func parseText(source string) Text {
	text := Text{Source: source}
	for at := range len(source) {
		if v := parseVariable(source[at:]); v != (Variable{}) {
			stem := 0
			for stem < len(v.Name) && (isLetter(v.Name[stem]) || isDigit(v.Name[stem])) {
				stem++
			}
			text.References = append(text.References, Reference{v, v.Name[:stem], at})
		}
	}
	return text
}

// Expand appends the text to out, with values in the place of variables. A
// string that is unset keeps its name.
func (t Text) Expand(out []byte, numbers *Numbers, values map[string]string) []byte {
	done := 0
	for _, ref := range t.References {
		if ref.At < done {
			continue
		}
		out, done = append(out, t.Source[done:ref.At]...), ref.At
		if ref.Letter != 0 {
			out = strconv.AppendInt(out, int64(*numbers.At(ref.Letter)), 10)
			done += len("#A")
			continue
		}
		for _, name := range [...]string{ref.Name, ref.Stem} {
			if value, set := values[name]; set {
				out = append(out, value...)
				done += len("$") + len(name)
				break
			}
		}
	}
	return append(out, t.Source[done:]...)
}
