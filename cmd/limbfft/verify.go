package main

import (
	"errors"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

var errWrong = errors.New("the result failed verification, and was not written")

// wrongUnless returns errWrong unless the result is right.
func wrongUnless(right bool) error {
	if !right {
		return errWrong
	}
	return nil
}

// verified computes a product, a power or an inverse just as it is without --verify, and checks it.
func (c computation[C]) verified(with client) ([]*big.Int, error) {
	if c.kind == inverse || c.kind == power && c.exponent.Sign() < 0 {
		h, err := c.evaluate(with.part(0, 0.4))
		if err != nil {
			return nil, err
		}
		return c.toInts(h), c.checkInverse(with.part(0.4, 1), h)
	}

	// The value that is wanted comes first, so that two results are never held at once.
	point := verify.NewPoint()
	want, done, err := c.valueAt(with, point)
	if err != nil {
		return nil, err
	}
	h, err := c.evaluate(with.part(done, 1))
	if err != nil {
		return nil, err
	}
	result := c.toInts(h)
	return result, wrongUnless(point.Value(result).Cmp(want) == 0)
}

// valueAt returns the value that a product or a power must have at the point. It also returns the
// share of the work that it has reported.
func (c computation[C]) valueAt(with client, point verify.Point) (value *big.Int, done float64, err error) {
	if c.modulus == nil && c.order == series.Whole {
		if c.kind == power {
			return point.Power(c.toInts(c.factors[0]), c.exponent), 0, nil
		}
		value = big.NewInt(1)
		for _, f := range c.factors {
			value = point.Times(value, c.toInts(f))
		}
		return value, 0, nil
	}

	// The value of a result that is cut or reduced does not follow from those of its factors.
	const share = 0.6
	var h []C
	reference := c.byPairs(c.checkedProduct)
	switch {
	case c.kind == power:
		h, err = reference.power(with.part(0, share), c.factors[0], c.exponent)
	case len(c.factors) == 1:
		h, err = reference.times(with.part(0, share), c.factors[0], c.one())
	default:
		h, err = reference.product(with.part(0, share), c.factors)
	}
	return point.Value(c.toInts(h)), share, err
}

// checkInverse checks that h is the inverse of the operand, or of its power.
func (c computation[C]) checkInverse(with client, h []C) (err error) {
	reference := c.byPairs(c.checkedProduct)
	f := c.factors[0]
	if c.kind == power {
		f, err = reference.power(with.part(0, 0.8), f, new(big.Int).Neg(c.exponent))
		if err != nil {
			return err
		}
	}
	product, err := reference.times(with.part(0.8, 1), f, h)
	if err != nil {
		return err
	}
	return wrongUnless(c.equal(c.toInts(product), c.toInts(size.Truncate(c.one(), c.order))))
}

// checkedProduct returns the first n terms of f·g. It computes the product whole over Z, where a
// random point can check it, and then cuts and reduces it with math/big.
func (r ring[C]) checkedProduct(with client, f, g []C, n int) ([]C, error) {
	whole, err := checkedWhole(with, r.toInts(size.Truncate(f, n)), r.toInts(size.Truncate(g, n)))
	if err != nil {
		return nil, err
	}
	return r.fromInts(verify.Range(whole, 0, n, r.modulus)), nil
}

// checkedWhole returns f·g over Z, or errWrong.
func checkedWhole(with client, f, g []*big.Int) ([]*big.Int, error) {
	with.Algorithm = mul.Auto
	h, err := with.Poly(with.ctx, f, g)
	if err != nil {
		return nil, err
	}
	return h, wrongUnless(verify.Product(h, f, g))
}

// equal reports whether f and g are the same in the ring, by math/big alone.
func (r ring[C]) equal(f, g []*big.Int) bool {
	difference := verify.Difference(f, g)
	difference = verify.Range(difference, 0, len(difference), r.modulus)
	return !slices.ContainsFunc(difference, func(c *big.Int) bool { return c.Sign() != 0 })
}
