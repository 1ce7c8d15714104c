package exec

import (
	"fmt"

	"sol20/internal/host/pil/parse"
	"sol20/internal/host/pil/store"
	"sol20/internal/host/pil/value"
)

func (j *job) exec(statement parse.Statement) error {
	switch s := statement.(type) {
	case nil:
		return nil
	case *parse.Set:
		return j.set(s)
	case *parse.If:
		return j.conditional(s)
	case *parse.For:
		return j.repeat(s)
	case *parse.Do:
		return j.do(s)
	case *parse.DoString:
		return j.doString(s)
	case *parse.Output:
		return j.output(s)
	case *parse.Input:
		return j.input(s)
	case *parse.Save:
		return j.save(s)
	case *parse.Delete:
		return j.walk(s.Items, j.delete)
	case *parse.To:
		return j.attempt(func() error { return j.jump(s) })
	case *parse.LoopControl:
		return j.attempt(func() error { return j.controlLoop(s) })
	case *parse.Swap:
		return j.attempt(func() error { return j.swap(s) })
	case *parse.Step:
		return j.attempt(func() error { return j.define(s) })
	case *parse.Command:
		return j.command(s)
	default:
		panic(fmt.Sprintf("unknown statement %T", s))
	}
}

func (j *job) set(s *parse.Set) error {
	for _, r := range s.Replacements {
		if err := j.attempt(func() error { return j.assign(r.Variable, r.Value) }); err != nil {
			return err
		}
	}
	return nil
}

func (j *job) assign(variable *parse.Variable, expr parse.Expr) error {
	v, err := j.eval(expr)
	if err != nil {
		return err
	}
	return j.put(variable, v)
}

func (j *job) put(variable *parse.Variable, v value.Value) error {
	ref, err := j.ref(variable)
	if err != nil {
		return err
	}
	return j.store.Set(ref, v)
}

func (j *job) swap(s *parse.Swap) error {
	a, err := j.ref(s.A)
	if err != nil {
		return err
	}
	b, err := j.ref(s.B)
	if err != nil {
		return err
	}
	return j.store.Swap(a, b)
}

func (j *job) conditional(s *parse.If) error {
	var holds bool
	switch err := j.attempt(func() (err error) { holds, err = j.truth(s.Condition); return err }); {
	case err != nil:
		return err
	case holds:
		return j.exec(s.Then)
	default:
		return j.exec(s.Else)
	}
}

func (j *job) define(step *parse.Step) error {
	if j.isActive(store.Only(step.Number).Contains) {
		return errActive
	}
	return j.store.SetStep(step)
}
