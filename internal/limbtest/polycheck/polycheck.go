// Package polycheck checks each operation of package poly against its definition, computed with
// math/big. The tests of that package and its fuzz targets share it.
package polycheck

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
	"github.com/limbfft/limbfft/series"
)

type ints = []*big.Int

// A Checker is a ring under test, which takes and gives large coefficients whatever its own are.
type Checker[C any] struct {
	T    *testing.T
	Ring poly.Ring[C]
	M    *big.Int // or nil

	from func(ints) []C
	to   func([]C) ints
}

// Checks is what a Checker of either kind has.
type Checks interface {
	Linear(f, g ints)
	QuoRem(f, g ints)
	GCD(f, g ints)
	ExtendedGCD(f, g ints)
	Fraction(f, h ints, n int)
	Powers(f ints, e uint64, n int)
	Eval(f, points ints)
	Interpolate(f, points ints)
	Shift(f ints, c *big.Int)
	Series(f ints, n int)
	Quotient(f, g, h ints, e *big.Int)
}

// New returns the checks of Z[x] if m is nil, and else of the ring of words if that is wanted and m fits.
func New(t *testing.T, m *big.Int, words bool, multiplier mul.Multiplier) Checks {
	if m != nil && m.IsUint64() && words {
		ring := poly.Mod(m.Uint64())
		ring.Multiplier = multiplier
		return &Checker[uint64]{t, ring, m, func(f ints) []uint64 {
			h := make([]uint64, len(f))
			for i, c := range limbtest.Reduce(f, m) {
				h[i] = c.Uint64()
				if f[i] != nil && f[i].IsUint64() {
					h[i] = f[i].Uint64()
				}
			}
			return h
		}, limbtest.Ints[uint64]}
	}
	ring, same := poly.Z(), func(f ints) ints { return f }
	if m != nil {
		ring = poly.ModBig(m)
	}
	ring.Multiplier = multiplier
	return &Checker[*big.Int]{t, ring, m, same, same}
}

var one = ints{big.NewInt(1)}

// normal returns a copy of f, reduced and trimmed.
func (c *Checker[C]) normal(f ints) ints {
	f = limbtest.Range(f, 0, len(f))
	if c.M != nil {
		f = limbtest.Reduce(f, c.M)
	}
	for len(f) > 0 && f[len(f)-1].Sign() == 0 {
		f = f[:len(f)-1]
	}
	return f
}

// plus returns f + k·g.
func (c *Checker[C]) plus(f, k, g ints) ints {
	g = limbtest.Product(k, g)
	h := limbtest.Range(f, 0, max(len(f), len(g)))
	for i, x := range g {
		h[i].Add(h[i], x)
	}
	return c.normal(h)
}

func (c *Checker[C]) isUnit(x *big.Int) bool {
	return new(big.Int).GCD(nil, nil, x, cmp.Or(c.M, new(big.Int))).Cmp(one[0]) == 0
}

// over returns x/y, or nil if the library need not find it.
func (c *Checker[C]) over(x, y *big.Int) *big.Int {
	if c.M != nil {
		if !c.isUnit(y) {
			return nil
		}
		return new(big.Int).Mul(x, cmp.Or(new(big.Int).ModInverse(y, c.M), y))
	}
	if q, r := new(big.Int).QuoRem(x, y, new(big.Int)); r.Sign() == 0 {
		return q
	}
	return nil
}

// divide is long division of normal polynomials.
func (c *Checker[C]) divide(f, g ints) (q, r ints, ok bool) {
	if c.M != nil && !c.isUnit(g[len(g)-1]) {
		return nil, nil, false
	}
	q, r = make(ints, max(0, len(f)-len(g)+1)), limbtest.Range(f, 0, len(f))
	var term big.Int
	for i := len(q) - 1; i >= 0; i-- {
		q[i] = c.over(r[i+len(g)-1], g[len(g)-1])
		if q[i] == nil {
			return nil, nil, false
		} else if c.M != nil {
			q[i].Mod(q[i], c.M)
		}
		for k, x := range g {
			r[i+k].Sub(r[i+k], term.Mul(q[i], x))
		}
	}
	return c.normal(q), c.normal(r), true
}

