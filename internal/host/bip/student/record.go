// Package student keeps each student's history of tasks and skills. Start with
// [Open], and make every change through [File.Update].
package student

import (
	"slices"
	"time"
)

// troubleFailures is how many rejected programs mark a task as hard going.
const troubleFailures = 3

// A Record is all that BIP knows of a student.
type Record struct {
	Version    int           `json:"version"`
	Name       string        `json:"name"` // empty until the student gives it
	Protocol   bool          `json:"protocol"`
	Sessions   int           `json:"sessions"`
	LastSignOn time.Time     `json:"lastSignOn"`
	Seconds    int           `json:"seconds"` // signed on, in all
	Skills     map[int]Skill `json:"skills"`
	History    []Attempt     `json:"history"` // oldest first
}

// A Skill is a student's history on one skill.
type Skill struct {
	Seen       int `json:"seen,omitempty"`
	Passed     int `json:"passed,omitempty"`
	Success    int `json:"success,omitempty"`    // up for a task passed, down for one given up
	Confidence int `json:"confidence,omitempty"` // up for a task passed, to 0 on asking for more work
	Requests   int `json:"requests,omitempty"`   // for more work
	Seconds    int `json:"seconds,omitempty"`
}

// An Attempt is one spell of work on a task.
type Attempt struct {
	Task      string    `json:"task"`
	Technique int       `json:"technique"`
	Skills    []int     `json:"skills"`
	Started   time.Time `json:"started"`
	Seconds   int       `json:"seconds,omitempty"`
	Requested bool      `json:"requested,omitempty"` // by name
	Hints     int       `json:"hints,omitempty"`     // asked for
	SawModel  bool      `json:"sawModel,omitempty"`
	Failures  int       `json:"failures,omitempty"` // in the solution checker
	Outcome   Outcome   `json:"outcome,omitempty"`
	Unsure    bool      `json:"unsure,omitempty"` // said the solution was not understood
}

// An Outcome is how an attempt ended.
type Outcome string

// The outcomes.
const (
	Unfinished Outcome = ""
	Passed     Outcome = "passed"
	GaveUp     Outcome = "gave up"
	Disputed   Outcome = "disputed" // the student disagreed with the checker
	SetAside   Outcome = "set aside"
)

// Last returns the latest attempt, or the zero Attempt.
func (r *Record) Last() Attempt {
	if len(r.History) == 0 {
		return Attempt{}
	}
	return r.History[len(r.History)-1]
}

// NeedsWork reports whether the checker or the student doubts a skill.
func (r *Record) NeedsWork(skill int) bool {
	return r.Skills[skill].Success <= 0 || r.Skills[skill].Confidence <= 0
}

// LastSeen returns the place in the history, from 1, of the latest attempt at a task, or 0.
func (r *Record) LastSeen(task string) int {
	for i := len(r.History); i > 0; i-- {
		if r.History[i-1].Task == task {
			return i
		}
	}
	return 0
}

// StaysIn returns the technique of the last task if it gave trouble, or 0.
func (r *Record) StaysIn() int {
	if a := r.Last(); a.Outcome == GaveUp || a.SawModel || a.Unsure || a.Failures >= troubleFailures {
		return a.Technique
	}
	return 0
}

// HasPassed reports whether any attempt at a task passed.
func (r *Record) HasPassed(task string) bool {
	return slices.ContainsFunc(r.History, func(a Attempt) bool { return a.Task == task && a.Outcome == Passed })
}

// Begin starts an attempt, and sets aside one that is unfinished.
func (r *Record) Begin(a Attempt) {
	r.Finish(r.Last().Task, SetAside)
	r.History = append(r.History, a)
	r.changeSkills(a.Skills, func(s *Skill) { s.Seen++ })
}

// Note changes the latest attempt at a task. That need not be the last of all,
// as another copy of the program may have moved on.
func (r *Record) Note(task string, change func(*Attempt)) {
	if i := r.LastSeen(task); i > 0 {
		change(&r.History[i-1])
	}
}

// Finish ends the latest attempt at a task, and credits or debits its skills.
func (r *Record) Finish(task string, outcome Outcome) {
	r.Note(task, func(a *Attempt) {
		if a.Outcome == Passed || a.Outcome != Unfinished && outcome != Passed {
			return
		}
		a.Outcome = outcome
		r.changeSkills(a.Skills, func(s *Skill) {
			switch outcome {
			case Passed:
				s.Passed++
				s.Success++
				s.Confidence++
			case GaveUp:
				s.Success = max(s.Success-1, 0)
			}
		})
	})
}

// AskForWork notes that the student wants more practice in the skills.
func (r *Record) AskForWork(skills []int) {
	r.changeSkills(skills, func(s *Skill) {
		s.Confidence = 0
		s.Requests++
	})
}

// Spend counts time signed on, and on the task in hand and its skills.
func (r *Record) Spend(seconds int) {
	r.Seconds += seconds
	if a := r.Last(); a.Outcome == Unfinished {
		r.Note(a.Task, func(a *Attempt) { a.Seconds += seconds })
		r.changeSkills(a.Skills, func(s *Skill) { s.Seconds += seconds })
	}
}

func (r *Record) changeSkills(numbers []int, change func(*Skill)) {
	if r.Skills == nil {
		r.Skills = map[int]Skill{}
	}
	for _, number := range numbers {
		skill := r.Skills[number]
		change(&skill)
		r.Skills[number] = skill
	}
}
