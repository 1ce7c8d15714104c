package replay_test

import (
	"testing"

	"sol20/internal/replay/replaytest"
)

// The screens of these cases were recorded from PILOT 2.2 and SOLOS 1.3, except
// that those named manual-* show what the manual promises.
func TestConformance(t *testing.T) {
	replaytest.Run(t, "testdata/conformance/*.txtar", nil)
}
