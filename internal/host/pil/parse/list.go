package parse

import (
	"sol20/internal/host/pil/scan"
	"sol20/internal/host/pil/value"
)

const (
	errNotVariable value.Error = "A VARIABLE IS NEEDED"
	errNotInList   value.Error = "ITEM NOT ALLOWED IN THIS LIST"
)

// An allowance says what a list may hold beside variables.
type allowance uint8

const (
	expressions allowance = 1 << iota
	selections
	assignments

	variablesOnly allowance = 0
	anything                = expressions | selections | assignments
)

var nouns = [...]string{
	Parts: "part", Steps: "step", Forms: "form", Assignments: "assignment", Values: "values", Stuff: "stuff",
}

// unit parses such as "ONTO 7,".
func (p *parser) unit(preposition string) Expr {
	p.expect(preposition)
	unit := p.expression()
	p.expect(",")
	return unit
}

func (p *parser) transfer(unit Expr, allowed allowance) Transfer {
	t := Transfer{Unit: unit}
	switch {
	case p.accept("in free form"):
		t.Free = true
		p.expect(",")
	case p.accept("in form"):
		t.Form = p.expression()
		p.expect(",")
	}
	t.Items = p.items(allowed)
	return t
}

func (p *parser) items(allowed allowance) []Item {
	return separated(p, func() Item { return p.item(allowed) })
}

func (p *parser) item(allowed allowance) Item {
	if second := p.after(p.token); p.token.Is("(") && second.Is("for") && p.after(second).Kind == scan.Word {
		defer p.nest(&p.statementDepth)()
		p.expect("( for")
		repetition := &Repetition{p.loop(), p.items(allowed & expressions)}
		p.expect(")")
		return repetition
	}
	if s := p.selection(); s != nil {
		if allowed&selections == 0 || s.Noun == Assignments && allowed&assignments == 0 {
			p.fail(errNotInList)
		}
		return s
	}
	start := p.token.Start
	expr := p.expression()
	if _, isVariable := expr.(*Variable); !isVariable && allowed&expressions == 0 {
		p.fail(errNotVariable)
	}
	return &Datum{expr, p.line[start:p.consumed]}
}

// selection returns nil, and consumes nothing, if no selection comes next.
func (p *parser) selection() *Selection {
	// An operand must follow the noun. "step(2)" is an element, and "step (2)" a step.
	second := p.after(p.token)
	isNumbered := second.Kind == scan.Number || second.Kind == scan.Word || second.Is("(") && second.Start > p.token.End
	for i, name := range nouns {
		switch noun := Noun(i); {
		case p.token.Is("all") && p.accept("all "+name):
			return &Selection{Noun: noun}
		case noun < Values && isNumbered && p.accept(name):
			return &Selection{noun, p.expression()}
		}
	}
	return nil
}
