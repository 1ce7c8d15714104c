package tapes

import (
	"slices"
	"strings"
)

// Find returns the newest good entry of that name, or the newest damaged one
// if there is no other. Case matters only if some name matches exactly. The
// error is [ErrNotFound].
func Find(entries []Entry, name string) (Entry, error) {
	order := make([]int, len(entries))
	for i := range order {
		order[i] = i
	}
	i := newest(entries, order, Matcher(entries, name))
	if i < 0 {
		return Entry{}, notFound(name)
	}
	return entries[i], nil
}

// Matcher returns the test for headers that a search for name should stop at.
func Matcher(entries []Entry, name string) func(Header) bool {
	name = significant(name)
	exact := func(h Header) bool { return significant(h.Name) == name }
	if slices.ContainsFunc(entries, func(e Entry) bool { return exact(e.Header) }) {
		return exact
	}
	return func(h Header) bool { return strings.EqualFold(significant(h.Name), name) }
}

// newest returns the index of the last matching entry in the given order,
// preferring a good one, or -1.
func newest(entries []Entry, order []int, matches func(Header) bool) int {
	damaged := -1
	for _, i := range slices.Backward(order) {
		switch {
		case !matches(entries[i].Header):
		case !entries[i].Damaged():
			return i
		case damaged < 0:
			damaged = i
		}
	}
	return damaged
}

func notFound(name string) error {
	return reword(ErrNotFound, "no file %s on the tape", SafeName(name))
}
