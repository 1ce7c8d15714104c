package exec

import (
	"errors"
	"fmt"
	"maps"
	"math"

	"sol20/internal/host"
	"sol20/internal/host/hppilot/carriage"
	"sol20/internal/host/hppilot/syntax"
)

const maxLevel = 6

var errUse = errors.New("USE ERR")

// An interpreter is the state of one run.
type interpreter struct {
	*Program
	session  *host.Session
	carriage *carriage.Carriage

	line    int   // the number of the statement in hand
	next    int   // the index of the one to follow
	returns []int // one for each level of U

	numbers [26]float64
	strings map[syntax.StringVariable]string
	fault   error // of arithmetic; it ends the run

	response   string
	matched    bool
	matches    int // since the last answer
	goodNumber bool
}

// Run executes the program with fresh variables. The error is the terminal's,
// or else the message for the program's author.
func (p *Program) Run(session *host.Session) error {
	in := &interpreter{
		Program:    p,
		session:    session,
		carriage:   carriage.New(session, session.Columns),
		strings:    maps.Clone(p.responses),
		matched:    true,
		goodNumber: true,
	}
	err := in.run()
	if errors.Is(err, host.ErrBreak) { // the terminal has ended the line
		return fmt.Errorf("%w IN LINE %d", err, in.line)
	}
	in.carriage.Finish()
	return err
}

func (in *interpreter) run() error {
	for in.next < len(in.statements) {
		s := &in.statements[in.next]
		in.line = s.Number
		if err := in.session.Poll(); err != nil {
			return err
		}
		in.next++
		if in.holds(&s.Condition) {
			if err := in.execute(s.Action); err != nil {
				return err
			}
		}
	}
	return nil
}

func (in *interpreter) holds(c *syntax.Condition) bool {
	switch c.Test {
	case syntax.Always:
		return true
	case syntax.Yes:
		return in.matched
	case syntax.No:
		return !in.matched
	case syntax.Good:
		return in.goodNumber
	case syntax.Bad:
		return !in.goodNumber
	default:
		return compare(in.numbers[c.Left], c.Test, in.value(c.Right))
	}
}

func (in *interpreter) execute(action syntax.Action) error {
	switch action := action.(type) {
	case syntax.Type:
		in.typeOut(action)
	case syntax.Answer:
		return in.answer(action.Into)
	case syntax.Match:
		in.match(action.Alternatives)
	case syntax.Demand:
		in.matched = in.matches >= action.Matches
	case syntax.Jump:
		in.jump()
	case syntax.Use:
		return in.use()
	case syntax.End:
		in.end()
	case syntax.Compute:
		return in.compute(action)
	case syntax.Integer:
		in.numbers[action.Variable] = math.Floor(in.numbers[action.Variable])
	case syntax.Random:
		in.numbers[action.Variable] = float64(in.session.Rand.Float32())
	}
	return nil
}

func (in *interpreter) jump() { in.next = in.targets[in.next-1] }

func (in *interpreter) use() error {
	if len(in.returns) == maxLevel {
		return errUse
	}
	in.returns = append(in.returns, in.next)
	in.jump()
	return nil
}

func (in *interpreter) end() {
	level := len(in.returns)
	if level == 0 {
		in.halt()
		return
	}
	in.next, in.returns = in.returns[level-1], in.returns[:level-1]
}

func (in *interpreter) halt() { in.next = len(in.statements) }
