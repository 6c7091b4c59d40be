package transform

import (
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/tft"
)

// Every strip of every prime goes through the same truncated transform. So package tft
// runs only once, on a ring that records what it is asked to do, and that straight-line
// program is then run on each strip. A program can also be transposed, which by
// Tellegen's principle gives the middle product.

// A Multiplier names W[j] if it is j ≥ 0, or else a small constant.
type Multiplier int32

// The small constants.
const (
	One      Multiplier = 0
	MinusOne Multiplier = -1
	Two      Multiplier = -2
	Half     Multiplier = -3
)

// A Pass is up to three layers of butterflies on Radix cells. In the layer that joins
// cells h apart, cell j has the twiddle C[(Radix+j)/(2h)].
type Pass struct {
	Radix    uint8
	MulFirst bool  // the layers are x ± c·y from the farthest pairs in, and not x + y, c·(x − y) outwards
	Inverted bool  // the twiddles are the inverses of the W
	Zeros    uint8 // a bit for each cell that counts as zero
	Cells    [8]int32
	C        [8]Multiplier
}

type opKind uint8

const (
	opClear opKind = iota // cell 0 = 0
	opScale               // cell 0 = c0·cell 1
	opMix                 // cell 0 = c0·cell 1 + c1·cell 2
	opPass
)

// An op is one step of a program. Unless it is a pass, it has only Cells and C.
type op struct {
	kind opKind
	Pass
}

type program []op

// A recorder is the ring that makes a program. A weight s stands for ω_L^s, and in
// a transform of weight 1 it stays below L/2.
type recorder struct {
	L       int
	program program
}

func (r *recorder) Twist(zeta, u, L int) int { return zeta + u*(r.L/L) }
func (r *recorder) Pow(zeta, e int) int      { return zeta * e }

// reversed returns the bits of i reversed, as a number below n.
func reversed(i, n int) int { return int(uint64(bits.Reverse32(uint32(i))) * uint64(n) >> 32) }

func (r *recorder) root(zeta int) Multiplier { return Multiplier(reversed(zeta, r.L/2)) }

func scaleOp(k, i int32, a Multiplier) op {
	return op{opScale, Pass{Cells: [8]int32{k, i}, C: [8]Multiplier{a}}}
}

func mixOp(k, i, j int32, a, b Multiplier) op {
	return op{opMix, Pass{Cells: [8]int32{k, i, j}, C: [8]Multiplier{a, b}}}
}

func (r *recorder) Add(k, i, j int) {
	if i == j {
		r.program = append(r.program, scaleOp(int32(k), int32(i), Two))
	} else {
		r.program = append(r.program, mixOp(int32(k), int32(i), int32(j), One, One))
	}
}

func (r *recorder) Sub(k, i, j int) {
	r.program = append(r.program, mixOp(int32(k), int32(i), int32(j), One, MinusOne))
}

func (r *recorder) Scale(k, i, zeta int) {
	if k != i || zeta != 0 {
		r.program = append(r.program, scaleOp(int32(k), int32(i), r.root(zeta)))
	}
}

func (r *recorder) Halve(i int) {
	if n := len(r.program) - 1; n >= 0 && r.program[n].kind == opMix && r.program[n].Cells[0] == int32(i) && r.program[n].C == [8]Multiplier{} {
		r.program[n].C[0], r.program[n].C[1] = Half, Half // the sum just before is halved for nothing
	} else {
		r.program = append(r.program, scaleOp(int32(i), int32(i), Half))
	}
}

func (r *recorder) Butterfly(i, j, zeta int) {
	r.complete(false, tft.Span{Start: i, Stride: j - i, Len: 2}, zeta)
}

func (r *recorder) InverseButterfly(i, j, zeta int) {
	r.complete(true, tft.Span{Start: i, Stride: j - i, Len: 2}, zeta)
}

func (r *recorder) FuseForward(x tft.Span, zeta, z, n int) bool {
	if x.Len > 8 || x.Len == 2 || 4*min(z, n) <= x.Len {
		return false
	}
	r.complete(false, x, zeta)
	for i := z; i < x.Len; i++ {
		r.program[len(r.program)-1].Zeros |= 1 << reversed(i, x.Len)
	}
	return true
}

