package polynomial

import (
	"slices"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// An Arith computes in an algebra, on one account.
//
// A method checks that what it allocates fits the account, but the caller must hold the result
// for as long as it keeps it.
type Arith[C any] struct {
	*Algebra[C]
	account.Account
}

// These are the methods of the account that return a new one, with an Arith for their result.

func (a Arith[C]) Hold(bytes float64) Arith[C] {
	a.Charge(bytes)
	return a
}

func (a Arith[C]) Intermediate() Arith[C] {
	a.Account = a.Account.Intermediate()
	return a
}

func (a Arith[C]) Part(from, to float64) Arith[C] {
	a.Job = a.Job.Part(from, to)
	a.Job.Report(0, 1)
	return a
}

func (a Arith[C]) Silent() Arith[C] {
	a.Job = a.Job.Silent()
	return a
}

// Bytes returns the memory of the polynomials, or 0 if there is no limit to count it against.
func (a *Arith[C]) Bytes(polynomials ...[]C) (bytes float64) {
	if a.Limited() {
		for _, f := range polynomials {
			bytes += a.Sizes.Of(f)
		}
	}
	return bytes
}

// Holding returns a with the polynomials held.
func (a Arith[C]) Holding(polynomials ...[]C) Arith[C] {
	if a.Limited() {
		a.Charge(a.Bytes(polynomials...))
	}
	return a
}

// HoldSlice returns a with slices of n coefficients held, which they share with others.
func (a Arith[C]) HoldSlice(n int) Arith[C] {
	a.Charge(size.SliceBytes(n))
	return a
}

// chargeDense holds n new coefficients on a itself. They are reduced, or over Z are small.
func (a *Arith[C]) chargeDense(n int) {
	if a.Limited() {
		a.Charge(size.Dense(a.Sizes, n))
	}
}

// expectTerms declares a result of n residues. Most of them may be zero or short, so it is refused
// only if even that is too large.
func (a *Arith[C]) expectTerms(n int) {
	a.Job.Check(spec.CheckResult(a.Sizes.Terms(float64(n), 0, 0)))
	if a.Limited() {
		a.Expect(min(size.Result(a.Sizes, n), size.Max))
	}
}

// chargeProduct holds n terms of f·g on a itself.
func (a *Arith[C]) chargeProduct(f, g []C, n int) {
	if a.Limited() {
		a.Charge(a.Sizes.Product(f, g, n))
	}
}

// Import returns a caller's coefficients reduced, and holds any copy of them on a itself. They may
// be in the caller's memory, and are not trimmed.
func (a *Arith[C]) Import(f []C) []C {
	if len(f) == 0 {
		return nil
	}
	f, bytes := a.Reduced(a.Account, f)
	a.Charge(bytes)
	return slices.Clip(f)
}

// Export returns a result as the caller's own, given the caller's operands. An empty one is nil.
func (a *Arith[C]) Export(h []C, operands ...[]C) []C {
	if len(h) == 0 {
		return nil
	}
	if slices.ContainsFunc(operands, func(f []C) bool { return limb.Overlap(h, f) }) {
		h = slices.Clone(h)
	}
	a.Unshare(a.Job, h)
	return slices.Clip(h)
}

// Trim returns any f without its high zeros.
func (g *Algebra[C]) Trim(f []C) []C {
	for len(f) > 0 && g.IsZero(f[len(f)-1]) {
		f = f[:len(f)-1]
	}
	return f
}

// Padded returns n terms of f in a new slice, with zeros past its end.
func (g *Algebra[C]) Padded(f []C, n int) []C {
	h, zero := make([]C, n), g.Int(0)
	for i := copy(h, f); i < n; i++ {
		h[i] = zero
	}
	return h
}

// One returns the polynomial 1, which is not trimmed.
func (g *Algebra[C]) One() []C { return []C{g.Int(1)} }

// Monomial returns x^degree.
func (g *Algebra[C]) Monomial(degree int) []C {
	h := g.Padded(nil, degree+1)
	h[degree] = g.Int(1)
	return h
}

// Terms returns the terms of f from lo to hi−1, as far as it has any.
func Terms[C any](f []C, lo, hi int) []C { return f[min(lo, len(f)):min(hi, len(f))] }

// Reversed returns the terms of f from the top down, in a new slice.
func Reversed[C any](f []C) []C {
	h := slices.Clone(f)
	slices.Reverse(h)
	return h
}

// Unit returns 1/c. If there is none, the job fails with an error that calls c by its role.
func (a *Arith[C]) Unit(c C, role string) C {
	inverse, err := a.Invert(a.Account, c)
	if err != nil {
		a.Job.Check(spec.NotUnit(role, err.Error()))
	}
	return inverse
}

// The remaining methods take operands that are not trimmed, and do not trim their results.

// Sum returns f + g.
func (a Arith[C]) Sum(f, g []C) []C {
	h := a.makeSum(f, g)
	a.Add(a.Job, h, f, g)
	return h
}

// Difference returns f − g.
func (a Arith[C]) Difference(f, g []C) []C {
	h := a.makeSum(f, g)
	a.Sub(a.Job, h, f, g)
	return h
}

// makeSum allocates a sum of f and g, which is about as large as the larger of them.
func (a *Arith[C]) makeSum(f, g []C) []C {
	if a.Limited() {
		a.Require(max(a.Bytes(f), a.Bytes(g)))
	}
	return make([]C, max(len(f), len(g)))
}

// Product returns f·g.
func (a Arith[C]) Product(f, g []C) []C {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	return a.Span(f, g, 0, len(f)+len(g)-1)
}

// Span returns the terms of f·g from lo to hi−1.
func (a Arith[C]) Span(f, g []C, lo, hi int) []C {
	a.chargeProduct(f, g, hi-lo)
	a.Job = a.Job.Silent()
	h := make([]C, hi-lo)
	a.Mul(a.Account, h, f, g, lo)
	return h
}

// SubSpan returns h less the terms of f·g from lo to hi−1.
func (a Arith[C]) SubSpan(h, f, g []C, lo, hi int) []C {
	product := a.Span(f, g, lo, hi)
	return a.Holding(product).Difference(h, product)
}

// AddProduct returns h + f·g.
func (a Arith[C]) AddProduct(h, f, g []C) []C {
	product := a.Product(f, g)
	return a.Holding(product).Sum(h, product)
}

// Scaled returns c·f.
func (a Arith[C]) Scaled(f []C, c C) []C { return a.Span(f, []C{c}, 0, len(f)) }

// matrixSpan returns the terms from lo to hi−1 of the product of two matrices modulo a number.
// The entries go by rows. f has two columns, and g has two rows.
func (a Arith[C]) matrixSpan(f, g [][]C, lo, hi int) [][]C {
	rows, columns := len(f)/2, len(g)/2
	a = a.Silent()
	held := a
	held.chargeDense(rows * columns * (hi - lo))
	shape := spec.Matrices{Rows: uint8(rows), Inner: 2, Columns: uint8(columns)}
	h := a.Special.Matrices(a.Job, held.Options, plan.Matrices[C]{Matrices: shape, F: f, G: g, Lo: lo, Hi: hi})
	if h != nil {
		return h
	}
	return a.entryByEntry(f, g, lo, hi)
}

// entryByEntry is like matrixSpan, by single products, and in any ring.
func (a Arith[C]) entryByEntry(f, g [][]C, lo, hi int) (h [][]C) {
	rows, columns := len(f)/2, len(g)/2
	for row := range rows {
		for column := range columns {
			sum := a.Span(f[2*row], g[column], lo, hi)
			a.Add(a.Job, sum, sum, a.Holding(sum).Span(f[2*row+1], g[columns+column], lo, hi))
			a = a.Holding(sum)
			h = append(h, sum)
		}
	}
	return h
}

// pollSeldom polls now and then in a loop over coefficients, each of which may be huge.
func pollSeldom(j work.Job, i int) {
	if i%8 == 0 {
		j.Poll()
	}
}

// counting returns n integers from first.
func (g *Algebra[C]) counting(first, n int) []C {
	h := make([]C, n)
	for i := range h {
		h[i] = g.Int(first + i)
	}
	return h
}

// Derivative returns f′.
func (a Arith[C]) Derivative(f []C) []C {
	f = Terms(f, 1, len(f))
	a.Require(a.Bytes(f))
	h := make([]C, len(f))
	for i, c := range f {
		pollSeldom(a.Job, i)
		h[i] = a.Times(c, a.Int(i+1))
	}
	return h
}

// folded returns f modulo x^n − sign, where sign is 1 or −1.
func (a Arith[C]) folded(f []C, n, sign int) []C {
	// Each round adds the upper blocks of n terms to the lower half, which keeps the time linear.
	held := a
	for len(f) > n {
		blocks := spec.CeilDiv(len(f), 2*n)
		low, high := f[:blocks*n], f[blocks*n:]
		if sign < 0 && blocks%2 == 1 { // x^(blocks·n) is −1
			f = held.Difference(low, high)
		} else {
			f = held.Sum(low, high)
		}
		held = a.Holding(f)
	}
	return f
}
