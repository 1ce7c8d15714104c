package exec

import (
	"math"
	"strings"
	"time"

	"sol20/internal/host/pil/console"
	"sol20/internal/host/pil/parse"
	"sol20/internal/host/pil/store"
	"sol20/internal/host/pil/value"
)

const ticksPerSecond = 300

// Play money, at about the rates of 1974.
const (
	dollarsPerHourConnected = 2.65
	dollarsPerCPUSecond     = 0.075
)

const (
	errSquareRoot value.Error = "NEGATIVE ARGUMENT FOR SQUARE ROOT FUNCTION"
	errLogarithm  value.Error = "ZERO OR NEGATIVE ARGUMENT FOR LOGARITHM"
)

func (j *job) call(c *parse.Call) (value.Value, error) {
	switch f := c.Function; {
	case f.IsNumerical():
		x, err := j.number(c.Args[0])
		if err != nil {
			return value.Value{}, err
		}
		return numerical(f, x)
	case f == parse.Parentheses:
		return j.eval(c.Args[0])
	case f == parse.Not:
		truth, err := j.truth(c.Args[0])
		return value.Bool(!truth), err
	case f == parse.ModeOf:
		mode, err := j.mode(c.Args[0])
		if err != nil {
			return value.Value{}, err
		}
		return value.Number(float64(mode))
	case f == parse.Random:
		return j.random(c.Args[0])
	case c.Args == nil:
		return j.enquire(f)
	}
	args, err := j.evalAll(c.Args)
	if err != nil {
		return value.Value{}, err
	}
	return j.apply(c.Function, args)
}

func numerical(f parse.Function, x float64) (value.Value, error) {
	switch {
	case f == parse.Sqrt && x < 0:
		return value.Value{}, errSquareRoot
	case (f == parse.Log || f == parse.Ln) && x <= 0:
		return value.Value{}, errLogarithm
	default:
		return value.Number(numericalFunctions[f](x))
	}
}

var numericalFunctions = [...]func(float64) float64{
	parse.Plus:         func(x float64) float64 { return x },
	parse.Minus:        func(x float64) float64 { return -x },
	parse.Abs:          math.Abs,
	parse.Sqrt:         math.Sqrt,
	parse.Sin:          math.Sin,
	parse.Cos:          math.Cos,
	parse.Atan:         math.Atan,
	parse.Log:          math.Log10,
	parse.Antilog:      func(x float64) float64 { return math.Pow(10, x) },
	parse.Ln:           math.Log,
	parse.Exp:          math.Exp,
	parse.IntegerPart:  math.Trunc,
	parse.FractionPart: func(x float64) float64 { return x - math.Trunc(x) },
	parse.ExponentPart: func(x float64) float64 { return float64(value.Exponent(x)) },
	parse.DigitPart:    func(x float64) float64 { return x / math.Pow10(value.Exponent(x)) },
}

// apply computes a function that takes strings.
func (j *job) apply(f parse.Function, args []value.Value) (value.Value, error) {
	v := args[0]
	text, notText := v.Text()
	switch {
	case f == parse.Min:
		return extreme(args, -1)
	case f == parse.Max:
		return extreme(args, +1)
	case f == parse.BCDValue:
		if x, err := v.Float(); err == nil && x >= 0 {
			return value.String(" " + v.String()) // where a sign would be
		}
		return value.String(v.String())
	case f == parse.ValueOf && notText != nil:
		return v, nil
	case notText != nil:
		return v, notText
	case f == parse.ValueOf:
		// Strings that name each other twice over can take for ever.
		if err := j.poll(); err != nil {
			return v, err
		}
		return j.evalText(text)
	case f == parse.Substring:
		return value.Substring(v, args[1], args[2])
	case f == parse.Upper:
		return value.String(strings.ToUpper(text))
	case f == parse.Lower:
		return value.String(strings.ToLower(text))
	default:
		return value.Number(float64(len(text)))
	}
}

// extreme returns the least value if direction is negative, or else the greatest.
func extreme(values []value.Value, direction int) (value.Value, error) {
	best := values[0]
	for _, v := range values[1:] {
		order, err := value.Compare(v, best)
		if err != nil {
			return best, err
		}
		if order*direction > 0 {
			best = v
		}
	}
	return best, nil
}

func (j *job) mode(expr parse.Expr) (value.Mode, error) {
	if variable, ok := expr.(*parse.Variable); ok {
		ref, err := j.ref(variable)
		return j.store.Mode(ref), err
	}
	v, err := j.eval(expr)
	return v.Mode(), err
}

// random draws on the session's generator, and leaves the result in its argument
// too if that is a variable.
func (j *job) random(seed parse.Expr) (value.Value, error) {
	if _, err := j.number(seed); err != nil {
		return value.Value{}, err
	}
	// A seven-digit fraction, so that rounding cannot make it 1.
	const fractions = 10_000_000
	v, err := value.Number(float64(j.session.Rand.IntN(fractions)) / fractions)
	if variable, ok := seed.(*parse.Variable); ok && err == nil {
		err = j.put(variable, v)
	}
	return v, err
}

// enquire computes a function of nothing.
func (j *job) enquire(f parse.Function) (value.Value, error) {
	switch f {
	case parse.True, parse.False:
		return value.Bool(f == parse.True), nil
	case parse.Batch:
		return value.Bool(j.console.InBatch()), nil
	case parse.Size:
		return value.Number(float64(j.store.Size()))
	case parse.TotalSize:
		return value.Number(store.TotalSize)
	case parse.User:
		return value.String(console.User)
	default:
		return j.readClock(f)
	}
}

func (j *job) readClock(f parse.Function) (value.Value, error) {
	now := j.session.Now()
	connected := now.Sub(j.signedOn)
	working := connected - j.console.Waited()
	switch f {
	case parse.BCDTime:
		return value.String(now.Format(console.TimeLayout))
	case parse.BCDDate:
		return value.String(now.Format(console.DateLayout))
	case parse.Date:
		return value.Number(float64(now.Year()%100*1000 + now.YearDay()))
	case parse.Time:
		hour, minute, second := now.Clock()
		return ticks(time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(now.Nanosecond()))
	case parse.ElapsedTime:
		return ticks(connected)
	case parse.CPUTime:
		return ticks(working)
	default:
		dollars := connected.Hours()*dollarsPerHourConnected + working.Seconds()*dollarsPerCPUSecond
		return value.Number(math.Round(dollars*100) / 100)
	}
}

func ticks(d time.Duration) (value.Value, error) {
	return value.Number(math.Round(d.Seconds() * ticksPerSecond))
}
