package main

import (
	"context"
	"maps"
	"math/big"
	"math/bits"
	"slices"

	"github.com/limbfft/limbfft/internal/limbtest"
	ring "github.com/limbfft/limbfft/poly"
)

// These are the trials of package poly.

// A scalars is the arithmetic of a ring's coefficients, as a user would write it.
type scalars[C any] struct {
	name   string
	ring   ring.Ring[C]
	terms  int // of a long operand, before it is scaled
	bits   int // of a coefficient
	grows  bool
	from   func(*big.Int) C
	number func(C) *big.Int
	isZero func(C) bool
	mulAdd func(x, y, z C) C // x·y + z
}

func ringTrials() []trialKind {
	const word = 1<<61 - 1
	field, same := limbtest.Pow2(255, -19), func(c *big.Int) *big.Int { return c }
	isZero := func(c *big.Int) bool { return c.Sign() == 0 }
	mulAdd := func(x, y, z *big.Int) *big.Int {
		product := new(big.Int).Mul(x, y)
		return product.Add(product, z)
	}

	words := scalars[uint64]{
		name: "Mod", ring: ring.Mod(word), terms: 1000, bits: 60,
		from:   func(c *big.Int) uint64 { return new(big.Int).Mod(c, big.NewInt(word)).Uint64() },
		number: func(c uint64) *big.Int { return new(big.Int).SetUint64(c) },
		isZero: func(c uint64) bool { return c == 0 },
		mulAdd: func(x, y, z uint64) uint64 {
			high, low := bits.Mul64(x, y)
			return (bits.Rem64(high, low, word) + z) % word
		},
	}
	residues := scalars[*big.Int]{
		name: "ModBig", ring: ring.ModBig(field), terms: 150, bits: 254, number: same, isZero: isZero,
		from: func(c *big.Int) *big.Int { return new(big.Int).Mod(c, field) },
		mulAdd: func(x, y, z *big.Int) *big.Int {
			sum := mulAdd(x, y, z)
			return sum.Mod(sum, field)
		},
	}
	integers := scalars[*big.Int]{
		name: "Z", ring: ring.Z(), terms: 40, bits: 8, grows: true, from: same, number: same, isZero: isZero, mulAdd: mulAdd,
	}
	return slices.Concat(words.trials(), residues.trials(), integers.trials())
}

// operand draws a monic polynomial with the constant term 1, of up to n terms.
func (s *scalars[C]) operand(d *drawing, n int) []C {
	data, kind := d.data(), d.IntN(4)
	short, few := d.size(2, 30), d.size(1, 30)
	if kind == 1 {
		n = short
	}
	d.say(" # terms", n)
	f := data.UniformPoly(n, s.bits)
	switch {
	case kind == 2:
		d.say(" (# not zero)", few)
		kept := limbtest.Range(nil, 0, n)
		for range few {
			i := int(data.Float64() * float64(n))
			kept[i] = f[i]
		}
		f = kept
	case kind == 3 && s.grows:
		d.say(" (one of # bits)", n)
		f[int(data.Float64()*float64(n))] = data.Uniform(n)
	}
	f[0], f[n-1] = big.NewInt(1), big.NewInt(1)

	h := make([]C, n)
	for i, c := range f {
		h[i] = s.from(data.Signed(c))
	}
	h[0], h[n-1] = s.from(big.NewInt(1)), s.from(big.NewInt(1))
	return h
}

// numbers lists the coefficients of some polynomials.
func (s *scalars[C]) numbers(polynomials ...[]C) (all polynomial) {
	for _, c := range slices.Concat(polynomials...) {
		all = append(all, s.number(c))
	}
	return all
}

// A ringCall is an operation on two polynomials. One that is refused returns nothing.
type ringCall[C any] func(ctx context.Context, f, g []C) [][]C

func one[C any](h []C, _ error) [][]C         { return [][]C{h} }
func two[C any](h, k []C, _ error) [][]C      { return [][]C{h, k} }
func three[C any](h, k, l []C, _ error) [][]C { return [][]C{h, k, l} }

