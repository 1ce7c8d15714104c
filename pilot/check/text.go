package check

import (
	"strings"

	"sol20/pilot/syntax"
	"sol20/tapes"
)

// brief makes a piece of the program fit to stand in a message.
func brief(text string) string {
	const most, more = 16, "..."
	text = tapes.SafeName(text[:min(len(text), most+1)])
	if len(text) > most {
		return text[:most-len(more)] + more
	}
	return text
}

// operandOf returns a statement's operand without the blanks around it, and its
// index in the line.
func operandOf(s *syntax.Statement) (operand string, at int) {
	operand = strings.TrimLeft(s.Operand, " ")
	return strings.TrimRight(operand, " "), s.OperandAt + len(s.Operand) - len(operand)
}

// indentOf returns the index of the first character that is not a blank.
func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func isDigit(c byte) bool        { return '0' <= c && c <= '9' }
func isLetter(c byte) bool       { return 'a' <= c|' ' && c|' ' <= 'z' }
func isAlphanumeric(c byte) bool { return isLetter(c) || isDigit(c) }

// span returns how many of the first characters of text are of a kind.
func span(text string, isKind func(byte) bool) int {
	length := 0
	for length < len(text) && isKind(text[length]) {
		length++
	}
	return length
}
