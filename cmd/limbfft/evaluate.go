package main

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

// evaluate returns the result of a task that does not divide: a product, a power or an inverse.
func (c computation[C]) evaluate(with client) ([]C, error) {
	f := c.factors[0]
	switch {
	case c.kind == product && c.order == series.Whole:
		return c.product(with, c.factors)
	case c.kind == product && len(c.factors) == 1:
		return c.product(with, [][]C{size.Truncate(f, c.order)})
	case c.kind == product:
		return c.byPairs(c.lowProduct).product(with, c.factors)
	case c.kind == inverse:
		return c.invert(with, f)
	case c.exponent.Sign() >= 0:
		return c.power(with, f, c.exponent, c.order)
	}

	// The power comes first, as it may have few terms. But a series with no inverse fails at once.
	if _, err := c.inverse(with, f, 0); err != nil {
		return nil, err
	}
	e := new(big.Int).Neg(c.exponent)
	exponent, _ := e.Float64()
	order := max(1, min(float64(c.order), size.PowerLen(len(f), exponent, series.Whole)))
	bytes := size.Power(c.sizes, f, exponent, int(order))
	if err := c.checkRoom(bytes); err != nil {
		return nil, err
	}
	with = with.less(bytes)
	f, err := c.power(with.part(0, 0.5), f, e, int(order))
	if err != nil {
		return nil, err
	}
	return c.invert(with.part(0.5, 1), f)
}

// power returns f^e to that order, for an e ≥ 0 of any size.
func (c computation[C]) power(with client, f []C, e *big.Int, order int) ([]C, error) {
	if e.IsUint64() {
		return c.pow(with, f, e.Uint64(), order)
	}
	c.order = order
	return c.byPairs(c.lowProduct).power(with, f, e)
}

// checkRoom returns an error if the bytes of a result do not fit.
func (c computation[C]) checkRoom(bytes float64) error {
	if bytes > float64(c.room) {
		return fmt.Errorf("%w: the result would take %s, and the limit is %s",
			mul.ErrTooLarge, size.Format(bytes), size.Format(float64(c.room)))
	}
	return nil
}

// invert returns 1/f. Over Z its coefficients may grow, and their memory has not been set aside.
// So shorter inverses come first, until it is clear how much to set aside or that it is too much.
func (c computation[C]) invert(with client, f []C) ([]C, error) {
	// Exponential growth takes four times the memory for twice the terms. This is a little more.
	const fastestGrowth = 4.2
	const shortestProbe = 32
	n := c.order
	var growth float64 // the bytes that the next inverse is expected to take, past those set aside

	for halvings := bits.Len(uint(n / shortestProbe)); halvings > 0 && c.modulus == nil; halvings-- {
		g, err := c.inverse(with.less(growth).part(0, 0), f, (n-1)>>halvings+1)
		if err != nil {
			return nil, err
		}
		grown := func(g []C) float64 { return max(1, c.sizes.Of(g)-c.sizes.Terms(float64(len(g)), 0, 0)) }
		bytes := grown(g)
		growth = bytes * min(fastestGrowth, bytes/grown(g[:len(g)/2]))
		if err := c.checkRoom(max(growth, c.sizes.LeastInverse(g, f, n))); err != nil {
			return nil, err
		}
		if most := bytes * math.Pow(fastestGrowth, float64(halvings)); most < float64(c.room)/4 {
			growth = most
			break
		}
	}
	return c.inverse(with.less(growth), f, n)
}

// pairs builds products and powers to an order, out of products of two polynomials.
type pairs[C any] struct {
	ring[C]
	order int
	low   func(with client, f, g []C, n int) ([]C, error) // the first n terms of f·g
}

func (c computation[C]) byPairs(low func(client, []C, []C, int) ([]C, error)) pairs[C] {
	return pairs[C]{c.ring, c.order, low}
}

func (p pairs[C]) times(with client, f, g []C) ([]C, error) {
	return p.low(with, f, g, size.ProductLen(len(f), len(g), p.order))
}

// product multiplies the factors, by halves. One factor alone is not copied or cut.
func (p pairs[C]) product(with client, factors [][]C) ([]C, error) {
	if len(factors) == 1 {
		return factors[0], nil
	}
	below := 1 - 1/float64(bits.Len(uint(len(factors)-1))) // each level takes about as long
	var halves [2][]C
	for i, half := range [2][][]C{factors[:len(factors)/2], factors[len(factors)/2:]} {
		h, err := p.product(with.part(float64(i)*below/2, float64(i+1)*below/2), half)
		if err != nil {
			return nil, err
		}
		if len(half) > 1 {
			with = with.less(p.sizes.Of(h))
		}
		halves[i] = h
	}
	return p.times(with.part(below, 1), halves[0], halves[1])
}

// power returns f^e for e ≥ 0, bit by bit.
func (p pairs[C]) power(with client, f []C, e *big.Int) (h []C, err error) {
	h, err = p.times(with.part(0, 0), p.one(), p.one())
	for n, done := e.BitLen(), 0; done < n && err == nil; done++ {
		step := with.part(float64(done)/float64(n), float64(done+1)/float64(n))
		h, err = p.times(step.less(p.sizes.Of(h)).part(0, 0.5), h, h)
		if err == nil && e.Bit(n-1-done) == 1 {
			h, err = p.times(step.less(p.sizes.Of(h)).part(0.5, 1), h, f)
		}
	}
	return h, err
}
