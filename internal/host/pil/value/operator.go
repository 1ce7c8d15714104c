package value

import (
	"cmp"
	"math"
)

const (
	errDivision Error = "DIVISION BY ZERO"
	errRoot     Error = "FRACTIONAL POWER OF A NEGATIVE NUMBER"
)

// An Operator combines two values.
type Operator uint8

// The operators: arithmetic, relations, logic, and $FC and $LC.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Power

	Less
	LessOrEqual
	Equal
	NotEqual
	GreaterOrEqual
	Greater

	And
	Or
	Xor

	First
	Last
)

// Apply returns a op b.
func (op Operator) Apply(a, b Value) (Value, error) {
	switch {
	case op <= Power:
		return op.calculate(a, b)
	case op <= Greater:
		order, err := Compare(a, b)
		return Bool(op.holds(order)), err
	case op <= Xor:
		return op.connect(a, b)
	default:
		return op.cut(a, b)
	}
}

func (op Operator) calculate(a, b Value) (Value, error) {
	x, y := a.number, b.number
	switch {
	case a.mode != b.mode:
		return Value{}, errMixedModes
	case a.mode == Character && op == Add:
		return String(a.text + b.text)
	case a.mode != Numeric:
		return Value{}, errNotNumber
	case op == Add:
		return Number(x + y)
	case op == Subtract:
		return Number(x - y)
	case op == Multiply:
		return Number(x * y)
	case op == Divide && y == 0, op == Power && x == 0 && y < 0:
		return Value{}, errDivision
	case op == Divide:
		return Number(x / y)
	case x < 0 && y != math.Trunc(y):
		return Value{}, errRoot
	default:
		return Number(math.Pow(x, y))
	}
}

func (op Operator) holds(order int) bool {
	switch {
	case order < 0:
		return op == Less || op == LessOrEqual || op == NotEqual
	case order > 0:
		return op == Greater || op == GreaterOrEqual || op == NotEqual
	default:
		return op == Equal || op == LessOrEqual || op == GreaterOrEqual
	}
}

func (op Operator) connect(a, b Value) (Value, error) {
	p, errA := a.Truth()
	q, errB := b.Truth()
	return Bool(op == And && p && q || op == Or && (p || q) || op == Xor && p != q), cmp.Or(errA, errB)
}

func (op Operator) cut(count, s Value) (Value, error) {
	text, err := s.Text()
	if err != nil {
		return Value{}, err
	}
	n, err := count.Int("NUMBER OF CHARACTERS", 0, len(text))
	switch {
	case err != nil:
		return Value{}, err
	case op == First:
		return String(text[:n])
	default:
		return String(text[len(text)-n:])
	}
}

// Substring returns length characters of s, from offset on. The first has offset 1.
func Substring(s, offset, length Value) (Value, error) {
	text, err := s.Text()
	if err != nil {
		return Value{}, err
	}
	start, err := offset.Int("SUBSTRING OFFSET", 1, len(text)+1)
	if err != nil {
		return Value{}, err
	}
	return First.cut(length, Value{mode: Character, text: text[start-1:]})
}
