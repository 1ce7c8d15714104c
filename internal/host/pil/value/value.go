// Package value holds PIL's data: seven-digit numbers, strings and Booleans.
//
// Make a [Value] with [Number], [String] or [Bool], and combine two with
// [Operator.Apply].
package value

import (
	"cmp"
	"fmt"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// MaxLength is the length of the longest string.
const MaxLength = 255

// An Error is a complaint in PIL's words, as it follows "Eh?".
type Error string

func (e Error) Error() string { return string(e) }

// Errorf formats an [Error].
func Errorf(format string, args ...any) error { return Error(fmt.Sprintf(format, args...)) }

const (
	errNotNumber  Error = "A NUMBER IS NEEDED"
	errNotBoolean Error = "A BOOLEAN VALUE IS NEEDED"
	errNotString  Error = "A STRING IS NEEDED"
	errMixedModes Error = "MIXED MODES"
	errTooLong    Error = "STRING LONGER THAN 255 CHARACTERS"
)

// A Mode is a kind of variable, numbered as THE MODE OF reports it.
type Mode uint8

// A [Value] has one of the first three modes.
const (
	Numeric Mode = iota + 1
	Boolean
	Character
	Array
	Undefined
)

// A Value is a number, a Boolean or a string.
type Value struct {
	mode   Mode
	number float64 // 1 or 0 for a Boolean
	text   string
}

// Bool returns The True or The False.
func Bool(truth bool) Value {
	if truth {
		return Value{mode: Boolean, number: 1}
	}
	return Value{mode: Boolean}
}

// String returns a string, if it is short enough.
func String(text string) (Value, error) {
	if len(text) > MaxLength {
		return Value{}, errTooLong
	}
	return Value{mode: Character, text: text}, nil
}

// Mode returns v's mode.
func (v Value) Mode() Mode { return v.mode }

// Float returns the number that v must be.
func (v Value) Float() (float64, error) {
	if v.mode != Numeric {
		return 0, errNotNumber
	}
	return v.number, nil
}

// Int returns the integer part of v, which must lie from low to high. The error
// calls it what.
func (v Value) Int(what string, low, high int) (int, error) {
	x, err := v.Float()
	if err == nil && (x <= float64(low-1) || x >= float64(high+1)) {
		return 0, Errorf("%s MUST BE FROM %d TO %d", what, low, high)
	}
	return int(x), err
}

// Truth returns the Boolean that v must be.
func (v Value) Truth() (bool, error) {
	if v.mode != Boolean {
		return false, errNotBoolean
	}
	return v.number != 0, nil
}

// Text returns the string that v must be.
func (v Value) Text() (string, error) {
	if v.mode != Character {
		return "", errNotString
	}
	return v.text, nil
}

// String returns v as TYPE shows it, with no quotes around a string.
func (v Value) String() string {
	switch {
	case v.mode == Numeric:
		return formatNumber(v.number)
	case v.mode == Character:
		return v.text
	case v.number != 0:
		return "The True"
	default:
		return "The False"
	}
}

// Literal returns v as a constant that PIL can read back.
func (v Value) Literal() string {
	if v.mode == Character {
		return `"` + strings.ReplaceAll(v.text, `"`, `""`) + `"`
	}
	return v.String()
}

// Compare orders two values of the same mode.
func Compare(a, b Value) (int, error) {
	switch {
	case a.mode != b.mode:
		return 0, errMixedModes
	case a.mode == Character:
		return Collate(a.text, b.text), nil
	default:
		return cmp.Compare(a.number, b.number), nil
	}
}

// Collate orders strings as EBCDIC does, the shorter padded with blanks.
func Collate(a, b string) int {
	for i := range max(len(a), len(b)) {
		if order := cmp.Compare(ebcdic(a, i), ebcdic(b, i)); order != 0 {
			return order
		}
	}
	return 0
}

func ebcdic(s string, i int) byte {
	c := ' '
	if i < len(s) {
		c = rune(s[i])
	}
	// This code page has all of Latin-1, with ^ where the not sign was.
	code, _ := charmap.CodePage1047.EncodeRune(c)
	return code
}
