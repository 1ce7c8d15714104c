package syntax

// An Expr is one of the seven types below. The parser has checked that its
// operands are of the right types.
type Expr interface {
	Type() Type
}

type (
	// A Constant is a number or a quoted string.
	Constant struct{ Value Value }

	// A Variable is a plain one, or with subscripts an element of an array.
	Variable struct {
		Name       Name
		Subscripts []Expr
	}

	// A Substring is the characters From to To of a variable, counted from 1.
	Substring struct {
		Of       Variable
		From, To Expr
	}

	// A Unary is -, NOT, INT, SQR or LEN with its operand.
	Unary struct {
		Op      Word
		Operand Expr
	}

	// A Binary is an operator with its two operands.
	Binary struct {
		Op          Word
		Left, Right Expr
		result      Type
	}

	// A Call uses a function that the program defines.
	Call struct {
		Name     Name
		Argument Expr
	}

	// Random is RND.
	Random struct{}
)

// Type implements [Expr].
func (c Constant) Type() Type { return c.Value.Type }

// Type implements [Expr].
func (v Variable) Type() Type { return v.Name.Type() }

// Type implements [Expr].
func (Substring) Type() Type { return String }

// Type implements [Expr].
func (u Unary) Type() Type {
	if u.Op == NOT {
		return Boolean
	}
	return Number
}

// Type implements [Expr].
func (b Binary) Type() Type { return b.result }

// Type implements [Expr].
func (c Call) Type() Type { return c.Name.Type() }

// Type implements [Expr].
func (Random) Type() Type { return Number }

// A Statement is one of the types below, or nil if the verb says it all.
type Statement interface {
	statement()
}

type (
	// Let is an assignment.
	Let struct {
		To    Variable
		Value Expr
	}

	// Print is PRINT.
	Print struct{ Items []PrintItem }

	// Input is INPUT.
	Input struct {
		Prompt string
		Into   []Variable
	}

	// Read is READ.
	Read struct{ Into []Variable }

	// Data is DATA.
	Data struct{ Values []Value }

	// Dim is DIM. The subscripts are the sizes.
	Dim struct{ Arrays []Variable }

	// Jump is IF, or with no condition GOTO.
	Jump struct {
		Condition Expr
		Target    int
	}

	// Gosub is GOSUB.
	Gosub struct{ Target int }

	// For is FOR.
	For struct {
		Index          Name
		From, To, Step Expr
	}

	// Next is NEXT.
	Next struct{ Index Name }

	// Def defines a function.
	Def struct {
		Name, Parameter Name
		Body            Expr
	}
)

func (Let) statement()   {}
func (Print) statement() {}
func (Input) statement() {}
func (Read) statement()  {}
func (Data) statement()  {}
func (Dim) statement()   {}
func (Jump) statement()  {}
func (Gosub) statement() {}
func (For) statement()   {}
func (Next) statement()  {}
func (Def) statement()   {}

// A PrintItem is one expression of a PRINT.
type PrintItem struct {
	Value Expr
	Style
}

// Style is how an item of a PRINT was written.
type Style struct {
	HasNumber, HasString bool // constants, anywhere in its expression
	Then                 Gap
}

// A Gap is what follows an item of a PRINT.
type Gap int

// The gaps.
const (
	NewLine  Gap = iota
	Blank        // a semicolon
	NextZone     // a comma
)
