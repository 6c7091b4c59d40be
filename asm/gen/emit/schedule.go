package emit

import (
	"maps"
	"slices"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/reg"
)

// A processor looks only a few dozen instructions ahead for work, and a modular
// product in floating point is a chain of about twenty cycles. The generators write
// one chain after another, as that reads best, and this pass interleaves them.

var scheduled = map[string]bool{} // by the name of a function

// Schedule lets the AVX2 instructions of the current function be reordered. The
// function must not write a word that it broadcasts, and the arrays that it reads
// and writes with one index must be the same or disjoint.
func Schedule() { scheduled[current] = true }

// schedule reorders each run of steps in fn.
func schedule(fn *ir.Function) error {
	if !scheduled[fn.Name] {
		return nil
	}
	for _, analyse := range []func(*ir.Function) error{pass.LabelTarget, pass.CFG, pass.Liveness} {
		if err := analyse(fn); err != nil {
			return err
		}
	}
	var nodes []ir.Node
	var run []*step
	for _, node := range fn.Nodes {
		switch node := node.(type) {
		case *ir.Comment: // its instructions will be scattered
			continue
		case *ir.Instruction:
			node.Pred, node.Succ = nil, nil // avo finds them again
			if s := newStep(node); s != nil {
				run = append(run, s)
				continue
			}
		}
		if len(run) > 0 {
			nodes = append(nodes, reorder(run)...)
		}
		nodes, run = append(nodes, node), nil
	}
	fn.Nodes = nodes
	return nil
}

// reorder fills each cycle with steps that are ready, longest chain first. It takes
// a step only if the registers then suffice for the rest in their old order, so it
// never gets stuck.
func reorder(rest []*step) (order []ir.Node) {
	const registers = 16
	live := map[reg.ID]bool{}
	for id := range rest[len(rest)-1].LiveOut {
		if id.Kind() == reg.KindVector {
			live[id] = true
		}
	}
	link(rest)
	limit, busyUntil := max(registers, pressure(rest, live)), 0
	for cycle := 0; len(rest) > 0; cycle++ {
		room := [...]int{multiplier: 2, adder: 2, storer: 1}
		if cycle > busyUntil { // the first step feeds nothing in this run
			room[mover] = 1
		}
		for _, s := range slices.SortedStableFunc(slices.Values(rest), func(s, t *step) int { return t.height - s.height }) {
			if s.placed || room[s.unit] == 0 {
				continue
			}
			group := s.ready(cycle, nil)
			others := slices.DeleteFunc(slices.Clone(rest), func(t *step) bool { return slices.Contains(group, t) })
			if group == nil || pressure(slices.Concat(group, others), live) > limit {
				continue
			}
			for _, t := range group {
				t.placed, t.done = true, cycle+latencies[t.unit]
				order, busyUntil = append(order, t.Instruction), max(busyUntil, t.done)
			}
			rest = others
			room[s.unit]--
		}
	}
	return order
}

// ready appends to group the moves that s still needs, and then s. It returns nil
// if s cannot start in that cycle.
func (s *step) ready(cycle int, group []*step) []*step {
	for _, t := range s.after {
		switch {
		case t.placed && (t.done <= cycle || !meet(s.reads, t.writes)), slices.Contains(group, t):
		case t.unit != mover:
			return nil
		default:
			if group = t.ready(cycle, group); group == nil {
				return nil
			}
		}
	}
	return append(group, s)
}

// pressure returns the most vectors that the steps need at once, if those in live
// are needed after them.
func pressure(steps []*step, live map[reg.ID]bool) (most int) {
	live = maps.Clone(live)
	for _, s := range slices.Backward(steps) {
		for _, r := range s.writes {
			live[r] = true
		}
		most = max(most, len(live))
		for _, r := range s.writes {
			delete(live, r)
		}
		for _, r := range s.reads {
			live[r] = true
		}
	}
	return most
}
