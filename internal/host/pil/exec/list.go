package exec

import (
	"sol20/internal/host/pil/parse"
	"sol20/internal/host/pil/store"
)

// walk visits each datum and selection of a list, running the FORs within it.
func (j *job) walk(items []parse.Item, visit func(parse.Item) error) error {
	for _, item := range items {
		var err error
		if r, ok := item.(*parse.Repetition); ok {
			err = j.iterate(r.Loop, func() error { return j.walk(r.Items, visit) })
		} else {
			err = visit(item)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// numbers returns the numbers of the forms or assignments that s selects.
func (j *job) numbers(s *parse.Selection) ([]int, error) {
	switch {
	case s.Number == nil && s.Noun == parse.Forms:
		return j.store.Forms(), nil
	case s.Number == nil:
		return j.system.Assignments(), nil
	case s.Noun == parse.Forms:
		n, err := evalAs(j, s.Number, formNumber)
		return []int{n}, err
	default:
		n, err := evalAs(j, s.Number, assignmentNumber)
		return []int{n}, err
	}
}

// delete is DELETE for one item. To delete what is not there is no error.
func (j *job) delete(item parse.Item) error {
	return j.attempt(func() error {
		if selection, ok := item.(*parse.Selection); ok {
			return j.deleteSelection(selection)
		}
		ref, err := j.ref(variableOf(item))
		if err == nil {
			j.store.Delete(ref)
		}
		return err
	})
}

// variableOf returns the variable that the parser has made sure item is.
func variableOf(item parse.Item) *parse.Variable {
	return item.(*parse.Datum).Expr.(*parse.Variable)
}

func (j *job) deleteSelection(s *parse.Selection) error {
	switch s.Noun {
	case parse.Values:
		for _, ref := range j.store.Values() {
			j.store.Delete(ref)
		}
		return nil
	case parse.Forms, parse.Assignments:
		numbers, err := j.numbers(s)
		if err != nil {
			return err
		}
		remove := j.store.DeleteForm
		if s.Noun == parse.Assignments {
			remove = j.system.Unassign
		}
		for _, n := range numbers {
			remove(n)
		}
		return nil
	}
	switch span, err := j.span(s); {
	case err != nil:
		return err
	case j.isActive(span.Contains):
		return errActive
	case s.Noun == parse.Stuff:
		j.store = store.Store{}
	default:
		j.store.DeleteSteps(span)
	}
	return nil
}
