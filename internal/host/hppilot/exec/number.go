package exec

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"sol20/internal/host/hppilot/syntax"
)

// A number fills two 16-bit words.
const (
	largest     = 0x1p127
	smallest    = 0x1p-126
	shownDigits = 6
)

func (in *interpreter) compute(c syntax.Compute) error {
	result := in.value(c.Value)
	if in.fault != nil {
		return in.fault
	}
	for _, name := range c.Into {
		in.numbers[name] = result
	}
	return nil
}

func (in *interpreter) value(e syntax.Expression) float64 {
	switch e := e.(type) {
	case syntax.Variable:
		return in.numbers[e]
	case *syntax.Operation:
		return in.fit(in.apply(e.Operator, in.value(e.Left), in.value(e.Right)))
	default:
		return in.fit(float64(e.(syntax.Constant)))
	}
}

func (in *interpreter) apply(operator byte, a, b float64) float64 {
	switch operator {
	case '+':
		return a + b
	case '-':
		return a - b
	case '*':
		return a * b
	case '/':
		return in.divide(a, b)
	default:
		return in.power(a, b)
	}
}

func (in *interpreter) divide(a, b float64) float64 {
	if b == 0 {
		in.warn("DIVIDE BY ZERO")
		return math.Copysign(largest, a)
	}
	return a / b
}

func (in *interpreter) power(base, exponent float64) float64 {
	switch {
	case base == 0 && exponent == 0:
		in.fail("ZERO TO ZERO POWER")
		return 0
	case base < 0 && exponent != math.Trunc(exponent):
		in.fail("NEGATIVE NUMBER TO REAL POWER")
		return 0
	case base == 0 && exponent < 0:
		in.warn("ZERO TO NEGATIVE POWER")
		return largest
	default:
		return math.Pow(base, exponent)
	}
}

// fit returns the nearest number that the machine can hold.
func (in *interpreter) fit(x float64) float64 {
	switch size := math.Abs(x); {
	case size == 0:
		return 0 // never -0
	case size > largest:
		in.warn("OVERFLOW")
		return math.Copysign(largest, x)
	case size < smallest:
		in.warn("UNDERFLOW")
		return 0
	default:
		return float64(float32(x))
	}
}

func (in *interpreter) warn(trouble string) {
	if in.fault == nil {
		in.report(fmt.Sprintf("%s - WARNING ONLY IN LINE %d", trouble, in.line))
	}
}

func (in *interpreter) fail(trouble string) {
	if in.fault == nil {
		in.fault = fmt.Errorf("%s IN LINE %d", trouble, in.line)
	}
}

func compare(a float64, relation syntax.Test, b float64) bool {
	switch relation {
	case syntax.Less:
		return a < b
	case syntax.LessOrEqual:
		return a <= b
	case syntax.Equal:
		return a == b
	case syntax.NotEqual:
		return a != b
	case syntax.GreaterOrEqual:
		return a >= b
	default:
		return a > b
	}
}

// format rounds x to six digits, and uses an exponent only if they need one.
func format(x float64) string {
	switch {
	case x == 0:
		return "0"
	case x < 0:
		return "-" + format(-x)
	}
	scientific := strconv.FormatFloat(x, 'E', shownDigits-1, 64)
	rounded, _ := strconv.ParseFloat(scientific, 64) // just formatted, so well formed
	plain := strings.TrimPrefix(strconv.FormatFloat(rounded, 'f', -1, 64), "0")
	if len(plain)-strings.Count(plain, ".") > shownDigits {
		return scientific
	}
	return plain
}
