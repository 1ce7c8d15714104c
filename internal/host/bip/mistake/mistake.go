// Package mistake names what can go wrong in a student's BASIC, and explains
// each mistake in steps that go deeper. Start with [New].
//
// The words are in messages.txt.
package mistake

import (
	_ "embed" // for messages.txt
	"strconv"
	"strings"
	"sync"

	"golang.org/x/tools/txtar"
)

//go:embed messages.txt
var messages []byte

type entry struct {
	topic   string
	message string
	help    []string
}

var catalogue = sync.OnceValue(func() map[Kind]entry {
	entries := map[Kind]entry{}
	for _, file := range txtar.Parse(messages).Files {
		kind, topic, _ := strings.Cut(file.Name, " ")
		paragraphs := strings.Split(strings.TrimSpace(string(file.Data)), "\n\n")
		entries[Kind(kind)] = entry{topic, strings.ReplaceAll(paragraphs[0], "\n", " "), paragraphs[1:]}
	}
	return entries
})

// An Error is a mistake in a line or a program.
type Error struct {
	Kind  Kind
	Line  int    // of the program, or 0
	Topic string // the page of BIP's reference that bears on it, if known

	details []string
}

// New returns a mistake. The details fill {1}, {2} and {3} in its texts.
func New(kind Kind, details ...string) *Error {
	return &Error{Kind: kind, Topic: catalogue()[kind].topic, details: details}
}

// At places e in a line of the program, and returns it.
func (e *Error) At(line int) *Error {
	e.Line = line
	return e
}

func (e *Error) Error() string {
	message := e.fill(catalogue()[e.Kind].message)
	if e.Line == 0 {
		return message
	}
	return "Line " + strconv.Itoa(e.Line) + ": " + message
}

// Help returns the explanations, from the lightest to the fullest.
func (e *Error) Help() []string {
	var help []string
	for _, text := range catalogue()[e.Kind].help {
		help = append(help, e.fill(text))
	}
	return help
}

func (e *Error) fill(text string) string {
	var pairs []string
	for i, detail := range e.details {
		pairs = append(pairs, "{"+strconv.Itoa(i+1)+"}", detail)
	}
	return strings.NewReplacer(pairs...).Replace(text)
}
