package plan

import (
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A Matrices is the terms from Lo to Hi−1 of a product of two matrices of polynomials. The
// entries go by rows.
type Matrices[C any] struct {
	spec.Matrices
	F, G   [][]C
	Lo, Hi int
}

// clip returns the part of the range that the longest entries reach.
func (x *Matrices[C]) clip() spec.Part {
	r := spec.Range{Lo: x.Lo, Hi: x.Hi}
	for k, entries := range [2][][]C{x.F, x.G} {
		for _, entry := range entries {
			r.Lens[k] = max(r.Lens[k], len(entry))
		}
	}
	return r.Clip()
}

func (s *special[P, H, F, C]) Matrices(j work.Job, o spec.Options, x Matrices[C]) [][]C {
	part := x.clip()
	if part.Len() <= 0 {
		return nil
	}
	single := s.describe(j, part.Range, nil, nil)
	part.Matrices = x.Matrices
	whole := s.resize(single, part.Range)
	product := s.matrixProduct(o, single, whole)
	if product == nil {
		return nil
	}

	_, results := x.Counts()
	h := make([][]C, results)
	outputs := make([]H, results)
	for i := range h {
		h[i] = make([]C, x.Hi-x.Lo)
		outputs[i] = s.output(whole, h[i][part.Offset:][:part.Len()])
	}
	product.MulMatrices(j, outputs, s.cutEntries(x.F, part, 0), s.cutEntries(x.G, part, 1))
	for _, entry := range h {
		s.fillZeros(j, entry)
	}
	return h
}

// matrixProduct returns the product of matrices whole, or nil if it is faster to compute and add
// the products of its entries, each of which is like single.
func (s *special[P, H, F, C]) matrixProduct(o spec.Options, single, whole P) spec.MatrixProduct[H, F] {
	if s.planner.short(single) {
		return nil
	}
	plan, _ := s.planner.plan(whole, o, nil) // which has no Product on an error
	product, ok := plan.Product.(spec.MatrixProduct[H, F])
	if !ok {
		return nil
	}
	one, err := s.planner.plan(single, o, nil)
	if err != nil {
		return product
	}

	r := s.planner.terms(whole)
	_, results := r.Matrices.Counts()
	each := one.Time/float64(one.Workers) + s.sumTime()*float64(r.Len())
	if each*float64(results*r.Matrices.Summands()) <= plan.Time {
		return nil
	}
	return product
}

// cutEntries returns the terms of each entry of an operand that the part multiplies.
func (s *special[P, H, F, C]) cutEntries(entries [][]C, part spec.Part, operand int) []F {
	start := part.Starts[operand]
	end := start + part.Lens[operand]
	cut := make([]F, len(entries))
	for i, entry := range entries {
		cut[i] = s.operand(entry[min(start, len(entry)):min(end, len(entry))])
	}
	return cut
}