// expect checks a result, or if want is not ok an ErrNotUnit. It then spoils the result, which
// must harm nothing else.
func (c *Checker[C]) expect(what string, got []C, err error, want ints, ok bool) {
	c.T.Helper()
	what = fmt.Sprint(what, " modulo ", limbtest.Brief(c.M))
	if !ok {
		if !errors.Is(err, series.ErrNotUnit) {
			c.T.Fatalf("%s: got the error %v, want ErrNotUnit", what, err)
		}
		return
	} else if err != nil {
		c.T.Fatalf("%s: %v", what, err)
	}
	h := c.to(got)
	limbtest.EqualPolys(c.T, h, want, what)
	for i, x := range h {
		limbtest.EqualInts(c.T, x, want[i], what+", after a change to the others")
		x.Add(x, one[0])
	}
	clear(got)
}

// isZeroRing reports whether the modulus is 1, where everything is zero and a unit.
func (c *Checker[C]) isZeroRing() bool { return len(c.normal(one)) == 0 }

// refusesZero checks the error of a division by zero.
func (c *Checker[C]) refusesZero(err error) {
	c.T.Helper()
	if c.isZeroRing() && err != nil || !c.isZeroRing() && !errors.Is(err, mul.ErrArgument) {
		c.T.Fatalf("a zero divisor gives %v", err)
	}
}

// Linear checks Add, Sub, Derivative and Mul.
func (c *Checker[C]) Linear(f, g ints) {
	derivative := limbtest.Range(f, 1, max(1, len(f)))
	for i, x := range derivative {
		x.Mul(x, big.NewInt(int64(i+1)))
	}
	c.expect("Derivative", c.Ring.Derivative(c.from(f)), nil, c.normal(derivative), true)
	c.expect("Add", c.Ring.Add(c.from(f), c.from(g)), nil, c.plus(f, one, g), true)
	c.expect("Sub", c.Ring.Sub(c.from(f), c.from(g)), nil, c.plus(f, ints{big.NewInt(-1)}, g), true)
	h, err := c.Ring.Mul(c.T.Context(), c.from(f), c.from(g))
	c.expect("Mul", h, err, c.plus(nil, f, g), true)
}

// QuoRem checks that method.
func (c *Checker[C]) QuoRem(f, g ints) {
	x, y, before := c.from(f), c.from(g), c.normal(f)
	q, r, err := c.Ring.QuoRem(c.T.Context(), x, y)
	g = c.normal(g)
	if len(g) == 0 {
		c.refusesZero(err)
		c.expect("zero over zero", slices.Concat(q, r), nil, nil, true)
		return
	}
	wantQ, wantR, ok := c.divide(before, g)
	c.expect("the quotient", q, err, wantQ, ok)
	c.expect("the remainder", r, err, wantR, ok)
	limbtest.EqualPolys(c.T, c.normal(c.to(x)), before, "the dividend afterwards")
}

func (c *Checker[C]) content(f ints) *big.Int {
	d := new(big.Int)
	for _, x := range f {
		d.GCD(nil, nil, d, x)
	}
	return d
}

// gcd is Euclid's algorithm, over Z with primitive pseudo-remainders.
func (c *Checker[C]) gcd(f, g ints) (_ ints, ok bool) {
	f, g = c.normal(f), c.normal(g)
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(f) == 0 {
		return nil, true
	}
	factor := one[0]
	if c.M == nil {
		factor = c.content(slices.Concat(f, g))
	}
	for ok = true; len(g) > 0 && ok; f, g = g, f {
		if c.M == nil {
			g, _, _ = c.divide(g, ints{c.content(g)})
			f = limbtest.Product(f, ints{new(big.Int).Exp(g[len(g)-1], big.NewInt(int64(len(f)-len(g)+1)), nil)})
		}
		_, f, ok = c.divide(f, g)
	}
	if !ok {
		return nil, false
	}
	unit := f[len(f)-1]
	if c.M == nil {
		unit = new(big.Int).Mul(c.content(f), big.NewInt(int64(unit.Sign())))
	}
	f, _, ok = c.divide(f, ints{unit})
	return c.plus(nil, f, ints{factor}), ok
}

// GCD checks that method.
func (c *Checker[C]) GCD(f, g ints) {
	h, err := c.Ring.GCD(c.T.Context(), c.from(f), c.from(g))
	want, ok := c.gcd(f, g)
	c.expect("GCD", h, err, want, ok)
}

