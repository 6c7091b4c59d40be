package emit

import (
	"slices"
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A unit is the part of the processor that runs an instruction.
type unit int

const (
	mover      unit = iota // a load or a copy, which goes just before its first use
	multiplier             // a product, fused or not
	adder                  // any other arithmetic, logic or shuffle
	storer                 // a write to memory
)

// latencies are in cycles. A cycle more or less makes no measurable difference.
var latencies = [...]int{mover: 0, multiplier: 4, adder: 3, storer: 0}

// A step is an instruction that the scheduler may move: it writes one vector, to a
// register or to memory, and nothing else.
type step struct {
	*ir.Instruction
	unit          unit
	reads, writes []reg.ID // vector registers

	after  []*step // what must come before it
	height int     // cycles from its start to the end of its run
	placed bool    // it has its place in the new order
	done   int     // the cycle in which its result is ready, once it is placed
}

// newStep returns the step for i, or nil if i must stay where it is.
func newStep(i *ir.Instruction) *step {
	s := &step{
		Instruction: i,
		unit:        adder,
		reads:       vectors(i.InputRegisters()),
		writes:      vectors(i.OutputRegisters()),
	}
	is := func(prefixes ...string) bool {
		return slices.ContainsFunc(prefixes, func(p string) bool { return strings.HasPrefix(i.Opcode, p) })
	}
	writesOneVector := len(i.Outputs) == 1 && len(s.writes) == len(i.OutputRegisters())
	if !is("V") || !writesOneVector {
		return nil
	}
	switch {
	case operand.IsMem(i.Outputs[0]):
		s.unit = storer
	case is("VMOVDQU", "VPBROADCAST"):
		s.unit = mover
	case is("VF", "VMUL", "VPMUL"):
		s.unit = multiplier
	}
	return s
}

// vectors returns the IDs of the vector registers among all.
func vectors(all []reg.Register) (ids []reg.ID) {
	for _, r := range all {
		if r.Kind() == reg.KindVector {
			ids = append(ids, r.ID())
		}
	}
	return ids
}

// link sets after and height for a run of steps.
func link(run []*step) {
	for i, s := range slices.Backward(run) {
		s.height += latencies[s.unit]
		for _, t := range run[:i] {
			if conflict(s, t) {
				s.after = append(s.after, t)
				t.height = max(t.height, s.height)
			}
		}
	}
}

// conflict reports whether s and t must keep their order, as one writes what the other uses.
func conflict(s, t *step) bool {
	inRegisters := meet(s.reads, t.writes) || meet(s.writes, t.reads) || meet(s.writes, t.writes)
	return inRegisters || clashInMemory(s, t)
}

// meet reports whether a and b have a register in common.
func meet(a, b []reg.ID) bool {
	return slices.ContainsFunc(a, func(r reg.ID) bool { return slices.Contains(b, r) })
}

// clashInMemory reports whether one step may write a word that the other uses.
func clashInMemory(s, t *step) bool {
	a, b := s.array(), t.array()
	if a == nil || b == nil || (s.unit != storer && t.unit != storer) {
		return false
	}
	if (a.Base == reg.StackPointer) != (b.Base == reg.StackPointer) { // only one is a local
		return false
	}

	// Addresses with one index lie in the same array or in disjoint ones, as Schedule demands. Their
	// displacements then tell whether they can overlap, as do those from one base with no index.
	inStep := a.Index == b.Index && a.Scale == b.Scale && (a.Index != nil || a.Base == b.Base)
	distance := max(a.Disp-b.Disp, b.Disp-a.Disp)
	return !inStep || distance < AVX2.Bytes()
}

// array returns the address that s uses. It returns nil if s has none, or only broadcasts from
// it, since a scheduled function never writes a word that it broadcasts.
func (s *step) array() *operand.Mem {
	for _, op := range s.Operands {
		if m, ok := op.(operand.Mem); ok && !strings.HasPrefix(s.Opcode, "VPBROADCAST") {
			return &m
		}
	}
	return nil
}
