package ntt

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/limbfft/limbfft/tft"
)

// Every strip of every prime goes through the same truncated transform. So
// package tft runs only once, on a ring that records what it is asked to do,
// and that tape is then played on each strip. A tape can also be transposed,
// which gives the middle product.

// A coefficient names a multiplier: W[j] if it is j ≥ 0, or a small constant.
type coefficient int32

const (
	one      coefficient = 0
	minusOne coefficient = -1
	two      coefficient = -2
	half     coefficient = -3
)

type opKind uint8

const (
	opClear  opKind = iota // cell 0 = 0
	opScale                // cell 0 = c0·cell 1
	opMix                  // cell 0 = c0·cell 1 + c1·cell 2
	opAddMul               // addMulCells, with the heap c
	opMulAdd               // mulAddCells, with the heap c
)

// An op is one step of a tape.
type op struct {
	kind     opKind
	radix    uint8
	inverted bool  // its W are inverted
	zeros    uint8 // a bit for each cell that it is to take as zero
	cells    [8]int32
	c        [8]coefficient
}

type tape []op

// A recorder is the ring that makes a tape. A weight s stands for ω_L^s, and in
// a transform of weight 1 it stays below L/2.
type recorder struct {
	L    int
	tape tape
}

func (r *recorder) Twist(zeta, u, L int) int { return zeta + u*(r.L/L) }
func (r *recorder) Pow(zeta, e int) int      { return zeta * e }

// reversed returns the bits of i reversed, as a number below n.
func reversed(i, n int) int { return int(uint64(bits.Reverse32(uint32(i))) * uint64(n) >> 32) }

func (r *recorder) root(zeta int) coefficient { return coefficient(reversed(zeta, r.L/2)) }

func scaleOp(k, i int32, a coefficient) op {
	return op{kind: opScale, cells: [8]int32{k, i}, c: [8]coefficient{a}}
}

func mixOp(k, i, j int32, a, b coefficient) op {
	return op{kind: opMix, cells: [8]int32{k, i, j}, c: [8]coefficient{a, b}}
}

func (r *recorder) Add(k, i, j int) {
	if i == j {
		r.tape = append(r.tape, scaleOp(int32(k), int32(i), two))
	} else {
		r.tape = append(r.tape, mixOp(int32(k), int32(i), int32(j), one, one))
	}
}

func (r *recorder) Sub(k, i, j int) {
	r.tape = append(r.tape, mixOp(int32(k), int32(i), int32(j), one, minusOne))
}

func (r *recorder) Scale(k, i, zeta int) {
	if k != i || zeta != 0 {
		r.tape = append(r.tape, scaleOp(int32(k), int32(i), r.root(zeta)))
	}
}

func (r *recorder) Halve(i int) {
	if n := len(r.tape) - 1; n >= 0 && r.tape[n].kind == opMix && r.tape[n].cells[0] == int32(i) && r.tape[n].c == [8]coefficient{} {
		r.tape[n].c[0], r.tape[n].c[1] = half, half // the sum just before is halved for nothing
	} else {
		r.tape = append(r.tape, scaleOp(int32(i), int32(i), half))
	}
}

func (r *recorder) Butterfly(i, j, zeta int) {
	r.complete(opAddMul, tft.Span{Start: i, Stride: j - i, Len: 2}, zeta)
}

func (r *recorder) InverseButterfly(i, j, zeta int) {
	r.complete(opMulAdd, tft.Span{Start: i, Stride: j - i, Len: 2}, zeta)
}

func (r *recorder) FuseForward(x tft.Span, zeta, z, n int) bool {
	if x.Len > 8 || x.Len == 2 || 4*min(z, n) <= x.Len {
		return false
	}
	r.complete(opAddMul, x, zeta)
	for i := z; i < x.Len; i++ {
		r.tape[len(r.tape)-1].zeros |= 1 << reversed(i, x.Len)
	}
	return true
}

func (r *recorder) FuseInverse(x tft.Span, zeta, _, n int, _ bool) bool {
	if x.Len > 8 || n < x.Len {
		return false
	}
	r.complete(opMulAdd, x, zeta)
	return true
}

