package methodtest

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/limbtest/forms"
)

// matrices is a product of two matrices of polynomials, whose entries go by rows.
type matrices[C any] struct {
	spec.Range
	operands [2][][]C
}

// someMatrices returns a clipped range of such a product. Its entries come from entry, and have
// about 2^scale terms or fewer.
func someMatrices[C any](c trial, scale int, entry func(n int) []C) (x matrices[C]) {
	x.Range = spec.Whole(c.Size(scale), c.Size(scale), false)
	if c.IntN(2) == 0 {
		x.Lo = c.IntN(x.Hi)
		x.Range = x.Clip().Range
	}
	x.Matrices = spec.Matrices{Rows: uint8(1 + c.IntN(2)), Inner: 2, Columns: uint8(1 + c.IntN(2))}
	counts, _ := x.Matrices.Counts()
	for k, count := range counts {
		x.operands[k] = [][]C{entry(x.Lens[k])}
		for range count - 1 {
			x.operands[k] = append(x.operands[k], entry(c.IntN(x.Lens[k]+1)))
		}
	}
	return x
}

// want returns entry i of the result over Z, by the definition.
func (x matrices[C]) want(i int, ints func([]C) []*big.Int) []*big.Int {
	columns := int(x.Matrices.Columns)
	row, column := i/columns, i%columns
	sum := product(x.Range, ints(x.operands[0][2*row]), ints(x.operands[1][column]))
	for k, term := range product(x.Range, ints(x.operands[0][2*row+1]), ints(x.operands[1][columns+column])) {
		sum[k].Add(sum[k], term)
	}
	return sum
}

// runMatrices computes the product that p describes, and reports whether the planner took it.
func runMatrices[P, H, F any](c trial, planner spec.Planner[P, H, F], p P, h []H, operands [2][]F) bool {
	plan := planner(p, spec.Options{Threads: 1 + c.IntN(3)})
	if !plan.Found() {
		return false
	}
	product, ok := plan.Product.(spec.MatrixProduct[H, F])
	if !ok {
		c.Fatalf("%+v: the plan is no product of matrices", p)
	}
	checkScratch(c, p, plan.Cost, func() { product.MulMatrices(work.Job{}, h, operands[0], operands[1]) })
	return true
}

func checkPolyMatrices(c trial, planner spec.PolyPlanner, scale, bits int) bool {
	x := someMatrices(c, min(scale, 6), func(n int) []*big.Int { return c.Poly(n, bits) })
	p := spec.Poly{Range: x.Range, F: coeff.Dense(x.Lens[0], int64(bits)), G: coeff.Dense(x.Lens[1], int64(bits))}
	_, results := x.Matrices.Counts()
	h := limbtest.Fill(results, func() coeff.Output { return coeff.Output{H: make([]*big.Int, x.Len()), Bits: p.Bits()} })
	var operands [2][]coeff.Poly
	for k, entries := range x.operands {
		for _, entry := range entries {
			operands[k] = append(operands[k], forms.Poly(c.Rand, entry))
		}
	}
	if !runMatrices(c, planner, p, h, operands) {
		return false
	}
	for i, out := range h {
		limbtest.EqualPolys(c, out.H, x.want(i, slices.Clip), fmt.Sprintf("%+v, entry %d", p, i))
	}
	return true
}

func checkWordMatrices(c trial, planner spec.WordPlanner) bool {
	m := c.Modulus()
	x := someMatrices(c, 7, func(n int) []uint64 {
		f := c.Words(n, m)
		word.ReduceAll(f, m)
		return f
	})
	p := spec.Words{Range: x.Range, Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}
	_, results := x.Matrices.Counts()
	h := limbtest.Fill(results, func() []uint64 { return limbtest.Fill(x.Len(), c.Uint64) })
	if !runMatrices(c, planner, p, h, x.operands) {
		return false
	}
	for i, entry := range h {
		want := limbtest.Reduce(x.want(i, limbtest.Ints), new(big.Int).SetUint64(m))
		limbtest.EqualPolys(c, limbtest.Ints(entry), want, fmt.Sprintf("%+v, entry %d", p, i))
	}
	return true
}
