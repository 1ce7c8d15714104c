package pilot_test

import (
	"testing"

	"sol20/internal/computer"
	"sol20/pilot"
	"sol20/tapes"
)

// loadOriginal runs a program of Processor Technology's tape, from unit 2.
func loadOriginal(t *testing.T, name string) *session {
	t.Helper()
	s := start(t, computer.Config{Tapes: [2]*tapes.Tape{nil, tapeOf(t, originalFile(t, name))}})
	s.enter("LOAD " + name + "/2")
	return s
}

func TestPLTST(t *testing.T) {
	s := loadOriginal(t, "PLTST")
	s.enter("anything")
	s.expect("anything IS")
	s.enter("", "xabcx")
	s.expect("\nMATCH\n")
	s.enter("y", "xdef")
	s.expect("\nNO MATCH\n")
	s.enter("n", "12", "-30")
	s.expect("12 - -30 = 42")
	s.enter("next", "def")
	s.expect("DEF FOUND")
	s.enter("n", "a,bc")
	s.expect("a,bc IS OK")
	s.enter("n")
	s.press("an12345") // INMAX ends these three answers
	s.expect("'12345'")
	s.enter("", "", "n", "", "", "n")
	for _, message := range []string{"*HERE -NOT FOUND", "*ILLEGAL EXPRESSION", "*VALUE OUT OF RANGE", "AT 32767"} {
		s.expect(message)
		s.enter("")
	}
	s.press("n")
	s.expect("MW:*")
	for range 5 {
		if s.Pilot.Activity() != pilot.AtRestart {
			s.enter("")
		}
	}
	s.expectActivity(pilot.AtRestart)
}

func TestWAPPWritesAQuiz(t *testing.T) {
	s := loadOriginal(t, "WAPP")
	s.enter("")
	s.press("ny") // no instructions; do collect answers
	s.enter("", "Which is a fruit?", "", "2", "leek", "plum", "2", "Too green.", "Try again.", "Ripe!", "Well done.")
	s.press("te") // to tape; end
	s.expectActivity(pilot.AtRestart)

	s.Deck(1).Rewind()
	s.enter("READ")
	s.expect("Which is a fruit?", "(1) leek", "(2) plum")
	s.press("1")
	s.expect("Too green.")
	s.press("2")
	s.expect("Ripe!", "ANSWER  2  IS CORRECT")
	s.press("n") // it reads its last part, which ends
	s.expectActivity(pilot.AtRestart)

	answers, err := tapes.Find(s.Deck(2).Tape().Entries(), "DATA")
	must(t, err)
	if got, want := string(answers.Text()), "START QUESTION ( ANS. = 2 )\r1\r2\r"; got != want {
		t.Errorf("the quiz recorded %q, want %q", got, want)
	}
}