// complete records a whole transform of up to eight cells. With its cells in
// bit-reversed order, it is a pass of the tree.
func (r *recorder) complete(kind opKind, x tft.Span, zeta int) {
	o := op{kind: kind, radix: uint8(x.Len), inverted: kind == opMulAdd}
	for j := range x.Len {
		o.cells[j] = int32(x.Cell(reversed(j, x.Len)))
	}
	for apart := 1; apart < x.Len; apart *= 2 {
		for i := range apart {
			o.c[apart+i] = r.root(r.Twist(r.Pow(zeta, x.Len/(2*apart)), reversed(i, apart), 2*apart))
		}
	}
	r.tape = append(r.tape, o)
}

// transpose returns the tape of the transposed linear map. Its inputs are the
// first cells, which were outputs of t; its outputs are t's inputs.
func (t tape) transpose(L, inputs, outputs int) (transposed tape) {
	live := make([]bool, L) // the others count as zero
	for i := range inputs {
		live[i] = true
	}
	for _, o := range slices.Backward(t) {
		k := o.cells[0]
		switch {
		case o.kind == opAddMul || o.kind == opMulAdd:
			unread := o.zeros
			o.kind, o.zeros = opAddMul+opMulAdd-o.kind, 0
			for j, i := range o.cells[:o.radix] {
				if !live[i] {
					o.zeros |= 1 << j
				}
				live[i] = unread>>j&1 == 0
			}
			transposed = append(transposed, o)
		case live[k]:
			// Cell k flows back into its sources, and into itself last.
			sources := o.cells[1 : 1+o.kind]
			for s, i := range sources {
				if i != k && live[i] {
					transposed = append(transposed, mixOp(i, i, k, one, o.c[s]))
				} else if i != k {
					transposed, live[i] = append(transposed, scaleOp(i, k, o.c[s])), true
				}
			}
			if s := slices.Index(sources, k); s < 0 {
				live[k] = false
			} else if o.c[s] != one {
				transposed = append(transposed, scaleOp(k, k, o.c[s]))
			}
		}
	}
	for i := range outputs {
		if !live[i] {
			transposed = append(transposed, op{kind: opClear, cells: [8]int32{int32(i)}})
		}
	}
	return transposed
}

// A tapeKind is the transform that a tape does on n cells.
type tapeKind int

const (
	forwardTape           tapeKind = iota // from z cells to n
	inverseTape                           // from n to n
	transposedInverseTape                 // from n to n
	transposedForwardTape                 // from n to z
)

// Tapes are kept, as recording one would be much of a short product's time.
var tapeCache [transposedForwardTape + 1][1<<maxCross + 1][1<<maxCross + 1]atomic.Pointer[tape]

// newTape returns a transform of the least length that has n cells.
func newTape(kind tapeKind, z, n int) tape {
	return *cached(&tapeCache[kind][z][n], func() *tape {
		r := &recorder{L: ceilPow2(n), tape: make(tape, 0, 2*n)}
		t, all := tft.New(r, tft.Square), tft.Span{Stride: 1, Len: r.L}
		if kind == forwardTape || kind == transposedForwardTape {
			t.Forward(all, 0, z, n)
		} else {
			t.Inverse(all, 0, n, n, false)
		}
		if kind >= transposedInverseTape {
			r.tape = r.tape.transpose(r.L, n, z)
		}
		return &r.tape
	})
}

// play runs a tape on cells of equal length.
func (f *Field) play(t tape, cells [][]uint64) {
	roots := f.cachedRoots(len(cells) / 2)
	multiplier := func(c coefficient) factor {
		if c < 0 {
			return f.small[^c]
		}
		return roots.forward.at(int(c))
	}
	for i := range t {
		o := &t[i]
		switch z := cells[o.cells[0]]; o.kind {
		case opClear:
			clear(z)
		case opScale:
			if x := cells[o.cells[1]]; o.c[0] == one {
				copy(z, x)
			} else {
				f.scale(z, x, multiplier(o.c[0]))
			}
		case opMix:
			f.mix(z, cells[o.cells[1]], cells[o.cells[2]], multiplier(o.c[0]), multiplier(o.c[1]))
		default:
			var rows [8][]uint64
			var heap [8]factor
			table := &roots.forward
			if o.inverted {
				table = &roots.inverse
			}
			for j := range o.radix {
				rows[j], heap[j] = cells[o.cells[j]], table.at(int(o.c[j]))
			}
			if o.kind == opAddMul {
				f.addMulCells(rows[:o.radix], o.zeros, &heap)
			} else {
				f.mulAddCells(rows[:o.radix], o.zeros, &heap)
			}
		}
	}
}
