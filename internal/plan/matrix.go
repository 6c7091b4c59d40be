package plan

import (
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Matrices is the terms from Lo to Hi−1 of a product of two matrices of polynomials, which are
// reduced, and go by rows.
type Matrices[C any] struct {
	spec.Matrices
	F, G   [][]C
	Lo, Hi int
}

// clip returns the part of the product that may not be zero.
func (m *Matrices[C]) clip() spec.Part {
	r, operands := spec.Range{Lo: m.Lo, Hi: m.Hi}, [2][][]C{m.F, m.G}
	for k, entries := range operands {
		for _, entry := range entries {
			r.Lens[k] = max(r.Lens[k], len(entry))
		}
	}
	return r.Clip()
}

func cutEntries[C any](entries [][]C, part spec.Part, operand int) [][]C {
	cut, start := make([][]C, len(entries)), part.Starts[operand]
	for i, entry := range entries {
		cut[i] = entry[min(start, len(entry)):min(start+part.Lens[operand], len(entry))]
	}
	return cut
}

// matrixProduct returns the plan of whole if that is faster than its single products, each like
// single and with a sum of that many nanoseconds a term.
func matrixProduct[P comparable, H, C any](pl *planner[P, H, C], o spec.Options, single, whole P, sumTime float64) spec.MatrixProduct[H, C] {
	r := pl.terms(whole)
	if r.Len() <= 0 || pl.short(single) {
		return nil
	}
	_, results := r.Matrices.Counts()
	one, oneErr := pl.plan(single, o, nil)
	all, err := pl.plan(whole, o, nil)
	separate := (one.Time/float64(max(1, one.Workers)) + sumTime*float64(r.Len())) * float64(results*r.Matrices.Summands())
	if product, ok := all.Product.(spec.MatrixProduct[H, C]); ok && err == nil && (oneErr != nil || all.Time < separate) {
		return product
	}
	return nil
}

// MulWordMatrices returns the entries of the product modulo m, or nil if single products are faster.
func MulWordMatrices(j work.Job, o spec.Options, x Matrices[uint64], m uint64) [][]uint64 {
	part := x.clip()
	single := spec.Words{Range: part.Range, Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}
	whole := single
	whole.Matrices = x.Matrices
	product := matrixProduct(words, o, single, whole, tuning.WordSum.Time())
	if product == nil {
		return nil
	}
	_, results := x.Counts()
	n := x.Hi - x.Lo
	memory, h := make([]uint64, results*n), make([][]uint64, 2*results)
	for i := range results {
		h[i] = memory[i*n:][:n:n]
		h[results+i] = h[i][part.Offset:][:part.Len()]
	}
	product.MulMatrices(j, h[results:], cutEntries(x.F, part, 0), cutEntries(x.G, part, 1))
	return h[:results]
}

// MulPolyMatrices is MulWordMatrices for a large modulus.
func MulPolyMatrices(j work.Job, o spec.Options, x Matrices[*big.Int], modulus *coeff.Modulus) [][]*big.Int {
	part, bits := x.clip(), limb.BitLen(modulus.M)
	single := spec.Poly{Range: part.Range, F: coeff.Dense(part.Lens[0], bits), G: coeff.Dense(part.Lens[1], bits)}
	whole := single
	whole.Matrices = x.Matrices
	// A reduction takes about a word product for each pair of limbs.
	product := matrixProduct(polys, o, single, whole, 2*tuning.Coefficient.Time()+float64(bits*bits)/4096)
	if product == nil {
		return nil
	}
	_, results := x.Counts()
	h, outputs := make([][]*big.Int, results), make([]coeff.Output, results)
	for i := range h {
		h[i] = make([]*big.Int, x.Hi-x.Lo)
		outputs[i] = coeff.Output{H: h[i][part.Offset:][:part.Len()], Bits: whole.Bits(), Natural: true, Modulus: modulus}
	}
	product.MulMatrices(j, outputs, cutEntries(x.F, part, 0), cutEntries(x.G, part, 1))
	for _, entry := range h {
		coeff.FillZeros(j, entry)
	}
	return h
}