func (c *Checker[C]) values(f, points ints) ints {
	f, values := c.normal(f), make(ints, len(points))
	for i, x := range limbtest.Range(points, 0, len(points)) {
		values[i] = new(big.Int)
		for _, term := range slices.Backward(f) {
			values[i].Mul(values[i], x).Add(values[i], term)
			if c.M != nil {
				values[i].Mod(values[i], c.M)
			}
		}
	}
	return values
}

// Eval checks that method.
func (c *Checker[C]) Eval(f, points ints) {
	h, err := c.Ring.Eval(c.T.Context(), c.from(f), c.from(points))
	c.expect("Eval", h, err, c.values(f, points), true)
}

// Interpolate checks that the first terms of f come back from their values.
func (c *Checker[C]) Interpolate(f, points ints) {
	f, points = c.normal(f[:min(len(f), len(points))]), limbtest.Range(points, 0, len(points))
	ok, difference := true, new(big.Int)
	for i, x := range points {
		for _, y := range points[:i] {
			ok = ok && (c.isUnit(difference.Sub(x, y)) || c.M == nil && difference.Sign() != 0)
		}
	}
	h, err := c.Ring.Interpolate(c.T.Context(), c.from(points), c.from(c.values(f, points)))
	c.expect("Interpolate", h, err, f, ok)
}

// Shift checks that method.
func (c *Checker[C]) Shift(f ints, by *big.Int) {
	var want ints
	for i := range slices.Backward(f) {
		want = c.plus(f[i:i+1], ints{by, one[0]}, want)
	}
	h, err := c.Ring.Shift(c.T.Context(), c.from(f), c.from(ints{by})[0])
	c.expect("Shift", h, err, want, true)
}

// Series checks Exp of x·f, by k·g_k = Σ i·f_i·g_(k−i), and Log of that.
func (c *Checker[C]) Series(f ints, n int) {
	f = limbtest.Range(append(ints{nil}, f...), 0, max(1, n))
	want, ok := one[:min(1, n)], true
	for k := 1; k < n && ok; k++ {
		sum, term := new(big.Int), new(big.Int)
		for i := 1; i <= k; i++ {
			sum.Add(sum, term.Mul(term.Mul(f[i], want[k-i]), big.NewInt(int64(i))))
		}
		next := c.over(sum, big.NewInt(int64(k)))
		ok = next != nil
		if ok && c.M != nil {
			next.Mod(next, c.M)
		}
		want = append(slices.Clip(want), next)
	}
	g, err := c.Ring.Exp(c.T.Context(), c.from(f), n)
	c.expect("Exp", g, err, c.normal(want), ok)
	if n > 0 && (ok || c.M != nil) {
		g, err = c.Ring.Log(c.T.Context(), c.from(want), n)
		c.expect("Log", g, err, c.normal(f), ok)
	}
}

// Quotient checks the arithmetic modulo h, for e ≥ 0.
func (c *Checker[C]) Quotient(f, g, h ints, e *big.Int) {
	ctx := c.T.Context()
	q, err := c.Ring.Quotient(ctx, c.from(h))
	h = c.normal(h)
	if len(h) == 0 {
		c.refusesZero(err)
		return
	}
	ok := c.isUnit(h[len(h)-1])
	c.expect("Quotient", nil, err, nil, ok)
	if !ok {
		return
	}
	times := func(f, g ints) ints {
		_, r, _ := c.divide(c.plus(nil, f, g), h)
		return r
	}
	got, err := q.Reduce(ctx, c.from(f))
	c.expect("Reduce", got, err, times(f, one), true)
	got, err = q.Mul(ctx, c.from(f), c.from(g))
	c.expect("Quotient.Mul", got, err, times(f, g), true)

	f, power := times(f, one), times(one, one)
	for bit := e.BitLen() - 1; bit >= 0; bit-- {
		power = times(power, power)
		if e.Bit(bit) == 1 {
			power = times(power, f)
		}
	}
	got, err = q.Pow(ctx, c.from(f), e)
	c.expect("Pow", got, err, power, true)

	got, err = q.Inverse(ctx, c.from(f))
	if err == nil {
		c.expect("f times its inverse", c.from(times(c.to(got), f)), nil, times(one, one), true)
		got, err = q.Pow(ctx, c.from(f), new(big.Int).Neg(e))
		c.expect("a power times its inverse", c.from(times(c.to(got), power)), err, times(one, one), true)
		return
	}
	c.expect("Inverse", got, err, nil, false)
	if c.M != nil && c.isUnitModulo(f, h) {
		c.T.Fatalf("there is an inverse, but: %v", err)
	}
}
