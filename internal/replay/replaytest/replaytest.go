// Package replaytest tests a Sol against recorded screens.
//
// A case is a txtar archive. Its comment says what it shows, and it has these parts:
//
//	program   for PILOT's buffer; without one the Sol starts at the > prompt
//	keys      a key script
//	screens   what replay must print
//	notices   what the panel must say beside the screen (optional)
//	printer   what the printer must get, with LF for CR LF (optional)
package replaytest

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/txtar"

	"sol20/internal/computer"
	"sol20/internal/replay"
	"sol20/tapes/plaintext"
)

// Run checks each case that the glob pattern matches. If setUp is not nil, it
// may change how the computer is set up.
func Run(t *testing.T, pattern string, setUp func(*testing.T, *computer.Config)) {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases match %s: %v", pattern, err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			parts := readParts(t, path)
			config := computer.Config{Start: computer.AtMonitor}
			if program, found := parts["program"]; found {
				config = Program(t, program)
			}
			if setUp != nil {
				setUp(t, &config)
			}
			result := Play(t, config, parts["keys"])
			for name, got := range map[string]string{"screens": result.Screens, "notices": result.Notices, "printer": result.Printer} {
				if want, found := parts[name]; (found || name == "screens") && got != want {
					t.Errorf("%s (-want +got):\n%s", name, cmp.Diff(strings.Split(want, "\n"), strings.Split(got, "\n")))
				}
			}
		})
	}
}

func readParts(t *testing.T, path string) map[string]string {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string]string{}
	for _, file := range archive.Files {
		parts[file.Name] = string(file.Data)
	}
	return parts
}

// Program returns the set-up of a Sol at restart, with a text file in its buffer.
func Program(tb testing.TB, source string) computer.Config {
	tb.Helper()
	text, err := plaintext.Decode([]byte(source))
	if err != nil {
		tb.Fatal(err)
	}
	return computer.Config{Start: computer.AtRestart, Program: text}
}

// A Result is all that a Sol showed during a replay.
type Result struct {
	Screens, Notices, Printer string
}

// Play plays a key script. The hosts get an empty folder unless config names one.
func Play(tb testing.TB, config computer.Config, keys string) Result {
	tb.Helper()
	script, err := replay.Parse(keys)
	if err != nil {
		tb.Fatal(err)
	}
	var screens, notices, printer strings.Builder
	if config.Hosts.Folder == "" {
		config.Hosts.Folder = tb.TempDir()
	}
	config.Printer = &printer
	if err := replay.Play(script, config, replay.Options{Screens: &screens, Notices: &notices, Timeout: time.Minute}); err != nil {
		tb.Fatalf("%v, at this screen:\n%s", err, screens.String())
	}
	return Result{screens.String(), notices.String(), strings.ReplaceAll(printer.String(), "\r\n", "\n")}
}
