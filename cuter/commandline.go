package cuter

import (
	"strconv"
	"strings"

	"sol20/sol"
	"sol20/tapes"
)

// maxGap is how many blanks may stand before a word. The ? for a missing word
// goes that far out.
const maxGap = 10

// A syntaxError is shown by a question mark in the offending cell.
type syntaxError struct {
	cell *byte
}

func (*syntaxError) Error() string { return "mistake in a SOLOS command" }

// A commandLine scans a row of the screen.
type commandLine struct {
	cells *[sol.Columns]byte
	at    int
}

func (l *commandLine) peek() byte {
	if l.at >= len(l.cells) {
		return ' '
	}
	return l.cells[l.at] &^ sol.Reverse
}

func (l *commandLine) mistake() *syntaxError {
	return &syntaxError{&l.cells[min(l.at, len(l.cells)-1)]}
}

// more skips blanks and reports whether a word follows.
func (l *commandLine) more() bool {
	for range maxGap {
		if l.peek() != ' ' {
			return true
		}
		l.at++
	}
	return false
}

// accept skips c if it is next.
func (l *commandLine) accept(c byte) bool {
	if l.peek() != c {
		return false
	}
	l.at++
	return true
}

// until returns the characters up to a blank or one of ends.
func (l *commandLine) until(ends string) string {
	var word []byte
	for ; l.peek() != ' ' && strings.IndexByte(ends, l.peek()) < 0; l.at++ {
		word = append(word, l.peek())
	}
	return string(word)
}

// A keyword is the two characters that count in a command's name.
type keyword struct {
	text    string
	unknown *syntaxError // for a caller that does not know it
}

func (l *commandLine) keyword() (keyword, error) {
	if !l.more() {
		return keyword{}, l.mistake()
	}
	unknown := l.mistake()
	word := l.until("=")
	if l.accept('=') {
		word += "="
	}
	return keyword{strings.ToUpper(word + " ")[:2], unknown}, nil
}

// number reads hexadecimal digits, of which the last four count.
func (l *commandLine) number() (uint16, error) {
	if !l.more() {
		return 0, l.mistake()
	}
	return l.digits()
}

func (l *commandLine) numberOr(absent uint16) (uint16, error) {
	if !l.more() {
		return absent, nil
	}
	return l.digits()
}

func (l *commandLine) digits() (value uint16, err error) {
	for start := l.at; l.at == start || !strings.ContainsRune(" /:", rune(l.peek())); l.at++ {
		digit, err := strconv.ParseUint(string(l.peek()), 16, 4)
		if err != nil {
			return 0, l.mistake()
		}
		value = value<<4 | uint16(digit)
	}
	return value, nil
}

// file reads [name][/unit].
func (l *commandLine) file() (name string, unit sol.Unit, err error) {
	if !l.more() {
		return "", 1, nil
	}
	start := l.at
	if name = l.until("/"); len(name) > tapes.NameLength {
		l.at = start + tapes.NameLength + 1
		return "", 0, l.mistake()
	}
	switch {
	case !l.accept('/'), l.accept('1'):
		return name, 1, nil
	case l.accept('2'):
		return name, 2, nil
	default:
		return "", 0, l.mistake()
	}
}
