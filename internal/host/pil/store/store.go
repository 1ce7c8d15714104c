// Package store is a user's work space: the variables, steps and forms, and the
// count of the PIL-words that they take. The zero [Store] is empty and ready.
package store

import (
	"maps"
	"slices"

	"sol20/internal/host/pil/parse"
	"sol20/internal/host/pil/value"
)

// TotalSize is the room in a Store, in PIL-words.
const TotalSize = 65536

const wordSize = 16 // bytes

const errFull value.Error = "STORAGE IS FULL (65536 PIL-WORDS)"

// A Store holds all that a user has defined. A change that fails changes nothing.
type Store struct {
	variables map[string]*variable
	steps     []*parse.Step // in order
	forms     map[int]string
	used      int
}

// Size returns how many PIL-words are free.
func (s *Store) Size() int { return TotalSize - s.used }

// claim takes more words, or gives some back.
func (s *Store) claim(words int) error {
	if words > s.Size() {
		return errFull
	}
	s.used += words
	return nil
}

// textWords is the size of a string: two words up to 13 characters.
func textWords(text string) int { return 2 + (len(text)+2)/wordSize }

// Form returns the definition of form n.
func (s *Store) Form(n int) (string, error) {
	definition, ok := s.forms[n]
	if !ok {
		return "", value.Errorf("FORM %d IS NOT DEFINED", n)
	}
	return definition, nil
}

// Forms returns the numbers of the forms, in order.
func (s *Store) Forms() []int { return slices.Sorted(maps.Keys(s.forms)) }

// SetForm defines form n.
func (s *Store) SetForm(n int, definition string) error {
	if err := s.claim(textWords(definition) - s.formWords(n)); err != nil {
		return err
	}
	if s.forms == nil {
		s.forms = map[int]string{}
	}
	s.forms[n] = definition
	return nil
}

// DeleteForm removes form n, if there is one.
func (s *Store) DeleteForm(n int) {
	s.used -= s.formWords(n)
	delete(s.forms, n)
}

func (s *Store) formWords(n int) int {
	if definition, ok := s.forms[n]; ok {
		return textWords(definition)
	}
	return 0
}
