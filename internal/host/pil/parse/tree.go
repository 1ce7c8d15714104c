package parse

import "sol20/internal/host/pil/value"

// An Expr is an expression: one of the four types below.
type Expr interface{ isExpr() }

type (
	// A Constant is a number or string as written.
	Constant struct{ Value value.Value }
	// A Variable names a value, a whole array or one element.
	Variable struct {
		Name       string
		Subscripts []Expr
	}
	// A Binary is an operator between two operands.
	Binary struct {
		Operator    value.Operator
		Left, Right Expr
	}
	// A Call is a function, a unary operator or a pair of parentheses.
	Call struct {
		Function Function
		Args     []Expr
	}
)

func (*Constant) isExpr() {}
func (*Variable) isExpr() {}
func (*Binary) isExpr()   {}
func (*Call) isExpr()     {}

// An Item is a member of the list that TYPE, DEMAND, DELETE and their kin take:
// one of the three types below.
type Item interface{ isItem() }

type (
	// A Datum is an expression and the way it was written.
	Datum struct {
		Expr Expr
		Text string
	}
	// A Selection is such as "part 2" or, with no Number, "all parts".
	Selection struct {
		Noun   Noun
		Number Expr
	}
	// A Repetition is a FOR within a list.
	Repetition struct {
		Loop  Loop
		Items []Item
	}
)

func (*Datum) isItem()      {}
func (*Selection) isItem()  {}
func (*Repetition) isItem() {}

// A Noun is what a [Selection] selects.
type Noun uint8

// Values and Stuff come only after ALL.
const (
	Parts Noun = iota
	Steps
	Forms
	Assignments
	Values
	Stuff
)

// A Loop is the head of a FOR.
type Loop struct {
	Index  *Variable
	Ranges []Range
}

// A Range is one value of a loop's index, or with any clause a run of them.
type Range struct {
	From                 Expr
	To, By, While, Until Expr // each may be nil
}

// A Transfer says where data go or come from, and in what layout.
type Transfer struct {
	Unit  Expr // nil for the terminal
	Form  Expr // nil unless IN FORM
	Free  bool // IN FREE FORM
	Items []Item
}

// A Replacement is one "variable = expression".
type Replacement struct {
	Variable *Variable
	Value    Expr
}

// A Statement is one of the types below, or nil for a comment.
type Statement interface{ isStatement() }

type (
	// A Step is a numbered statement, to be stored.
	Step struct {
		Number StepNumber
		Text   string
		Body   Statement
	}
	// Set is SET.
	Set struct{ Replacements []Replacement }
	// Swap is SWAP.
	Swap struct{ A, B *Variable }
	// If is IF.
	If struct {
		Condition  Expr
		Then, Else Statement
	}
	// For is FOR.
	For struct {
		Loop Loop
		Body Statement
	}
	// LoopControl is NEXT, LAST or END.
	LoopControl struct {
		Verb  Verb
		Index string
	}
	// Do is DO of a part or step. In parentheses it is an Aside.
	Do struct {
		Target *Selection
		Aside  bool
	}
	// DoString is DO STRING.
	DoString struct{ Text Expr }
	// To is TO.
	To struct{ Target *Selection }
	// Output is TYPE or WRITE.
	Output struct{ Transfer }
	// Input is DEMAND or READ.
	Input struct{ Transfer }
	// Save is SAVE.
	Save struct {
		File  Expr
		Items []Item
	}
	// Delete is DELETE.
	Delete struct{ Items []Item }
	// A Command is any statement that is no more than a verb and expressions.
	Command struct {
		Verb Verb
		Args []Expr
	}
)

func (*Step) isStatement()        {}
func (*Set) isStatement()         {}
func (*Swap) isStatement()        {}
func (*If) isStatement()          {}
func (*For) isStatement()         {}
func (*LoopControl) isStatement() {}
func (*Do) isStatement()          {}
func (*DoString) isStatement()    {}
func (*To) isStatement()          {}
func (*Output) isStatement()      {}
func (*Input) isStatement()       {}
func (*Save) isStatement()        {}
func (*Delete) isStatement()      {}
func (*Command) isStatement()     {}
