package pilot_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"sol20/pilot"
	"sol20/pilot/syntax"
)

func TestInspect(t *testing.T) {
	s := startWith(t, "A:$name", "C:B=2", "U:*SUB", "*SUB M:bob", "A:")
	if line := s.Pilot.Inspect().Line; line != 0 {
		t.Errorf("at restart the line is %d", line)
	}
	s.enter("RUN", "Ada")
	s.expectActivity(pilot.Asking)
	got := s.Pilot.Inspect()
	want := pilot.Inspection{Line: 5, Uses: []int{3}, Numbers: syntax.Numbers{0, 2}, Strings: map[string]string{"NAME": "Ada"}, Answer: "Ada"}
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(got, "Program")); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if source := got.Program.Statements[got.Uses[0]-1].Source; source != "U:*SUB" {
		t.Errorf("the pending U is %q", source)
	}

	got.Strings["NAME"] = "changed"
	s.enter(`\T:still $name`)
	s.expect("still Ada")
}

func (s *session) step() {
	s.tb.Helper()
	s.Pilot.Step()
	s.settle()
}

func TestStepAndContinue(t *testing.T) {
	s := startWith(t, "T:one", "J:*L", "T:skipped", "*L T:two", "T:three", "A:")
	s.Pilot.Step()
	s.enter("RUN")
	var lines []int
	for range 3 {
		s.expectActivity(pilot.Stopped)
		lines = append(lines, s.Pilot.Inspect().Line)
		s.step()
	}
	if !slices.Equal(lines, []int{1, 2, 4}) || !s.shows("two") || s.shows("three") {
		t.Fatalf("stopped at lines %v, and now at this screen:\n%s", lines, s.Screen())
	}
	s.Pilot.Continue()
	s.settle()
	s.expectActivity(pilot.Asking)
	s.expect("three")
}

func TestStepStopsALoop(t *testing.T) {
	s := startWith(t, "*L J:*L")
	s.launch("RUN")
	s.step()
	s.expectActivity(pilot.Stopped)
	s.press(modeSelect)
	s.expectActivity(pilot.AtRestart)
	if s.Pilot.Inspect().Stepping {
		t.Error("stepping outlives the program")
	}
}

func TestStepWaitsForTheAnswer(t *testing.T) {
	s := startWith(t, "A:", "T:next")
	s.enter("RUN")
	s.step()
	s.expectActivity(pilot.Asking)
	s.enter("")
	s.expectActivity(pilot.Stopped)
	if line := s.Pilot.Inspect().Line; line != 2 {
		t.Errorf("stopped at line %d, want 2", line)
	}
}
