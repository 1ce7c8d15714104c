package pil_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"sol20/internal/host"
	"sol20/internal/host/hosttest"
	"sol20/internal/host/pil"
)

func TestTranscripts(t *testing.T) { hosttest.Run(t, pil.Host{}, "testdata/*.txtar") }

// serve runs a session to its end and returns the transcript.
func serve(tb testing.TB, session *host.Session) string {
	tb.Helper()
	if err := (pil.Host{}).Serve(session); err != nil {
		tb.Fatal(err)
	}
	return session.Terminal.(*hosttest.Terminal).Transcript()
}

func wantOnce(tb testing.TB, transcript, want string) {
	tb.Helper()
	if n := strings.Count(transcript, want); n != 1 {
		tb.Errorf("%q appears %d times in:\n%s", want, n, transcript)
	}
}

func TestTextFitsTheSol(t *testing.T) {
	session, _ := hosttest.NewSession(t, "help", `mts "?"`, "mts", "restart", "1.1 for i = 1: delete part 1",
		"do part 1", "type in free form, (for i = 1 to 99: i/7)", "pages yes", "")
	session.Columns = 64
	for line := range strings.SplitSeq(serve(t, session), "\n") {
		if len(line) > session.Columns {
			t.Errorf("too wide: %s", line)
		}
	}
}

// TestLimits has the limits that would make a transcript too long to read.
func TestLimits(t *testing.T) {
	var mounts []string
	for i := range 9 {
		mounts = append(mounts, fmt.Sprintf(`mts "mount reel *t%d*"`, i))
	}
	load := []string{`load "f0"`}
	for _, test := range []struct {
		files, input []string // the files are named f0, f1...
		want         string
	}{
		{nil, append([]string{"1.1 stop"}, slices.Repeat([]string{"do (part 1)"}, 17)...), "16 PROGRAMS ARE HALTED"},
		{nil, mounts, "MORE THAN 8 TAPES"},
		{nil, []string{`save as "-t", (for i = 1 by 1: "` + strings.Repeat("x", 200) + `")`}, "FILE IS FULL"},
		{make([]string, 500), []string{`create "one-more"`}, "MORE THAN 500 FILES"},
		{[]string{strings.Repeat("1+-\n", 2000)}, load, "LINE LONGER THAN 2048 CHARACTERS"},
		{[]string{strings.Repeat("if a, ", 65) + "done"}, load, "NESTED MORE THAN 64 DEEP"},
		{[]string{strings.Repeat("x", 4<<20+1)}, load, `FILE "F0" CANNOT BE READ: FILE IS FULL`},
		{[]string{"\x00\x00\x00\x07\x00\x01\xff\x00\x00"}, load, `FILE "F0" CANNOT BE READ: not a text file`},
	} {
		session, _ := hosttest.NewSession(t, test.input...)
		for i, content := range test.files {
			path, err := session.Files.Path(fmt.Sprint("f", i))
			if err == nil {
				err = os.WriteFile(path, []byte(content), 0o644) // quicker than the folder's safe way
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		wantOnce(t, serve(t, session), test.want)
	}
}

// eventful is a terminal on which something happens while the user types.
type eventful struct {
	*hosttest.Terminal
	happen func(typed string)
}

func (e eventful) ReadLine() (string, error) {
	line, err := e.Terminal.ReadLine()
	e.happen(line)
	return line, err
}

func TestClock(t *testing.T) {
	session, terminal := hosttest.NewSession(t, "type in free form, the elapsed time, the cpu time, the cost, the bcd time")
	now := session.Now()
	session.Now = func() time.Time { return now }
	session.Terminal = eventful{terminal, func(string) { now = now.Add(30 * time.Minute) }}
	if err := (pil.Host{}).Serve(session); err != nil {
		t.Fatal(err)
	}
	wantOnce(t, terminal.Transcript(), `540000.0, 0.0, 1.33, "10:00.00"`)
}

// Whatever is written can be read back: by LOAD, in free form, and plainly.
func TestValuesSurviveFiles(t *testing.T) {
	constant := rapid.OneOf(
		rapid.StringMatching(`-?[0-9]{1,4}\.[0-9]{0,6}(e-?[0-5]?[0-9])?`),
		rapid.StringMatching(`'[ -&(-~]{0,60}'`),
		rapid.SampledFrom([]string{"the true", "the false"}),
	)
	session, _ := hosttest.NewSession(t)
	rapid.Check(t, func(r *rapid.T) {
		session.Terminal = &hosttest.Terminal{PollsLeft: 1000, Input: []string{
			"a = " + constant.Draw(r, "a"), `save as "-s", a`, "was = a", "delete a", `load "-s"`,
			`assign "-d" to 1`, "write onto 1, a", "write onto 1, in free form, a, a", "rewind 1",
			"read from 1, b", "read from 1, in free form, c, d",
			`if a = was & b = was & c = was & d = was, type upper of "same"`,
		}}
		if transcript := serve(t, session); !strings.Contains(transcript, `= "SAME"`) {
			r.Fatal(transcript)
		}
	})
}

// Wherever a program is interrupted, RESUME leads to the same result.
func TestResumeAnywhere(t *testing.T) {
	program := []string{
		"1.1 set sum = 0, n = 3",
		"1.2 for i = 1 to n, 7: for j = 1 by 2 until j > i: do part 2",
		`1.3 do string "sum = sum * 2, sum = sum + vl of 'n'"`,
		`1.4 type (for k = 1 to 2: "line"), sum`,
		"2.1 if j = 5, next i",
		"2.2 sum = sum + i*j",
		"do part 1",
	}
	for poll := 1; ; poll++ {
		session, terminal := hosttest.NewSession(t, append(slices.Clone(program), fmt.Sprint("BREAK ", poll), "resume")...)
		transcript := serve(t, session)
		wantOnce(t, transcript, "sum = 89.0")
		if lines := strings.Count(transcript, "line\n"); lines != 2 {
			t.Errorf("%d lines, want 2:\n%s", lines, transcript)
		}
		if !strings.Contains(terminal.Transcript(), "INTERRUPTED") {
			break
		}
	}
}
