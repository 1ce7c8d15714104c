//go:build unix

package tapecmd

import (
	"bufio"
	"fmt"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// onTerminal returns what a command shows on a terminal, and its error.
func onTerminal(t *testing.T, args ...string) (string, error) {
	t.Helper()
	screen, terminal, err := pty.Open()
	check(t, err)
	defer func() { _, _ = screen.Close(), terminal.Close() }()
	const end = 0
	shown := make(chan string)
	go func() {
		text, _ := bufio.NewReader(screen).ReadString(end)
		shown <- text
	}()
	cmd := New()
	cmd.SetArgs(args)
	cmd.SetOut(terminal)
	cmd.SetErr(terminal)
	err = cmd.ExecuteContext(t.Context())
	fmt.Fprintf(terminal, "%c", end)
	return <-shown, err
}

func TestProgressBarOnATerminal(t *testing.T) {
	shown, err := onTerminal(t, "ls", "../../tapes/testdata/v1.wav")
	if err != nil || !strings.Contains(shown, "Reading") || !strings.Contains(shown, "HELLO") {
		t.Errorf("got %q, %v", shown, err)
	}
}

func TestCodeIsNotShownOnATerminal(t *testing.T) {
	if _, err := onTerminal(t, "get", "../../tapes/testdata/v1.cas", "BEEP"); err == nil || !strings.Contains(err.Error(), "not text") {
		t.Errorf("got %v", err)
	}
}
