package panel

import (
	"bytes"
	"fmt"

	"github.com/gdamore/tcell/v2"
)

// OpenTerminal takes over the user's terminal, for [Run].
func OpenTerminal() (tcell.Screen, error) {
	tty, err := tcell.NewDevTty()
	if err != nil {
		return nil, fmt.Errorf("the full screen needs a terminal (`sol20 run` does not): %w", err)
	}
	screen, err := tcell.NewTerminfoScreenFromTty(&ctrlHTerminal{Tty: tty})
	if err == nil {
		err = screen.Init()
	}
	if err != nil {
		return nil, fmt.Errorf("this terminal cannot show the full screen: %w", err)
	}
	return screen, nil
}

// ctrlHTerminal keeps ctrl-H apart from DEL. Tcell takes the bytes 08 and 7F for
// one key, so 08 is rewritten as the escape sequence that spells ctrl-H out.
type ctrlHTerminal struct {
	tcell.Tty
	unread []byte
}

func (t *ctrlHTerminal) Read(buffer []byte) (int, error) {
	if len(t.unread) == 0 {
		n, err := t.Tty.Read(buffer)
		if n == 0 {
			return 0, err
		}
		t.unread = bytes.ReplaceAll(buffer[:n], []byte("\b"), []byte("\x1b[104;5u"))
	}
	n := copy(buffer, t.unread)
	t.unread = t.unread[n:]
	return n, nil
}

// tviewScreen is the screen as tview is to see it.
type tviewScreen struct {
	tcell.Screen
	pasting     bool
	afterReturn bool
}

// Init does nothing: that has been done, where its error could be heeded.
func (*tviewScreen) Init() error { return nil }

// EnableMouse leaves out mere movement, which would keep the panel busy.
func (s *tviewScreen) EnableMouse(...tcell.MouseFlags) {
	s.Screen.EnableMouse(tcell.MouseButtonEvents)
}

// PollEvent turns each key of a paste into one that tview keeps. It would drop
// line feeds and other control characters.
func (s *tviewScreen) PollEvent() tcell.Event {
	for {
		switch event := s.Screen.PollEvent().(type) {
		case *tcell.EventPaste:
			s.pasting = event.Start()
			return event
		case *tcell.EventKey:
			if !s.pasting {
				return event
			}
			if pasted, keep := s.pastedRune(event); keep {
				return tcell.NewEventKey(tcell.KeyRune, pasted, tcell.ModNone)
			}
		default:
			return event
		}
	}
}

// pastedRune returns the character that a key stands for. Tcell makes Enter of \r.
func (s *tviewScreen) pastedRune(event *tcell.EventKey) (r rune, keep bool) {
	afterReturn := s.afterReturn
	s.afterReturn = event.Key() == tcell.KeyEnter
	switch key := event.Key(); key {
	case tcell.KeyRune:
		return event.Rune(), true
	case tcell.KeyEnter, tcell.KeyTab:
		return rune(key), true
	case tcell.KeyCtrlJ:
		return '\r', !afterReturn
	case tcell.KeyBackspace:
		return '␡', true
	default:
		return '␀' + rune(key-tcell.KeyCtrlSpace), isControl(key)
	}
}
