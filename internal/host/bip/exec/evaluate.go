package exec

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"sol20/internal/host/bip/mistake"
	"sol20/internal/host/bip/syntax"
)

// A call is a use of a function that is under way.
type call struct {
	function, parameter syntax.Name
	argument            syntax.Value
}

func (m *machine) evaluate(e syntax.Expr) (syntax.Value, error) {
	switch e := e.(type) {
	case syntax.Constant:
		return e.Value, nil
	case syntax.Variable:
		return m.fetch(e)
	case syntax.Substring:
		return m.substring(e)
	case syntax.Unary:
		return m.unary(e)
	case syntax.Binary:
		return m.binary(e)
	case syntax.Call:
		return m.call(e)
	default:
		return syntax.NumberValue(m.console.Random()), nil
	}
}

func (m *machine) numbers(expressions ...syntax.Expr) ([]float64, error) {
	numbers := make([]float64, len(expressions))
	for i, e := range expressions {
		value, err := m.evaluate(e)
		if err != nil {
			return nil, err
		}
		numbers[i] = value.Number
	}
	return numbers, nil
}

func (m *machine) substring(e syntax.Substring) (syntax.Value, error) {
	whole, err := m.fetch(e.Of)
	if err != nil {
		return whole, err
	}
	ends, err := m.numbers(e.From, e.To)
	if err != nil {
		return whole, err
	}
	from, to := math.Trunc(ends[0]), math.Trunc(ends[1])
	if from < 1 || to < from-1 || to > float64(len(whole.Text)) {
		return whole, mistake.New(mistake.BadSubstring,
			strconv.Itoa(len(whole.Text)), syntax.NumberValue(from).String(), syntax.NumberValue(to).String())
	}
	return syntax.StringValue(whole.Text[int(from)-1 : int(to)]), nil
}

func (m *machine) call(e syntax.Call) (syntax.Value, error) {
	argument, err := m.evaluate(e.Argument)
	if err != nil {
		return argument, err
	}
	at, defined := m.Functions[e.Name]
	def, _ := m.Lines[at].Statement.(syntax.Def)
	switch {
	case !defined:
		err = mistake.New(mistake.NoFunction, string(e.Name))
	case argument.Type != def.Parameter.Type():
		err = mistake.New(mistake.WrongType, string(e.Name), def.Parameter.Type().String(), argument.Type.String())
	case slices.ContainsFunc(m.calls, func(c call) bool { return c.function == e.Name }):
		err = mistake.New(mistake.Recursion, string(e.Name))
	default:
		err = m.console.Step()
	}
	if err != nil {
		return argument, err
	}
	m.calls = append(m.calls, call{e.Name, def.Parameter, argument})
	defer func() { m.calls = m.calls[:len(m.calls)-1] }()
	return m.evaluate(def.Body)
}

func (m *machine) unary(e syntax.Unary) (syntax.Value, error) {
	switch x, err := m.evaluate(e.Operand); {
	case err != nil:
		return x, err
	case e.Op == syntax.NOT:
		return syntax.BooleanValue(!x.Truth), nil
	case e.Op == syntax.LEN:
		return syntax.NumberValue(float64(len(x.Text))), nil
	case e.Op == syntax.INT:
		return syntax.NumberValue(math.Trunc(x.Number)), nil
	case e.Op == "-":
		return syntax.NumberValue(-x.Number), nil
	case x.Number < 0:
		return x, mistake.New(mistake.NegativeRoot, x.String())
	default:
		return syntax.NumberValue(math.Sqrt(x.Number)), nil
	}
}

func (m *machine) binary(e syntax.Binary) (syntax.Value, error) {
	left, err := m.evaluate(e.Left)
	if err != nil || e.Op == syntax.AND && !left.Truth || e.Op == syntax.OR && left.Truth {
		return left, err
	}
	switch right, err := m.evaluate(e.Right); {
	case err != nil || left.Type == syntax.Boolean:
		return right, err
	case e.Type() == syntax.Boolean:
		return syntax.BooleanValue(compare(e.Op, left, right)), nil
	case e.Type() == syntax.String:
		joined := syntax.StringValue(left.Text + right.Text)
		return joined, checkLength(joined)
	default:
		return arithmetic(e.Op, left, right)
	}
}

func compare(op syntax.Word, left, right syntax.Value) bool {
	switch order := cmp.Or(cmp.Compare(left.Number, right.Number), cmp.Compare(left.Text, right.Text)); op {
	case "=":
		return order == 0
	case "<>":
		return order != 0
	case "<":
		return order < 0
	case "<=":
		return order <= 0
	case ">":
		return order > 0
	default:
		return order >= 0
	}
}

func arithmetic(op syntax.Word, left, right syntax.Value) (syntax.Value, error) {
	switch a, b := left.Number, right.Number; op {
	case "+":
		return finite(a + b)
	case "-":
		return finite(a - b)
	case "*":
		return finite(a * b)
	case "/":
		if b == 0 {
			return left, mistake.New(mistake.DivideByZero)
		}
		return finite(a / b)
	default:
		if a < 0 && b != math.Trunc(b) || a == 0 && b < 0 {
			return left, mistake.New(mistake.BadPower, left.String(), right.String())
		}
		return finite(math.Pow(a, b))
	}
}

func finite(n float64) (syntax.Value, error) {
	if math.IsInf(n, 0) {
		return syntax.Value{}, mistake.New(mistake.Overflow)
	}
	return syntax.NumberValue(n), nil
}
