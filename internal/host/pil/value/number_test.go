package value_test

import (
	"fmt"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"sol20/internal/host/pil/value"
)

// Arithmetic in binary must give what exact decimal arithmetic rounds to.
func TestArithmeticIsDecimal(t *testing.T) {
	exact := map[value.Operator]func(z, x, y *big.Rat) *big.Rat{
		value.Add: (*big.Rat).Add, value.Subtract: (*big.Rat).Sub,
		value.Multiply: (*big.Rat).Mul, value.Divide: (*big.Rat).Quo,
	}
	rapid.Check(t, func(t *rapid.T) {
		power := rapid.IntRange(-25, 20).Draw(t, "power")
		a, exactA := drawNumber(t, power)
		b, exactB := drawNumber(t, power+rapid.IntRange(-3, 3).Draw(t, "shift"))
		for op, calculate := range exact {
			got, err := op.Apply(a, b)
			if want := rounded(t, calculate(new(big.Rat), exactA, exactB)); err != nil || got != want {
				t.Fatalf("operator %d on %v and %v gave %v, %v; want %v", op, a, b, got, err, want)
			}
		}
	})
}

func drawNumber(t *rapid.T, power int) (value.Value, *big.Rat) {
	text := fmt.Sprintf("%de%d", rapid.IntRange(1, 9999999).Draw(t, "digits"), power)
	exact, _ := new(big.Rat).SetString(text)
	return parse(t, text), exact
}

// rounded returns x to seven digits, with halves rounded away from zero.
func rounded(t *rapid.T, x *big.Rat) value.Value {
	ten, power := big.NewRat(10, 1), 0
	size := func() *big.Rat { return new(big.Rat).Abs(x) }
	for ; size().Cmp(big.NewRat(1e7, 1)) >= 0; power++ {
		x.Quo(x, ten)
	}
	for ; x.Sign() != 0 && size().Cmp(big.NewRat(1e6, 1)) < 0; power-- {
		x.Mul(x, ten)
	}
	return parse(t, fmt.Sprintf("%se%d", x.FloatString(0), power))
}

func parse(t *rapid.T, text string) value.Value {
	v, err := value.ParseNumber(text)
	if err != nil {
		t.Fatal(err)
	}
	return v
}
