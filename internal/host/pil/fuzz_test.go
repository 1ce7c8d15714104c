package pil_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"sol20/internal/host/hosttest"
)

// FuzzSession types anything at all. Its seeds are what the transcripts type.
func FuzzSession(f *testing.F) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil {
		f.Fatal(err)
	}
	typed := regexp.MustCompile(`«(.*)»`)
	for _, path := range paths {
		transcript, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		var lines []string
		for _, match := range typed.FindAllStringSubmatch(string(transcript), -1) {
			lines = append(lines, match[1])
		}
		f.Add(strings.Join(lines, "\n"))
	}
	f.Fuzz(func(t *testing.T, input string) {
		session, terminal := hosttest.NewSession(t, strings.Split(input, "\n")...)
		terminal.PollsLeft = 2000
		transcript := serve(t, session)
		if len(terminal.Input) > 0 && terminal.PollsLeft > 0 && !signOff.MatchString(transcript) {
			t.Errorf("the session ended unasked:\n%s", transcript)
		}
	})
}

var signOff = regexp.MustCompile(`(?i)(EXECUTION TERMINATED|#.*SIG.*)\n$`)
