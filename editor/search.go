package editor

import (
	"fmt"
	"strings"

	"sol20/sol"
)

type search struct {
	prompting bool
	typed     string // at the prompt
	text      string // last searched for
	active    bool   // it was found, and MODE SELECT has not been pressed since
}

func (s *search) typeText(text string) {
	s.typed += text
	s.typed = s.typed[:min(len(s.typed), sol.Columns-1)]
}

// promptForSearch takes text to find, or digits that each go to a tenth of the text.
func (e *Editor) promptForSearch() error {
	s := &e.search
	s.prompting, s.active, s.typed = true, false, ""
	defer func() { s.prompting = false }()
	for {
		e.draw()
		switch key, err := e.system.ReadKey(); {
		case err != nil:
			return err
		case key == sol.KeyMode:
			e.line, e.column = e.top, 0
			return nil
		case key == sol.KeyReturn && len(s.typed) == 1 && '0' <= s.typed[0] && s.typed[0] <= '9':
			e.goToTenth(int(s.typed[0] - '0'))
		case key == sol.KeyReturn && s.typed != "":
			s.text = s.typed
			s.active = e.findNext()
			return nil
		case key == sol.KeyDelete:
			s.typed = s.typed[:max(len(s.typed)-1, 0)]
		case key == sol.KeyClear:
			s.typed = ""
		case key == sol.KeyReverse:
			s.typeText(string(rune(sol.KeyDelete)))
		case key.IsPrintable():
			s.typeText(string(rune(key)))
		}
	}
}

// goToTenth shows the line that lies that far through the characters.
func (e *Editor) goToTenth(tenth int) {
	left := len(e.text)/10*tenth + min(tenth, 1) // rounded as on the original
	line := 0
	for ; line < len(e.lines)-1 && left > len(e.lines[line]); line++ {
		left -= len(e.lines[line]) + len(lineEnd)
	}
	e.place = place{top: line, line: line}
}

// findNext puts the next line that holds the search text on top. If there is
// none it shows the start of the text.
func (e *Editor) findNext() (found bool) {
	s := &e.search
	if s.text == "" {
		e.system.Notify("There is nothing to look for yet. Ctrl-V starts a search.")
		e.place = place{}
		return false
	}
	from := e.line + 1
	if e.line == 0 && s.prompting {
		from = 0
	}
	for line := from; line < len(e.lines); line++ {
		if strings.Contains(e.lines[line], s.text) {
			e.place = place{top: line, line: line}
			return true
		}
	}
	e.system.Notify(fmt.Sprintf("%q is not in the rest of the text.", s.text))
	e.place, s.active = place{}, false
	return false
}
