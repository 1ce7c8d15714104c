//go:build unix

package e2e

import (
	"image/png"
	"regexp"
	"strings"
	"testing"
)

func TestScreenSitsInTheMiddle(t *testing.T) {
	sol := newUser(t).startAtMenu()
	sol.send(enter).awaitGone("Cassette PILOT")
	for _, size := range []struct{ columns, rows int }{{200, 60}, {101, 33}, {80, 24}} {
		left, top := (size.columns-64)/2, (size.rows-16)/2
		sol.resize(size.columns, size.rows).until("centre", func(screen string) bool {
			row := []rune(strings.Split(screen, "\n")[top+1])
			return strings.HasPrefix(string(row[left:]), menu) && strings.Contains(screen, "F10 Quit")
		})
	}
	sol.quit()
}

func TestSmallTerminalLosesTheTrimFirst(t *testing.T) {
	sol := newUser(t).startAtMenu().await("Sol-20", "deck1.cas")
	sol.resize(70, 19).awaitGone("deck1.cas").await(menu, "F10 Quit")
	sol.resize(64, 16).awaitGone("F10 Quit").await(menu, "SET   LIST")
	sol.resize(63, 16).await("too small", "64x16")
	// Windows must cope with any size.
	sol.send(f5, f2).resize(5, 3).send("i", f4, f4, f6, f4, f1, f4, f5)
	sol.resize(80, 24).await(menu, "deck1.cas").quit()
}

func TestPhosphorIsRemembered(t *testing.T) {
	u := newUser(t)
	ink := func(sol *terminal) uint32 {
		column, row := sol.find(menu)
		sol.screen.Lock()
		defer sol.screen.Unlock()
		return uint32(sol.screen.Cell(column, row).FG)
	}
	sol := u.startAtMenu()
	white := ink(sol)
	sol.send(alt('p')).until("change colour", func(string) bool { return ink(sol) != white })
	green := ink(sol)
	sol.quit()
	if again := ink(u.startAtMenu()); again != green {
		t.Errorf("the ink is %d; it was %d, and at first %d", again, green, white)
	}
}

func TestOnlyWhatChangesIsSent(t *testing.T) {
	sol := newUser(t).startAtMenu().send("EDIT", enter, "R").await("Column 2")
	before := len(sol.written())
	sol.send(":").await("Column 3")
	if sent := len(sol.written()) - before; sent > 500 {
		t.Errorf("one key took %d bytes", sent)
	}
}

func TestNoColor(t *testing.T) {
	u := newUser(t)
	u.env = []string{"NO_COLOR=1"}
	sol := u.startAtMenu().send(f2).await("TOUR")
	sol.quit()
	if code := regexp.MustCompile(`\x1b\[(\d+;)*(3[0-8]|4[0-8]|9\d|10\d)[;:m]`).Find(sol.written()); code != nil {
		t.Errorf("a colour was set: %q", code)
	}
}

func TestScreenIsSavedAsPictureAndText(t *testing.T) {
	u := newUser(t)
	u.startAtMenu().send(alt('w')).await("sol20-screen.png").send(alt('w')).await("sol20-screen-2.png").quit()
	if text := u.read("sol20-screen.txt"); !strings.Contains(text, "\n"+menu+"\n") || strings.Count(text, "\n") != 16 {
		t.Errorf("the text is %q", text)
	}
	if _, err := png.Decode(strings.NewReader(u.read("sol20-screen-2.png"))); err != nil {
		t.Error(err)
	}
}
