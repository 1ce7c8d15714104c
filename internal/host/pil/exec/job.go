package exec

import (
	"errors"
	"io"
	"iter"
	"slices"

	"sol20/internal/host/pil/parse"
)

// A signal is an error that is no fault: it unwinds a job to whatever awaits it.
type signal string

func (s signal) Error() string { return string(s) }

const (
	errJump       signal = "TO"   // awaited by the part; job.target says where
	errDone       signal = "DONE" // by the part
	errAgain      signal = "again from the start of the step"
	errNext       signal = "NEXT" // by the FOR that job.exit names
	errLast       signal = "LAST" // likewise
	errEndOfList  signal = "no more input"
	errGo         signal = "GO"     // by perform
	errResume     signal = "RESUME" // likewise
	errProgramEnd signal = "end of program"
)

// A job is a direct statement at work, with all that it has called.
type job struct {
	*machine

	proceed   func() (struct{}, bool)
	abandon   func()
	suspend   func(struct{}) bool
	restarted bool // by GO, not RESUME
	result    error

	step     *parse.Step   // nil in direct mode
	part     *activation   // nil outside any DO
	controls []*parse.Step // the step of each active DO and FOR
	loops    []loop
	target   *parse.Step
	exit     int // an index of loops

	// stumble lets the I/O statement in progress, if any, show how far it got.
	stumble func(cause error)

	polls       int
	loading     *loader // the innermost LOAD, if any
	stringDepth int     // of THE VALUE OF
}

// perform runs a direct statement until it ends or halts.
func (m *machine) perform(statement parse.Statement) error {
	j := m.newJob(statement)
	for {
		if _, isHalted := j.proceed(); isHalted {
			m.halted = append(m.halted, j)
			return nil
		}
		switch result := j.result; {
		case errors.Is(result, errGo), errors.Is(result, errResume):
			j, m.halted = m.halted[len(m.halted)-1], m.halted[:len(m.halted)-1]
			j.restarted = errors.Is(result, errGo)
		case isSignal(result):
			return nil
		default:
			return result
		}
	}
}

func (m *machine) newJob(statement parse.Statement) *job {
	j := &job{machine: m}
	j.proceed, j.abandon = iter.Pull(func(yield func(struct{}) bool) {
		j.suspend = yield
		j.result = j.exec(statement)
	})
	return j
}

// forgetPlaces ends every halted job.
func (m *machine) forgetPlaces() {
	for _, j := range m.halted {
		j.abandon()
	}
	m.halted = nil
}

func isSignal(err error) bool {
	_, ok := errors.AsType[signal](err)
	return ok
}

// attempt performs an action. If that fails within a step the job halts, and
// RESUME performs it again. So an action must be safe to repeat after a failure,
// and must not make attempts of its own in the same step.
func (j *job) attempt(action func() error) error {
	for {
		err := action()
		if err == nil || isSignal(err) || errors.Is(err, io.EOF) {
			return err
		}
		if j.stumble != nil {
			j.stumble(err)
		}
		if j.step == nil {
			return err
		}
		j.report(err, j.step)
		if !j.suspend(struct{}{}) {
			return errProgramEnd
		}
		// A step that has been retyped has no place left to resume at.
		if j.restarted || j.current() != j.step {
			return errAgain
		}
	}
}

// poll is an action that fails if the user has pressed BREAK. It also sees that
// a long run's records reach the disk.
func (j *job) poll() error {
	j.polls++
	if j.system.HasUnwritten() && j.session.Now().Sub(j.flushed) >= flushInterval {
		j.flush()
	}
	return j.console.Poll()
}

// isActive reports whether a step that matches is a DO or FOR under way.
func (j *job) isActive(matches func(parse.StepNumber) bool) bool {
	holds := func(holder *job) bool {
		return slices.ContainsFunc(holder.controls, func(step *parse.Step) bool {
			return step != nil && matches(step.Number) && j.stored(step.Number) == step
		})
	}
	return holds(j) || slices.ContainsFunc(j.halted, holds)
}
