// Package screen lays out the tutor's words for a terminal, and asks its
// questions. Start with [New].
package screen

import (
	"fmt"
	"strings"

	"sol20/internal/host"
)

// A terminal no wider than the Sol's screen is taken to be as short, and to have
// no way of scrolling back.
const (
	solColumns = 64
	solRows    = 16
)

const pausePrompt = "-- Press RETURN for more --"

// A Screen wraps text to the terminal's width, and on a Sol pauses before
// anything scrolls off unread.
type Screen struct {
	terminal host.Terminal
	width    int
	unread   int    // rows shown since the user last typed
	skipping bool   // the user has cut short the text at a pause
	ahead    string // what they typed there
}

// New returns a screen on a terminal of that width.
func New(terminal host.Terminal, columns int) *Screen {
	return &Screen{terminal: terminal, width: columns}
}

// Say shows prose. Its lines are run together and wrapped afresh, but for blank
// ones and those that start with a blank.
func (s *Screen) Say(text string) {
	var paragraph []string
	flush := func() {
		if len(paragraph) > 0 {
			s.Show(strings.Join(paragraph, " "))
		}
		paragraph = nil
	}
	for line := range strings.SplitSeq(text, "\n") {
		if line == "" || line[0] == ' ' {
			flush()
			s.Show(line)
		} else {
			paragraph = append(paragraph, line)
		}
	}
	flush()
}

// Sayf is [Screen.Say] with a format.
func (s *Screen) Sayf(format string, args ...any) { s.Say(fmt.Sprintf(format, args...)) }

// Show shows one line, on several rows if need be.
func (s *Screen) Show(line string) {
	for _, row := range wrap(line, s.width) {
		if s.width <= solColumns && s.unread >= solRows-1 && !s.skipping {
			s.pause()
		}
		if !s.skipping {
			s.terminal.Print(row + "\n")
			s.unread++
		}
	}
}

func (s *Screen) pause() {
	s.terminal.Print(pausePrompt)
	line, err := s.terminal.ReadLine()
	s.unread, s.ahead = 0, strings.TrimSpace(line)
	s.skipping = err != nil || s.ahead != ""
}

// wrap breaks a line between words, or within a word that is wider than a row.
func wrap(line string, width int) []string {
	width = max(width, 1)
	var rows []string
	for len(line) > width {
		end := strings.LastIndexByte(line[:width+1], ' ')
		if end < 0 || strings.TrimSpace(line[:end]) == "" {
			end = width
		}
		rows, line = append(rows, strings.TrimRight(line[:end], " ")), strings.TrimLeft(line[end:], " ")
	}
	return append(rows, line)
}
