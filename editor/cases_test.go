package editor_test

import (
	"testing"

	"sol20/internal/replay/replaytest"
)

// These screens were recorded from PILOT 2.2 on the 8080.
func TestRecorded(t *testing.T) {
	replaytest.Run(t, "testdata/recorded/*.txtar", nil)
}

// These show what docs/differences.md promises.
func TestDifferences(t *testing.T) {
	replaytest.Run(t, "testdata/differences/*.txtar", nil)
}
