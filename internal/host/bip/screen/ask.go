package screen

import "strings"

// answerRoom is the least space that a question leaves on its row.
const answerRoom = 8

// Command prompts for a line, unless the user has typed one at a pause.
func (s *Screen) Command(prompt string) (string, error) {
	if line := s.ahead; line != "" {
		s.Release()
		return line, nil
	}
	return s.read(prompt)
}

// Ask asks a question, and returns the answer without blanks around it.
func (s *Screen) Ask(question string) (string, error) {
	s.skipping = false
	rows := wrap(question, s.width-answerRoom)
	for _, row := range rows[:len(rows)-1] {
		s.Show(row)
	}
	return s.read(rows[len(rows)-1] + " ")
}

// Confirm asks until the answer is yes or no.
func (s *Screen) Confirm(question string) (bool, error) {
	for question += " (YES or NO)"; ; question = "Please type YES or NO:" {
		switch answer, err := s.Ask(question); {
		case err != nil:
			return false, err
		case IsYes(answer), IsNo(answer):
			return IsYes(answer), nil
		}
	}
}

// IsYes reports whether an answer means yes.
func IsYes(answer string) bool { return abbreviates(answer, "YES") }

// IsNo reports whether an answer means no.
func IsNo(answer string) bool { return abbreviates(answer, "NO") }

func abbreviates(answer, word string) bool {
	return answer != "" && strings.HasPrefix(word, strings.ToUpper(answer))
}

// Release counts all that is on the screen as read, as it is once the user types.
func (s *Screen) Release() { s.unread, s.skipping, s.ahead = 0, false, "" }

// Passed counts rows that were printed on the terminal directly. They never
// cause a pause themselves, but later text does not push them off unread.
func (s *Screen) Passed(rows int) { s.unread += rows }

func (s *Screen) read(prompt string) (string, error) {
	s.terminal.Print(prompt)
	line, err := s.terminal.ReadLine()
	s.Release()
	return strings.TrimSpace(line), err
}
