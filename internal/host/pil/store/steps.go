package store

import (
	"slices"
	"sort"

	"sol20/internal/host/pil/parse"
)

// A Span is the step numbers from First to Last.
type Span struct{ First, Last parse.StepNumber }

// Parts returns the span of the parts from first to last.
func Parts(first, last int) Span {
	return Span{parse.StepNumber(first * parse.StepsPerPart), parse.StepNumber((last+1)*parse.StepsPerPart - 1)}
}

// Only returns the span of one step.
func Only(n parse.StepNumber) Span { return Span{n, n} }

// Contains reports whether step n lies in the span.
func (s Span) Contains(n parse.StepNumber) bool { return s.First <= n && n <= s.Last }

// position returns the index of the first step numbered n or higher.
func (s *Store) position(n parse.StepNumber) int {
	return sort.Search(len(s.steps), func(i int) bool { return s.steps[i].Number >= n })
}

// First returns the first step in span, or nil.
func (s *Store) First(span Span) *parse.Step {
	if i := s.position(span.First); i < len(s.steps) && s.steps[i].Number <= span.Last {
		return s.steps[i]
	}
	return nil
}

// Steps returns the steps in span, in order.
func (s *Store) Steps(span Span) []*parse.Step {
	return slices.Clone(s.steps[s.position(span.First):s.position(span.Last+1)])
}

// SetStep adds a step, or replaces the one of its number.
func (s *Store) SetStep(step *parse.Step) error {
	start, end := s.position(step.Number), s.position(step.Number+1)
	if err := s.claim(textWords(step.Text) - stepWords(s.steps[start:end])); err != nil {
		return err
	}
	s.steps = slices.Replace(s.steps, start, end, step)
	return nil
}

// DeleteSteps removes the steps in span.
func (s *Store) DeleteSteps(span Span) {
	start, end := s.position(span.First), s.position(span.Last+1)
	s.used -= stepWords(s.steps[start:end])
	s.steps = slices.Delete(s.steps, start, end)
}

func stepWords(steps []*parse.Step) int {
	words := 0
	for _, step := range steps {
		words += textWords(step.Text)
	}
	return words
}
