// Package scan finds the tokens in a line of PIL.
//
// [At] keeps no state, so a parser looks ahead by asking again, and what follows
// a comment mark is never scanned.
package scan

import (
	"strings"

	"sol20/internal/host/pil/value"
)

// significant is how many letters of a keyword count.
const significant = 4

// A Kind is a class of token.
type Kind uint8

// The kinds of token.
const (
	End Kind = iota
	Word
	Number
	String
	OpenString // has no closing quote
	Symbol
)

// A Token is the piece of a line from Start up to End.
type Token struct {
	Kind Kind
	// Text is a string without its quotes, an operator in its usual spelling,
	// or else what was typed.
	Text       string
	Start, End int
}

var usualSpelling = map[string]string{
	"**": "**", "<=": "<=", ">=": ">=",
	"^=": "~=", "^<": ">=", "^>": "<=",
	"~=": "~=", "~<": ">=", "~>": "<=",
	"$lt": "<", "$le": "<=", "$eq": "=", "$ne": "~=", "$ge": ">=", "$gt": ">",
	"$not": "~", "$and": "&", "$or": "#", "$xor": "$xor", "$fc": "$fc", "$lc": "$lc",
}

// At returns the first token of line that starts at or after offset.
func At(line string, offset int) Token {
	start := skip(line, offset, func(c byte) bool { return c == ' ' })
	token := func(kind Kind, end int) Token { return Token{kind, line[start:end], start, end} }
	if start == len(line) {
		return token(End, start)
	}
	end := min(start+2, len(line))
	switch c := line[start]; {
	case isLetter(c):
		return token(Word, skip(line, start, func(c byte) bool { return isLetter(c) || isDigit(c) }))
	case isDigit(c), c == '.' && isDigit(line[end-1]):
		return token(Number, endOfNumber(line, start))
	case c == '"', c == '\'':
		return quoted(line, start)
	case c == '$':
		end = skip(line, start+1, isLetter)
	}
	if usual, ok := usualSpelling[strings.ToLower(line[start:end])]; ok {
		return Token{Symbol, usual, start, end}
	}
	if line[start] == '^' {
		return Token{Symbol, "~", start, start + 1}
	}
	return token(Symbol, start+1)
}

// Is reports whether t is the given symbol or lower-case keyword. Only the
// first four letters of a keyword count, in either case.
func (t Token) Is(name string) bool {
	if t.Kind == Word {
		return strings.EqualFold(t.Text[:min(len(t.Text), significant)], name[:min(len(name), significant)])
	}
	return t.Kind == Symbol && t.Text == name
}

// Constant returns the value of the constant, perhaps signed, that starts at
// offset, and where it ends. It reports false if there is none.
func Constant(line string, offset int) (v value.Value, end int, ok bool) {
	first := At(line, offset)
	second := At(line, first.End)
	var err error
	switch {
	case first.Kind == String:
		v, err = value.String(first.Text)
		return v, first.End, err == nil
	case first.Kind == Number:
		v, err = value.ParseNumber(first.Text)
		return v, first.End, err == nil
	case (first.Is("-") || first.Is("+")) && second.Kind == Number && second.Start == first.End:
		v, err = value.ParseNumber(first.Text + second.Text)
		return v, second.End, err == nil
	case first.Is("the") && (second.Is("true") || second.Is("false")):
		return value.Bool(second.Is("true")), second.End, true
	default:
		return v, first.End, false
	}
}

func endOfNumber(line string, start int) int {
	end := skip(line, start, isDigit)
	if strings.HasPrefix(line[end:], ".") {
		end = skip(line, end+1, isDigit)
	}
	if end+1 >= len(line) || line[end] != 'e' && line[end] != 'E' {
		return end
	}
	power := end + 1
	if line[power] == '+' || line[power] == '-' {
		power++
	}
	if after := skip(line, power, isDigit); after > power {
		return after
	}
	return end
}

func quoted(line string, start int) Token {
	quote := line[start : start+1]
	for i := start + 1; i < len(line); i++ {
		switch {
		case strings.HasPrefix(line[i:], quote+quote):
			i++
		case line[i] == line[start]:
			return Token{String, strings.ReplaceAll(line[start+1:i], quote+quote, quote), start, i + 1}
		}
	}
	return Token{OpenString, line[start+1:], start, len(line)}
}

func skip(line string, i int, wanted func(byte) bool) int {
	for i < len(line) && wanted(line[i]) {
		i++
	}
	return i
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
