package curriculum

import (
	"fmt"
	"slices"
)

// A Learner is what the choice of a task depends on.
type Learner interface {
	NeedsWork(skill int) bool
	// LastSeen returns 0 for a task never seen, and more the later it was seen.
	LastSeen(task string) int
	// StaysIn returns the technique of a last task that gave trouble, or 0.
	StaysIn() int
}

// A Hole is a need that no unseen task meets. The MAY set is every skill up to
// and including the technique.
type Hole struct {
	Technique int
	Must      []int
}

func (h Hole) String() string {
	return fmt.Sprintf("MUST skills %v, MAY techniques 1 to %d", h.Must, h.Technique)
}

// Select returns the next task, or nil if the curriculum is complete, and the
// holes that it met on the way.
func (c *Curriculum) Select(learner Learner) (*Task, []Hole) {
	var unseen, seen []*Task
	for _, task := range c.Tasks {
		if task.Follows == nil && learner.LastSeen(task.Name) == 0 {
			unseen = append(unseen, task)
		} else if task.Follows == nil {
			seen = append(seen, task)
		}
	}
	if len(seen) == 0 && len(unseen) > 0 {
		return unseen[0], nil
	}

	var must []int
	var holes []Hole
	for i, technique := range c.Techniques {
		level := i + 1
		for _, skill := range technique.Skills {
			if learner.NeedsWork(skill) {
				must = append(must, skill)
			}
		}
		if task := richest(unseen, must, level); task != nil {
			return task, holes
		}
		if len(must) > 0 {
			holes = append(holes, Hole{level, slices.Clone(must)})
		}
		if level == learner.StaysIn() {
			if task := richest(unseen, technique.Skills, level); task != nil {
				return task, holes
			}
		}
	}
	return oldest(seen, must, learner), holes
}

// richest returns the first task with the most MUST skills and none above level.
func richest(tasks []*Task, must []int, level int) *Task {
	var best *Task
	most := 0
	for _, task := range tasks {
		if n := task.count(must); n > most && task.Technique <= level {
			best, most = task, n
		}
	}
	return best
}

// oldest returns the task with a MUST skill that was seen longest ago.
func oldest(tasks []*Task, must []int, learner Learner) *Task {
	var best *Task
	for _, task := range tasks {
		if task.count(must) > 0 && (best == nil || learner.LastSeen(task.Name) < learner.LastSeen(best.Name)) {
			best = task
		}
	}
	return best
}

// count returns how many of the skills the task uses.
func (t *Task) count(skills []int) int {
	n := 0
	for _, skill := range t.Skills {
		if slices.Contains(skills, skill) {
			n++
		}
	}
	return n
}