func (r *recorder) FuseInverse(x tft.Span, zeta, _, n int, _ bool) bool {
	if x.Len > 8 || n < x.Len {
		return false
	}
	r.complete(true, x, zeta)
	return true
}

// complete records a whole transform of up to eight cells. With its cells in
// bit-reversed order, it is a pass of the tree.
func (r *recorder) complete(inverse bool, x tft.Span, zeta int) {
	o := op{opPass, Pass{Radix: uint8(x.Len), MulFirst: inverse, Inverted: inverse}}
	for j := range x.Len {
		o.Cells[j] = int32(x.Cell(reversed(j, x.Len)))
	}
	for count := 1; count < x.Len; count *= 2 {
		for i := range count {
			o.C[count+i] = r.root(r.Twist(r.Pow(zeta, x.Len/(2*count)), reversed(i, count), 2*count))
		}
	}
	r.program = append(r.program, o)
}

// transpose returns the program of the transposed linear map. Its inputs are the
// first cells, which were outputs of t; its outputs are t's inputs.
func (t program) transpose(L, inputs, outputs int) (transposed program) {
	live := make([]bool, L) // the others count as zero
	for i := range inputs {
		live[i] = true
	}
	for _, o := range slices.Backward(t) {
		k := o.Cells[0]
		switch {
		case o.kind == opPass:
			unread := o.Zeros
			o.MulFirst, o.Zeros = !o.MulFirst, 0
			for j, i := range o.Cells[:o.Radix] {
				if !live[i] {
					o.Zeros |= 1 << j
				}
				live[i] = unread>>j&1 == 0
			}
			transposed = append(transposed, o)
		case live[k]:
			// Cell k flows back into its sources, and into itself last.
			sources := o.Cells[1 : 1+o.kind]
			for s, i := range sources {
				if i != k && live[i] {
					transposed = append(transposed, mixOp(i, i, k, One, o.C[s]))
				} else if i != k {
					transposed, live[i] = append(transposed, scaleOp(i, k, o.C[s])), true
				}
			}
			if s := slices.Index(sources, k); s < 0 {
				live[k] = false
			} else if o.C[s] != One {
				transposed = append(transposed, scaleOp(k, k, o.C[s]))
			}
		}
	}
	for i := range outputs {
		if !live[i] {
			transposed = append(transposed, op{opClear, Pass{Cells: [8]int32{int32(i)}}})
		}
	}
	return transposed
}

// A programKind is the transform that a program does on n cells.
type programKind int

const (
	forwardProgram           programKind = iota // from z cells to n
	inverseProgram                              // from n to n
	transposedInverseProgram                    // from n to n
	transposedForwardProgram                    // from n to z
)

// Programs are kept, as recording one would be much of a short product's time.
var programCache [transposedForwardProgram + 1][1<<maxCross + 1][1<<maxCross + 1]atomic.Pointer[program]

// newProgram returns a transform of the least length that has n cells.
func newProgram(kind programKind, z, n int) program {
	return *scratch.Cached(&programCache[kind][z][n], func() *program {
		r := &recorder{L: ceilPow2(n), program: make(program, 0, 2*n)}
		t, all := tft.New(r, tft.Square), tft.Span{Stride: 1, Len: r.L}
		if kind == forwardProgram || kind == transposedForwardProgram {
			t.Forward(all, 0, z, n)
		} else {
			t.Inverse(all, 0, n, n, false)
		}
		if kind >= transposedInverseProgram {
			r.program = r.program.transpose(r.L, n, z)
		}
		return &r.program
	})
}

// run runs the program on cells of equal length.
func (t program) run(f Field, cells [][]uint64, ahead int) {
	for i := range t {
		o := &t[i]
		switch z := cells[o.Cells[0]]; {
		case o.kind == opClear:
			clear(z)
		case o.kind == opScale && o.C[0] == One:
			copy(z, cells[o.Cells[1]])
		case o.kind == opScale:
			f.Scale(z, cells[o.Cells[1]], o.C[0])
		case o.kind == opMix:
			f.Mix(z, cells[o.Cells[1]], cells[o.Cells[2]], o.C[0], o.C[1])
		default:
			f.Butterflies(&o.Pass, cells, ahead)
		}
	}
}
