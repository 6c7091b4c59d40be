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

// schedule is the pass that reorders each run of consecutive steps in fn, if fn has asked for it.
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
		nodes = append(nodes, node)
		run = nil
	}
	fn.Nodes = nodes
	return nil
}

// avx2Registers is the number of vector registers that AVX2 has.
const avx2Registers = 16

// reorder returns the steps of run in a new order. It fills each cycle with steps that are ready,
// longest chain first. It takes a step only if the registers then suffice for the remaining steps in
// their old order, so it never gets stuck.
func reorder(run []*step) (order []ir.Node) {
	link(run)
	live := liveAfter(run)
	limit := max(avx2Registers, pressure(run, live))
	highestFirst := func(s, t *step) int { return t.height - s.height }

	rest := run    // the steps that are not placed, in their old order
	busyUntil := 0 // the cycle in which the last of the placed steps is done
	for cycle := 0; len(rest) > 0; cycle++ {
		// room is how many more steps each unit can start in this cycle. A move normally goes with
		// the step that uses it. If all else has stalled, it may be one that no step of this run uses.
		room := [...]int{multiplier: 2, adder: 2, storer: 1}
		if cycle > busyUntil {
			room[mover] = 1
		}
		for _, s := range slices.SortedStableFunc(slices.Values(rest), highestFirst) {
			if s.placed || room[s.unit] == 0 {
				continue
			}
			group := s.ready(cycle, nil)
			if group == nil {
				continue
			}
			inGroup := func(t *step) bool { return slices.Contains(group, t) }
			others := slices.DeleteFunc(slices.Clone(rest), inGroup)
			if pressure(slices.Concat(group, others), live) > limit {
				continue
			}

			for _, t := range group {
				t.placed = true
				t.done = cycle + latencies[t.unit]
				busyUntil = max(busyUntil, t.done)
				order = append(order, t.Instruction)
			}
			rest = others
			room[s.unit]--
		}
	}
	return order
}

// liveAfter returns the vector registers that are needed after run.
func liveAfter(run []*step) map[reg.ID]bool {
	live := map[reg.ID]bool{}
	for id := range run[len(run)-1].LiveOut {
		if id.Kind() == reg.KindVector {
			live[id] = true
		}
	}
	return live
}

// ready appends to group the moves that s still needs, and then s. It returns nil
// if s cannot start in the given cycle.
func (s *step) ready(cycle int, group []*step) []*step {
	for _, t := range s.after {
		// s waits for a placed step to finish only if it reads that step's result.
		outOfTheWay := t.placed && (t.done <= cycle || !meet(s.reads, t.writes))
		if outOfTheWay || slices.Contains(group, t) {
			continue
		}
		if t.unit != mover {
			return nil
		}
		group = t.ready(cycle, group)
		if group == nil {
			return nil
		}
	}
	return append(group, s)
}

// pressure returns the most vector registers that steps need at once, in the given order.
// live holds the registers that are needed after the last step.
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
