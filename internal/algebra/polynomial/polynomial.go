// Package polynomial builds the arithmetic of polynomials on their product: division, the GCD,
// evaluation, interpolation, shifts, and the logarithm and exponential of series. Each is written
// once, over a Ring.
//
// They use only the operations of that ring, and fail with algebra.ErrNotUnit where they would
// have to divide by what is no unit. So they are exact modulo any number.
//
// Operands are reduced, and unless a function says otherwise, trimmed. A coefficient is never
// changed once it is set, so polynomials share them freely.
package polynomial

import (
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// A Ring adds operations on single coefficients to those on products. Each sets all of h.
type Ring[C any] interface {
	algebra.Ring[C]

	// Exact reports whether the ring is Z, where division works without an inverse.
	Exact() bool
	Zero() C
	Int(k int) C
	Times(x, y C) C
	Neg(x C) C

	// Add is like Sub, but changes no coefficient that h holds.
	Add(j work.Job, h, f, g []C)

	// SubProduct takes f·g from h in place, as far as h goes. It is quadratic, and for a short g.
	SubProduct(j work.Job, h, f, g []C)

	// Horner sets h to the values of f at the points.
	Horner(j work.Job, h, f, points []C)

	// Divide sets each of h to that of f over that of g, or returns the first place where it
	// cannot. It returns −1 if there is none.
	Divide(j work.Job, h, f, g []C) (failed int)

	// Low returns products with g for operands and results of len(g) terms, with g transformed.
	Low(j work.Job, o spec.Options, g []C) plan.Factor[C]

	// Wrapped returns products with g for operands like f, or nil if they do not pay.
	Wrapped(j work.Job, o spec.Options, w plan.Wrapping, f, g []C, keep bool) plan.Factor[C]

	// Matrices returns the entries of a product of matrices, or nil if single products are faster.
	Matrices(j work.Job, o spec.Options, m plan.Matrices[C]) [][]C
	// IsReduced reports whether f is reduced and has no nil.
	IsReduced(j work.Job, f []C) bool

	// Own makes the coefficients of f its own, if they can be shared.
	Own(j work.Job, f []C)

	// BaseLength is about how many terms repay a product.
	BaseLength() int
}

// An Arith is a ring, with the job that operations belong to and its options.
type Arith[C any] struct {
	Ring[C]
	Job     work.Job
	Options spec.Options
}

// part returns a for a part of its time, and reports that the time before it has passed.
func (a Arith[C]) part(from, to float64) Arith[C] {
	a.Job = a.Job.Part(from, to)
	a.Job.Report(0, 1)
	return a
}

// hold returns a for when partial results take so many times the memory of the polynomials.
func (a Arith[C]) hold(times float64, polynomials ...[]C) Arith[C] {
	for i := 0; i < len(polynomials) && a.Options.MaxMemory > 0; i++ {
		f := polynomials[i]
		bytes := times * max(a.Bytes(f), a.Size(float64(len(f)), float64(len(f)), 0))
		a.Job.Check(a.Options.CheckPartials(bytes))
		a.Options = a.Options.Less(int64(bytes))
	}
	return a
}

// Reduced returns a copy of any f, reduced and not trimmed.
func (a Arith[C]) Reduced(f []C) []C {
	h := a.Make(len(f))
	a.Copy(a.Job.Silent(), a.Options, h, f)
	return h
}

// Import returns a caller's polynomial reduced and trimmed, which may be in its memory.
func (a Arith[C]) Import(f []C) []C {
	if !a.IsReduced(a.Job, f) {
		f = a.Reduced(f)
	}
	return slices.Clip(a.Trim(f))
}

// Export returns a result as the caller's own, given the caller's operands. An empty one is nil.
func (a Arith[C]) Export(h []C, operands ...[]C) []C {
	if len(h) == 0 {
		return nil
	}
	if slices.ContainsFunc(operands, func(f []C) bool { return limb.Overlap(h, f) }) {
		h = slices.Clone(h)
	}
	a.Own(a.Job, h)
	return slices.Clip(h)
}

// Trim returns f without its high zeros.
func (a Arith[C]) Trim(f []C) []C { return algebra.Trim(a.Ring, f) }

// padded returns n terms of f in new memory, with zeros past its end.
func (a Arith[C]) padded(f []C, n int) []C {
	h, zero := a.Make(n), a.Zero()
	for i := copy(h, f); i < n; i++ {
		h[i] = zero
	}
	return h
}

// terms returns the terms of f from lo to hi−1, as far as it has any.
func terms[C any](f []C, lo, hi int) []C { return f[min(lo, len(f)):min(hi, len(f))] }

func reversed[C any](f []C) []C {
	h := slices.Clone(f)
	slices.Reverse(h)
	return h
}

// Sum returns f + g, and Difference f − g. Neither trims, nor do the products.
func (a Arith[C]) Sum(f, g []C) []C {
	h := a.Make(max(len(f), len(g)))
	a.Add(a.Job, h, f, g)
	return h
}

// Difference is as Sum says.
func (a Arith[C]) Difference(f, g []C) []C {
	h := a.Make(max(len(f), len(g)))
	a.Sub(a.Job, h, f, g)
	return h
}

// Product returns f·g.
func (a Arith[C]) Product(f, g []C) []C {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	return a.span(f, g, 0, len(f)+len(g)-1)
}

// span returns the terms of f·g from lo to hi−1.
func (a Arith[C]) span(f, g []C, lo, hi int) []C {
	h := a.Make(hi - lo)
	a.Mul(a.Job.Silent(), a.Options, h, f, g, lo)
	return h
}

// matrixSpan returns the terms from lo to hi−1 of the product of two matrices, which go by rows. The
// first has two columns.
func (a Arith[C]) matrixSpan(f, g [][]C, lo, hi int) [][]C {
	rows, columns := len(f)/2, len(g)/2
	shape := spec.Matrices{Rows: uint8(rows), Inner: 2, Columns: uint8(columns)}
	h := a.Matrices(a.Job.Silent(), a.Options, plan.Matrices[C]{Matrices: shape, F: f, G: g, Lo: lo, Hi: hi})
	for i := len(h); i < rows*columns; i++ {
		row, column := f[i/columns*2:], g[i%columns:]
		sum := a.span(row[0], column[0], lo, hi)
		a.Add(a.Job, sum, sum, a.span(row[1], column[columns], lo, hi))
		h = append(h, sum)
	}
	return h
}

// scaled returns c·f.
func (a Arith[C]) scaled(f []C, c C) []C { return a.span(f, []C{c}, 0, len(f)) }

// pointwise returns the products of the terms of f with those of g.
func (a Arith[C]) pointwise(f, g []C) []C {
	h := a.Make(len(f))
	for i, c := range f {
		a.pollSeldom(i)
		h[i] = a.Times(c, g[i])
	}
	return h
}

// pollSeldom polls now and then in a loop over coefficients, each of which may be huge.
func (a Arith[C]) pollSeldom(i int) {
	if i%8 == 0 {
		a.Job.Poll()
	}
}

// counting returns n integers from first.
func (a Arith[C]) counting(first, n int) []C {
	h := a.Make(n)
	for i := range h {
		h[i] = a.Int(first + i)
	}
	return h
}

func (a Arith[C]) derivative(f []C) []C {
	f = terms(f, 1, len(f))
	return a.pointwise(f, a.counting(1, len(f)))
}

func (a Arith[C]) inverse(c C, role string) C {
	inverse, err := a.Invert(a.Job, c, role)
	a.Job.Check(err)
	return inverse
}

// folded returns f modulo x^n − sign.
func (a Arith[C]) folded(f []C, n, sign int) []C {
	for len(f) > n {
		// Halving keeps the time linear. With an even count of blocks below, the sign is 1.
		blocks := (len(f) + 2*n - 1) / (2 * n)
		if sign < 0 && blocks%2 == 1 {
			f = a.Difference(f[:blocks*n], f[blocks*n:])
		} else {
			f = a.Sum(f[:blocks*n], f[blocks*n:])
		}
	}
	return f
}
