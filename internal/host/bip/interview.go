package bip

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"sol20/internal/host"
	"sol20/internal/host/bip/curriculum"
	"sol20/internal/host/bip/screen"
	"sol20/internal/host/bip/student"
)

// offerToLeave follows a verdict against the student's program.
func (s *session) offerToLeave(task *curriculum.Task) error {
	stays, err := s.Confirm("Keep working on this task?")
	if err != nil {
		return err
	}
	if stays {
		s.Say("Change your program, RUN it, and type MORE. HINT may help.")
		return nil
	}
	disagrees, err := s.Confirm("Do you think that your program is right?")
	if err != nil {
		return err
	}
	if !disagrees {
		return s.enough(task)
	}
	s.recordDispute(task)
	return s.finish(task, student.Disputed)
}

func (s *session) enough(task *curriculum.Task) error {
	s.Sayf("We will leave %s, and come back to its skills later.", task.Name)
	return s.finish(task, student.GaveUp)
}

// finish ends a task, holds the interview, and moves on.
func (s *session) finish(task *curriculum.Task, outcome student.Outcome) error {
	s.record(func(r *student.Record) { r.Finish(task.Name, outcome) })
	s.log("Task " + task.Name + " ends: " + string(outcome))
	s.steps = nil
	if err := s.interview(task, outcome); err != nil && !errors.Is(err, host.ErrBreak) {
		return err
	}
	if outcome == student.Passed && task.FollowOn != nil {
		s.Say("Your program is still here, for this next step builds on it.")
		s.begin(task.FollowOn, false)
	} else {
		s.Say("Type TASK for your next task, MODEL to see how I solved this one, or BYE to sign off.")
	}
	return nil
}

// interview asks for the student's own view of how the task went.
func (s *session) interview(task *curriculum.Task, outcome student.Outcome) error {
	if outcome == student.Passed {
		understands, err := s.Confirm("Do you understand why it works?")
		if err != nil {
			return err
		}
		if !understands {
			s.note(task, func(a *student.Attempt) { a.Unsure = true })
			s.Say("TRACE will run it for you a line at a time.")
		}
	}
	s.Say("This task used these skills:")
	for i, skill := range task.Skills {
		s.Show(fmt.Sprintf("  %d  %s", i+1, s.course.Skills[skill].Description))
	}
	for question := "For more work on any, type their numbers (or just RETURN):"; ; {
		answer, err := s.Ask(question)
		if err != nil {
			return err
		}
		s.log("More work on: " + answer)
		wanted, ok := pickSkills(task.Skills, answer)
		if len(wanted) > 0 {
			s.record(func(r *student.Record) { r.AskForWork(wanted) })
			s.Say("I will find you more practice.")
		}
		if ok {
			return nil
		}
		question = "Type numbers from that list, ALL, or just RETURN:"
	}
}

// pickSkills returns the skills that an answer names by their places in the list.
func pickSkills(skills []int, answer string) (picked []int, ok bool) {
	if screen.IsNo(answer) || strings.EqualFold(answer, "NONE") {
		return nil, true
	}
	if strings.EqualFold(answer, "ALL") {
		return skills, true
	}
	for word := range strings.FieldsSeq(strings.ReplaceAll(answer, ",", " ")) {
		place, err := strconv.Atoi(word)
		if err != nil || place < 1 || place > len(skills) {
			return nil, false
		}
		picked = append(picked, skills[place-1])
	}
	return picked, true
}
