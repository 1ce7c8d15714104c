package parse

import (
	"sol20/internal/host/pil/scan"
	"sol20/internal/host/pil/value"
)

// A precedence says how tightly an operator binds. Functions, $FC and $LC bind
// tighter than all of these.
type precedence int

const (
	disjunction precedence = iota + 1
	conjunction
	negation
	relation
	sum
	product
	sign
	power
)

var infixes = map[string]struct {
	operator value.Operator
	level    precedence
}{
	"#": {value.Or, disjunction}, "$xor": {value.Xor, disjunction},
	"&": {value.And, conjunction},
	"<": {value.Less, relation}, "<=": {value.LessOrEqual, relation},
	"=": {value.Equal, relation}, "~=": {value.NotEqual, relation},
	">": {value.Greater, relation}, ">=": {value.GreaterOrEqual, relation},
	"+": {value.Add, sum}, "-": {value.Subtract, sum},
	"*": {value.Multiply, product}, "/": {value.Divide, product},
	"**": {value.Power, power},
}

func (p *parser) expression() Expr { return p.binding(disjunction) }

// binding parses as far as operators bind at least as tightly as level.
func (p *parser) binding(level precedence) Expr {
	left := p.prefixed(level)
	for p.token.Kind == scan.Symbol {
		infix := infixes[p.token.Text]
		if infix.level < level {
			break
		}
		p.next()
		left = &Binary{infix.operator, left, p.binding(infix.level + 1)}
	}
	return left
}

// nested is binding, one level of nesting down.
func (p *parser) nested(level precedence) Expr {
	defer p.nest(&p.expressionDepth)()
	return p.binding(level)
}

// argument parses what a function applies to: one operand, perhaps signed.
func (p *parser) argument() Expr { return p.nested(power + 1) }

func (p *parser) prefixed(level precedence) Expr {
	switch {
	case p.accept("~"):
		return call(Not, p.nested(max(level, negation)))
	case p.accept("-"):
		return call(Minus, p.nested(max(level, sign)))
	case p.accept("+"):
		return call(Plus, p.nested(max(level, sign)))
	}
	operand := p.operand()
	switch {
	case p.accept("$fc"):
		return &Binary{value.First, operand, p.argument()}
	case p.accept("$lc"):
		return &Binary{value.Last, operand, p.argument()}
	default:
		return operand
	}
}

func (p *parser) operand() Expr {
	switch {
	case p.token.Kind == scan.Number:
		return p.constant(value.ParseNumber(p.next().Text))
	case p.token.Kind == scan.String:
		return p.constant(value.String(p.next().Text))
	case p.accept("("):
		return p.enclosed(Parentheses, ")")
	case p.accept("|"):
		return p.enclosed(Abs, "|")
	}
	if function := p.function(); function != nil {
		return function
	}
	return p.variable()
}

func (p *parser) constant(v value.Value, err error) Expr {
	p.fail(err)
	return &Constant{v}
}

func (p *parser) enclosed(function Function, closer string) Expr {
	inner := p.nested(disjunction)
	p.expect(closer)
	return call(function, inner)
}

func (p *parser) variable() *Variable {
	switch {
	case p.token.Kind != scan.Word:
		p.unexpected()
	case len(p.token.Text) > maxNameLength:
		p.fail(errLongName)
	}
	variable := &Variable{Name: p.next().Text}
	if p.token.Is("(") {
		variable.Subscripts = p.tuple()
	}
	return variable
}

// tuple parses expressions in parentheses.
func (p *parser) tuple() []Expr {
	defer p.nest(&p.expressionDepth)()
	p.expect("(")
	exprs := separated(p, p.expression)
	p.expect(")")
	return exprs
}

func call(function Function, args ...Expr) Expr { return &Call{function, args} }
