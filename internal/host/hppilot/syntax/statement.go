// Package syntax checks and parses the statements of PILOT 73 as the HP 2000E
// knew it. Start with [Parse].
package syntax

import "strconv"

// The limits of a statement.
const (
	MaxLength     = 72
	MaxLineNumber = 9999
)

// A Statement is one numbered line of a program.
type Statement struct {
	Number    int
	Text      string // after the number, with needless blanks deleted
	Label     string // with its asterisk, or empty
	Condition Condition
	Action    Action // nil if the line was only a number
}

// String returns the statement as it is listed.
func (s Statement) String() string { return strconv.Itoa(s.Number) + " " + s.Text }

// An Action is an instruction with its object.
type Action interface{ action() }

type (
	// Remark is R.
	Remark struct{}

	// Type is T, Y, N and .T.
	Type struct {
		Pieces []Piece
		Joined bool // the object ends in +, so the line goes on
	}

	// Answer is A. Into is a [Variable], a [StringVariable] or nil.
	Answer struct{ Into Reference }

	// Match is M and .M.
	Match struct{ Alternatives []Alternative }

	// Demand is .D.
	Demand struct{ Matches int }

	// Jump is J.
	Jump struct{ Label string }

	// Use is U.
	Use struct{ Label string }

	// End is E.
	End struct{}

	// Compute is C.
	Compute struct {
		Into  []Variable
		Value Expression
	}

	// Integer is .I.
	Integer struct{ Variable Variable }

	// Random is .X.
	Random struct{ Variable Variable }
)

func (Remark) action()  {}
func (Type) action()    {}
func (Answer) action()  {}
func (Match) action()   {}
func (Demand) action()  {}
func (Jump) action()    {}
func (Use) action()     {}
func (End) action()     {}
func (Compute) action() {}
func (Integer) action() {}
func (Random) action()  {}

// A Reference is a [Variable] or a [StringVariable].
type Reference interface{ reference() }

// A Variable is a numeric variable: 0 for A, up to 25 for Z.
type Variable uint8

// A StringVariable is a name in capitals, without its dollar sign.
type StringVariable string

func (Variable) reference()       {}
func (StringVariable) reference() {}

// A Piece is a stretch of a [Type] object.
type Piece struct {
	Text      string    // as it was written
	Reference Reference // whose value stands for Text, or nil
}

// An Alternative is what stands between the commas of a [Match].
type Alternative struct {
	Parts    []Part         // to be found in this order; none if it is null
	Variable StringVariable // whose value stands for Parts, or empty
}

// A Part is what stands between the asterisks of an [Alternative].
type Part struct {
	Text       string // in capitals
	StartsWord bool
	EndsWord   bool
}

// A Condition decides whether a statement is executed.
type Condition struct {
	Test  Test
	Left  Variable   // of a relation
	Right Expression // of a relation
}

// A Test is a kind of [Condition].
type Test uint8

// The tests. Those from Less on are relations.
const (
	Always Test = iota
	Yes
	No
	Good
	Bad
	Less
	LessOrEqual
	Equal
	NotEqual
	GreaterOrEqual
	Greater
)
