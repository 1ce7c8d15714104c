package parse

import (
	"sol20/internal/host/pil/scan"
	"sol20/internal/host/pil/value"
)

const errArguments value.Error = "WRONG NUMBER OF ARGUMENTS"

// A Function is what a [Call] does.
type Function uint8

// Functions of one number.
const (
	Plus Function = iota
	Minus
	Abs
	Sqrt
	Sin
	Cos
	Atan
	Log
	Antilog
	Ln
	Exp
	IntegerPart
	FractionPart
	ExponentPart
	DigitPart
)

// Other functions of one argument, then those of several.
const (
	Parentheses Function = DigitPart + 1 + iota
	Not
	Random
	ModeOf
	Length
	Upper
	Lower
	ValueOf
	BCDValue

	Min
	Max
	Substring
)

// Functions of nothing.
const (
	True Function = Substring + 1 + iota
	False
	Batch
	Size
	TotalSize
	Time
	Date
	ElapsedTime
	CPUTime
	Cost
	BCDTime
	BCDDate
	User
)

// IsNumerical reports whether f is a function of one number.
func (f Function) IsNumerical() bool { return f <= DigitPart }

var functionNames = [...][]string{
	Abs:          {"abs of", "absolute value of"},
	Sqrt:         {"sqrt of", "square root of"},
	Sin:          {"sin of", "sine of"},
	Cos:          {"cos of", "cosine of"},
	Atan:         {"atan of", "arc tangent of"},
	Log:          {"log of"},
	Antilog:      {"antilog of"},
	Ln:           {"ln of"},
	Exp:          {"exp of"},
	IntegerPart:  {"ip of", "integer part of"},
	FractionPart: {"fp of", "fraction part of"},
	ExponentPart: {"xp of", "exponent part of"},
	DigitPart:    {"dp of", "digit part of"},
	Random:       {"rn of", "random number of"},
	ModeOf:       {"mode of"},
	Length:       {"l of", "length of"},
	Upper:        {"upper of", "upper case of"},
	Lower:        {"lower of", "lower case of"},
	ValueOf:      {"vl of", "value of"},
	BCDValue:     {"bcd vl of", "bcd value of"},
	Min:          {"min of", "minimum of"},
	Max:          {"max of", "maximum of"},
	Substring:    {"substring of"},
	True:         {"true"},
	False:        {"false"},
	Batch:        {"batch"},
	Size:         {"size"},
	TotalSize:    {"total size"},
	Time:         {"time"},
	Date:         {"date"},
	ElapsedTime:  {"elapsed time"},
	CPUTime:      {"cpu time"},
	Cost:         {"cost"},
	BCDTime:      {"bcd time"},
	BCDDate:      {"bcd date"},
	User:         {"user"},
}

// function parses a use of a function. It returns nil, and consumes nothing, if
// none comes next.
func (p *parser) function() Expr {
	if p.token.Kind != scan.Word {
		return nil
	}
	start := p.token.Start
	hasArticle := p.accept("the")
	if (p.token.Is("first") || p.token.Is("last")) && (hasArticle || p.charactersFollow()) {
		return p.characters()
	}
	if hasArticle || p.after(p.token).Kind == scan.Word {
		for i, names := range functionNames {
			for _, name := range names {
				if function := Function(i); (hasArticle || function < True) && p.accept(name) {
					return call(function, p.arguments(function)...)
				}
			}
		}
	}
	p.moveTo(start)
	return nil
}

func (p *parser) arguments(function Function) []Expr {
	switch {
	case function >= True:
		return nil
	case function < Min:
		return []Expr{p.argument()}
	}
	args := p.tuple()
	if len(args) < 2 || function == Substring && len(args) != 3 {
		p.fail(errArguments)
	}
	return args
}

// charactersFollow tells "last n characters of" from a variable named last.
func (p *parser) charactersFollow() bool {
	token := p.after(p.token)
	if !p.isCharactersOf(token) && (token.Kind == scan.Word || token.Kind == scan.Number) {
		token = p.after(token)
	}
	return p.isCharactersOf(p.afterParentheses(token))
}

func (p *parser) isCharactersOf(token scan.Token) bool {
	return token.Is("characters") && p.after(token).Is("of")
}

// characters parses the long form of $FC or $LC.
func (p *parser) characters() Expr {
	operator := value.First
	if p.next().Is("last") {
		operator = value.Last
	}
	count := p.constant(value.Number(1))
	if !p.isCharactersOf(p.token) {
		count = p.nested(sum)
	}
	p.expect("characters of")
	return &Binary{operator, count, p.argument()}
}
