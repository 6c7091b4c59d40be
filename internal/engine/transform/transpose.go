package transform

import "slices"

// transpose returns the program of the transposed linear map, by Tellegen's principle: the ops
// of p in reverse order, each transposed.
//
// p works on length cells. The result takes its input from the first inputs cells, where p left
// its output, and leaves its output in the first outputs cells, where p took its input.
func (p program) transpose(length, inputs, outputs int) program {
	t := transposer{live: make([]bool, length)}
	for i := range inputs {
		t.live[i] = true
	}
	for _, o := range slices.Backward(p) {
		if o.kind == opPass {
			t.transposePass(o.pass)
		} else {
			t.transposeSum(o.target, o.sources())
		}
	}
	for i := range outputs {
		if !t.live[i] {
			t.emit(op{kind: opClear, target: int32(i)})
		}
	}
	return t.program
}

// A transposer builds a transposed program.
type transposer struct {
	program program
	live    []bool // which cells hold a value so far; the others count as zero, but hold garbage
}

func (t *transposer) emit(o op) { t.program = append(t.program, o) }

// transposePass appends the transpose of p, which is the other kernel with the same twiddles.
// The cells that p does not read get no value from it.
func (t *transposer) transposePass(p pass) {
	unread := p.zeros
	p.mulFirst = !p.mulFirst
	p.zeros = 0
	for j, cell := range p.cells[:p.radix] {
		if !t.live[cell] {
			p.zeros |= 1 << j
		}
		t.live[cell] = unread>>j&1 == 0
	}
	t.emit(op{kind: opPass, pass: p})
}

// transposeSum appends the transpose of target = Σ terms. It adds the target, times each term's
// multiplier, to that term's cell.
func (t *transposer) transposeSum(target int32, terms []term) {
	if !t.live[target] {
		return
	}
	for _, x := range terms {
		if x.cell == target {
			continue
		}
		share := term{target, x.multiplier}
		if t.live[x.cell] {
			t.emit(mixOp(x.cell, term{x.cell, one}, share))
		} else {
			t.emit(scaleOp(x.cell, share))
			t.live[x.cell] = true
		}
	}

	// The target itself comes last, as the other cells needed its old value. It keeps only its
	// own share, if it is one of the terms.
	own := slices.IndexFunc(terms, func(x term) bool { return x.cell == target })
	if own < 0 {
		t.live[target] = false
	} else if terms[own].multiplier != one {
		t.emit(scaleOp(target, terms[own]))
	}
}
