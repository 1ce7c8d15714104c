package hppilot

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"sol20/internal/host"
	"sol20/internal/host/hosttest"
)

// visit types input on files, and returns the transcript.
func visit(t *testing.T, files *host.Folder, input ...string) string {
	t.Helper()
	session, _ := hosttest.NewSession(t, input...)
	session.Files = files
	return serve(t, session)
}

func wantShown(t *testing.T, transcript string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if strings.Count(transcript, want) != 1 {
			t.Errorf("want %q once in:\n%s", want, transcript)
		}
	}
}

func TestStoredFilesOpen(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/stored-v1")); err != nil {
		t.Fatal(err)
	}
	wantShown(t, visit(t, host.NewFolder(dir), "LIS", "GET-QUIZ 1", "Y", "RUN", "about 7"),
		"?«LIS»\n10 *TOP T:Half done\n20 J(N<2):*TOP\n?",
		"How many days has a week ?«about 7»\nYes, 7 days.\n")
}

func TestUnwritableFolder(t *testing.T) {
	obstacle := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(obstacle, nil, 0o644); err != nil {
		t.Fatal(err)
	}
	session, terminal := hosttest.NewSession(t, "10 T:ONE", "20 T:TWO", "SAV-QUIZ", "RUN")
	session.Files = host.NewFolder(obstacle)
	if err := (Host{}).Serve(session); !errors.Is(err, errMissingFile) {
		t.Errorf("signing off with the program unkept gave %v", err)
	}
	wantShown(t, terminal.Transcript(),
		"WILL BE GONE AFTER STO.\n?«20 T:TWO»\n?«SAV-QUIZ»\nMISSING OR PROTECTED FILE",
		"?«RUN»\nONE\nTWO\n")
}

func TestDamagedWorkFileLosesNothing(t *testing.T) {
	const damaged = "10 T:ONE\n20 T TWO\n30 E:\n"
	files := host.NewFolder(t.TempDir())
	if err := files.Sub(workFolder).Write(workName, []byte(damaged)); err != nil {
		t.Fatal(err)
	}
	wantShown(t, visit(t, files)+visit(t, files, "LIS"), "NO COLON AT FILE LINE 2", "KEPT AS DAMAGED1.", "10 T:ONE\n30 E:\n?")
	if kept, err := files.Read("DAMAGED1"); string(kept) != damaged {
		t.Errorf("set aside %q, error %v", kept, err)
	}
}

func TestTwoVisitsLoseNothing(t *testing.T) {
	session, terminal := hosttest.NewSession(t, "20 T:MINE", "30 T:MORE")
	visit(t, session.Files, "10 T:OLD", "SAV-VISIT1")
	mine := newPilots(session)
	mine.report(mine.resume())
	visit(t, session.Files, "20 T:THEIRS")
	mine.report(mine.enter())
	mine.report(mine.enter())

	wantShown(t, terminal.Transcript(), "GET-VISIT2")
	wantShown(t, visit(t, session.Files, "LIS", "GET-VISIT2", "Y", "LIS"),
		"»\n10 T:OLD\n20 T:THEIRS\n?", "»\n10 T:OLD\n20 T:MINE\n30 T:MORE\n?")
}