func (s *scalars[C]) operations() map[string]ringCall[C] {
	r := s.ring
	modulo := func(op func(ctx context.Context, q *ring.Quotient[C], f []C) ([]C, error)) ringCall[C] {
		prepared := map[*C]*ring.Quotient[C]{} // so that only the first call pays for that
		return func(ctx context.Context, f, h []C) [][]C {
			if prepared[&h[0]] == nil {
				prepared[&h[0]], _ = r.Quotient(ctx, h)
			}
			return one(op(ctx, prepared[&h[0]], f))
		}
	}
	return map[string]ringCall[C]{
		"Add":         func(_ context.Context, f, g []C) [][]C { return [][]C{r.Add(f, g), r.Sub(f, g), r.Derivative(f)} },
		"Mul":         func(ctx context.Context, f, g []C) [][]C { return one(r.Mul(ctx, f, g)) },
		"QuoRem":      func(ctx context.Context, f, g []C) [][]C { return two(r.QuoRem(ctx, f, g)) },
		"GCD":         func(ctx context.Context, f, g []C) [][]C { return one(r.GCD(ctx, f, g)) },
		"ExtendedGCD": func(ctx context.Context, f, g []C) [][]C { return three(r.ExtendedGCD(ctx, f, g)) },
		"Fraction":    func(ctx context.Context, f, h []C) [][]C { return two(r.Fraction(ctx, f, h, len(h)/2)) },
		"Eval":        func(ctx context.Context, f, points []C) [][]C { return one(r.Eval(ctx, f, points)) },
		"Interpolate": func(ctx context.Context, values, points []C) [][]C { return one(r.Interpolate(ctx, points, values)) },
		"Shift":       func(ctx context.Context, f, g []C) [][]C { return one(r.Shift(ctx, f, g[len(g)/2])) },
		"Inverse":     func(ctx context.Context, f, g []C) [][]C { return one(r.Inverse(ctx, g, len(f))) },
		"Pow":         func(ctx context.Context, f, g []C) [][]C { return one(r.Pow(ctx, g, 13, len(f))) },
		"Log":         func(ctx context.Context, f, g []C) [][]C { return one(r.Log(ctx, g, len(f))) },
		"Exp":         func(ctx context.Context, f, g []C) [][]C { return one(r.Exp(ctx, r.Sub(g, g[:1]), len(f))) },

		"Quotient.Reduce": modulo(func(ctx context.Context, q *ring.Quotient[C], f []C) ([]C, error) { return q.Reduce(ctx, f) }),
		"Quotient.Mul":    modulo(func(ctx context.Context, q *ring.Quotient[C], f []C) ([]C, error) { return q.Mul(ctx, f, f[1:]) }),
		"Quotient.Pow": modulo(func(ctx context.Context, q *ring.Quotient[C], f []C) ([]C, error) {
			return q.Pow(ctx, f, big.NewInt(3))
		}),
		"Quotient.Inverse": modulo(func(ctx context.Context, q *ring.Quotient[C], f []C) ([]C, error) { return q.Inverse(ctx, f) }),
	}
}

func (s *scalars[C]) trials() (kinds []trialKind) {
	operations := s.operations()
	obvious := map[string]ringCall[C]{
		"QuoRem":          s.longDivision,
		"Quotient.Reduce": func(ctx context.Context, f, g []C) [][]C { return s.longDivision(ctx, f, g)[1:] },
		"Eval":            s.horner,
	}
	for _, name := range slices.Sorted(maps.Keys(operations)) {
		kinds = append(kinds, func(d *drawing, scale int) trial {
			d.sayf("%s of", s.name+"."+name)
			f, g := s.operands(d, name, s.terms*scale)
			attemptOf := func(call ringCall[C]) attempt {
				return func(ctx context.Context) func() polynomial {
					result := call(ctx, f, g)
					return func() polynomial { return s.numbers(result...) }
				}
			}
			t := trial{operands: s.numbers(f, g), ours: attemptOf(operations[name])}
			const affordable = 3e5 // pairs of coefficients
			if call := obvious[name]; call != nil && s.pairs(name, f, g) < affordable {
				t.obvious = attemptOf(call)
			}
			return t
		})
	}
	return kinds
}

// operands draws the operands of an operation.
func (s *scalars[C]) operands(d *drawing, operation string, n int) (f, g []C) {
	f = s.operand(d, 2*n)
	d.say(" and")
	g = s.operand(d, n)
	switch operation {
	case "GCD":
		d.say(", times")
		common := s.operand(d, n)
		f, _ = s.ring.Mul(background, f, common)
		g, _ = s.ring.Mul(background, g, common)
	case "Interpolate":
		points := make([]C, len(g))
		for i := range points {
			points[i] = s.from(big.NewInt(int64(i)))
		}
		values, _ := s.ring.Eval(background, g, points)
		return values, points
	}
	return f, g
}

// support returns the degrees of the terms of f that are not zero.
func (s *scalars[C]) support(f []C) (degrees []int) {
	for i, c := range f {
		if !s.isZero(c) {
			degrees = append(degrees, i)
		}
	}
	return degrees
}

// pairs returns about how many products the obvious way takes.
func (s *scalars[C]) pairs(operation string, f, g []C) float64 {
	if operation == "Eval" {
		return float64(len(f)) * float64(len(g))
	}
	return float64(len(f)-len(g)) * float64(len(s.support(g)))
}

// longDivision divides by a monic g, and skips its zeros.
func (s *scalars[C]) longDivision(_ context.Context, f, g []C) [][]C {
	if len(f) < len(g) {
		return [][]C{nil, f}
	}
	d := len(g) - 1
	degrees, minusG := s.support(g[:d]), s.ring.Sub(nil, g)
	r := slices.Clone(f)
	for i := len(f) - 1; i >= d; i-- {
		for _, k := range degrees {
			r[i-d+k] = s.mulAdd(r[i], minusG[k], r[i-d+k])
		}
	}
	rest := r[:d]
	for len(rest) > 0 && s.isZero(rest[len(rest)-1]) {
		rest = rest[:len(rest)-1]
	}
	return [][]C{r[d:], rest}
}

func (s *scalars[C]) horner(_ context.Context, f, points []C) [][]C {
	values := make([]C, len(points))
	for i, x := range points {
		values[i] = f[len(f)-1]
		for _, c := range slices.Backward(f[:len(f)-1]) {
			values[i] = s.mulAdd(values[i], x, c)
		}
	}
	return [][]C{values}
}
