package hppilot

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"sol20/internal/host"
	"sol20/internal/host/hosttest"
	"sol20/internal/host/hppilot/syntax"
)

func TestTranscripts(t *testing.T) { hosttest.Run(t, Host{}, "testdata/*.txtar") }

// serve returns the transcript of a session that must end without an error.
func serve(tb testing.TB, session *host.Session) string {
	tb.Helper()
	if err := (Host{}).Serve(session); err != nil {
		tb.Fatal(err)
	}
	return session.Terminal.(*hosttest.Terminal).Transcript()
}

// numbered returns count statements from line first on; format takes the number.
func numbered(first, count int, format string) []string {
	lines := make([]string, count)
	for i := range lines {
		lines[i] = fmt.Sprintf("%d "+format, first+i)
	}
	return lines
}

func TestLimits(t *testing.T) {
	long := "R:" + strings.Repeat("-", 66)
	labels := numbered(1, 80, "*L%018[1]d R:")
	for _, test := range []struct {
		name    string
		program []string
		want    string // the start of what is shown
	}{
		{"most short statements", numbered(1, 864, "R:"), "\nRUN IT AGAIN"},
		{"too many short statements", numbered(1, 865, "R:"), "FILES FULL"},
		{"most long statements", numbered(1, 432, long), "\nRUN IT AGAIN"},
		{"too many long statements", numbered(1, 433, long), "FILES FULL"},
		{"far too many", numbered(1, 9999, long), "FILES FULL"},
		{"most responses", numbered(1, 96, "A:$X"), "?"},
		{"too many responses", numbered(1, 97, "A:$X"), "SCR FILE OVRFLW"},
		{"labels with responses", slices.Concat(labels, numbered(100, 76, "A:$X")), "?"},
		{"labels crowd responses out", slices.Concat(labels, numbered(100, 80, "A:$X")), "SCR FILE OVRFLW"},
		{"nothing but mistakes", numbered(1, 9999, "Q:"), "UNRECOGNIZED AT FILE LINE 1:"},
	} {
		t.Run(test.name, func(t *testing.T) {
			session, terminal := hosttest.NewSession(t)
			session.Program = test.program
			err := Host{}.Serve(session)
			got := terminal.Transcript()
			if !strings.HasPrefix(got, test.want) || strings.Count(got, "\n") > maxMistakes {
				t.Errorf("got %q, want a few lines that start with %q", got, test.want)
			}
			if ran := strings.HasSuffix(got, "?"); ran != (err == nil) {
				t.Errorf("ran is %v, but the error is %v", ran, err)
			}
		})
	}
}

func TestFullFilesLeaveTheProgramAsItWas(t *testing.T) {
	session, _ := hosttest.NewSession(t, "GET-FULL", "9000 R:MORE", "864 R:OTHER", "LIS-864")
	if err := session.Files.Write("FULL", []byte(strings.Join(numbered(1, 864, "R:"), "\n"))); err != nil {
		t.Fatal(err)
	}
	want := "?«9000 R:MORE»\nFILES FULL\n?«864 R:OTHER»\n?«LIS-864»\n864 R:OTHER\n?"
	if got := serve(t, session); !strings.HasSuffix(got, want) {
		t.Errorf("got %q, want it to end with %q", got, want)
	}
}

func TestHelpFitsTheSol(t *testing.T) {
	const columns, rows = 64, 16
	for command, sample := range map[string]string{
		"": "GET-BINARY", "HELP": "SAV-NAME", "hel pil": ".D:2", "HELP-ERRORS": "NO NUM",
	} {
		session, _ := hosttest.NewSession(t, command)
		page := serve(t, session)
		if command != "" {
			page = strings.TrimPrefix(page, greeting)
		}
		lines := strings.Split(page, "\n")
		if !strings.Contains(page, sample) || len(lines) > rows {
			t.Errorf("%q shows %d lines, which should fit the screen and mention %s:\n%s", command, len(lines), sample, page)
		}
		for _, line := range lines {
			if len(line) > columns {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestLessonCouldBeTypedAsItIs(t *testing.T) {
	p, err := decode([]byte(lesson))
	if err != nil || string(p.listing()) != lesson {
		t.Errorf("the lesson differs from its listing; error %v", err)
	}
	for _, s := range p {
		if len(s.String()) > syntax.MaxLength {
			t.Errorf("too long: %v", s)
		}
	}
}

// FuzzEntryLoop checks that whatever is typed, the program comes back unchanged
// at the next visit.
func FuzzEntryLoop(f *testing.F) {
	f.Add("10 T:HI\n5 a:$x\nNUM-9998,1\nLIS-1,2\nSAV-A\nPUR\nGET A\nRUN\n@\nN\nKIL-A\nCAT")
	f.Add("OPE-2,2,2,2\nGET-BINARY\nSIZ\nHELP-ERR\n1 *A J:*A\nRUN\nBREAK 5")
	f.Fuzz(func(t *testing.T, typed string) {
		session, terminal := hosttest.NewSession(t, strings.Split(typed, "\n")...)
		terminal.PollsLeft = 1000
		p := newPilots(session)
		next := newPilots(session)
		if err := errors.Join(p.entryLoop(), next.resume()); err != nil || !bytes.Equal(next.program.listing(), p.program.listing()) {
			t.Errorf("left with\n%s\nbut came back to\n%s\nerror %v", p.program.listing(), next.program.listing(), err)
		}
	})
}

// FuzzProgram checks that any program runs within the terminal's width.
func FuzzProgram(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		if first := archive.Files[0]; first.Name == "program" {
			f.Add(string(first.Data), "cats and 12 dogs")
		}
	}
	session, _ := hosttest.NewSession(f)
	f.Fuzz(func(t *testing.T, program, answer string) {
		terminal := &hosttest.Terminal{Input: []string{strings.ReplaceAll(answer, "\n", ""), "y"}, PollsLeft: 300}
		session.Terminal, session.Program = terminal, strings.Split(program, "\n")
		_ = Host{}.Serve(session) // most programs have mistakes
		for line := range strings.Lines(terminal.Transcript()) {
			if shown, _, _ := strings.Cut(line, "«"); len(strings.TrimSuffix(shown, "\n")) > session.Columns {
				t.Errorf("too wide: %q", shown)
			}
		}
	})
}

// BenchmarkStatement times one statement of a compute, match and jump loop.
func BenchmarkStatement(b *testing.B) {
	session, terminal := hosttest.NewSession(b, "the quick brown fox")
	session.Program = []string{
		"10 A:",
		"20 *LOOP C:N=(N+3)*2/4",
		"30 M:CAT,DOG,FOX",
		"40 .M:[QUICK]*[FOX]",
		"50 JY:*LOOP",
	}
	terminal.PollsLeft = b.N
	b.ReportAllocs()
	b.ResetTimer()
	serve(b, session)
}

// BenchmarkLoad times reading a usual program, and the largest.
func BenchmarkLoad(b *testing.B) {
	for _, statements := range []int{86, 864} {
		b.Run(fmt.Sprint(statements), func(b *testing.B) {
			lines := numbered(1, statements, "T(N>1):WELL DONE, $NAME+!")
			for b.Loop() {
				if _, err := parseProgram(lines); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
