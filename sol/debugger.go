package sol

import "slices"

// A Debugger stops the 8080 between instructions. While it is stopped the
// machine waits for its operator.
type Debugger struct {
	breakpoints []uint16
	stopped     bool
	released    bool // the next instruction runs, whatever would hold it
}

// Stop holds the 8080 before its next instruction.
func (d *Debugger) Stop() { d.stopped = true }

// Stopped reports whether the 8080 is held.
func (d *Debugger) Stopped() bool { return d.stopped }

// Step lets a stopped 8080 run one instruction, and stops one that runs.
func (d *Debugger) Step() { d.released, d.stopped = d.stopped, true }

// Continue lets the 8080 run to the next breakpoint.
func (d *Debugger) Continue() { d.released, d.stopped = d.stopped, false }

// Toggle sets a breakpoint, or removes the one that is there.
func (d *Debugger) Toggle(address uint16) {
	if i, found := slices.BinarySearch(d.breakpoints, address); found {
		d.breakpoints = slices.Delete(d.breakpoints, i, i+1)
	} else {
		d.breakpoints = slices.Insert(d.breakpoints, i, address)
	}
}

// Breakpoints returns their addresses in order.
func (d *Debugger) Breakpoints() []uint16 { return slices.Clone(d.breakpoints) }

// letGo is for a new program: it runs, but a breakpoint at its start counts.
func (d *Debugger) letGo() { d.released, d.stopped = false, false }

func (d *Debugger) holds(pc uint16) bool {
	if d.released {
		d.released = false
		return false
	}
	d.stopped = d.stopped || slices.Contains(d.breakpoints, pc)
	return d.stopped
}

// allowance returns how many cycles may run before the debugger must look again.
func (d *Debugger) allowance() int {
	if d.stopped || len(d.breakpoints) > 0 {
		return 1
	}
	return cyclesPerTick
}
