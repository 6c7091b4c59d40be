package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/polytext"
	"github.com/limbfft/limbfft/series"
)

func (v *invocation) divide() error {
	if v.remainder {
		return v.runDivision(remainder)
	}
	return v.runDivision(quotient)
}

func (v *invocation) gcd() error { return v.runDivision(gcd) }

// runDivision runs a task that divides.
func (v *invocation) runDivision(kind taskKind) error {
	if v.order != series.Whole {
		return misuse{errors.New("--trunc is for series; to divide those, multiply by the result of inv")}
	}
	operands, result, err := v.start()
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(operands, func(p *polytext.Poly) bool { return p.Truncated }); i >= 0 {
		return fmt.Errorf("%s is a series, and this needs polynomials or integers", v.operands[i].label())
	}
	return v.compute(task{kind: kind, operands: operands}, result)
}

// divide returns the result of a task that divides, which it may verify.
func (c computation[C]) divide(with client, verified bool) ([]*big.Int, error) {
	f, g := c.trim(c.factors[0]), c.trim(c.factors[1])
	if c.kind == gcd {
		d, err := c.in(with).GCD(with.ctx, f, g)
		if err == nil && verified {
			err = c.checkGCD(with.part(1, 1), d, f, g)
		}
		return c.toInts(d), err
	}

	q, r, err := c.quoRem(with, f, g)
	if err == nil && verified {
		err = c.checkDivision(with.part(1, 1), q, r, f, g)
	}
	if c.kind == remainder {
		return c.toInts(r), err
	}
	return c.toInts(q), err
}

// trim returns f without the high terms that are zero in the ring.
func (r ring[C]) trim(f []C) []C {
	for len(f) > 0 && isZero(r.toInts(f[len(f)-1:])[0], r.modulus) {
		f = f[:len(f)-1]
	}
	return f
}

// isZero reports whether c is zero modulo m, which may be nil.
func isZero(c, m *big.Int) bool {
	if m != nil {
		_, c = bigint.QuoRem(new(big.Int), new(big.Int), c, m)
	}
	return c.Sign() == 0
}

// areIntegers reports whether f and g, which are trimmed, are integers other than zero.
func (r ring[C]) areIntegers(f, g []C) bool { return r.modulus == nil && len(f) == 1 && len(g) == 1 }

// quoRem divides f by g, which are trimmed. Two integers leave a remainder, as in Go.
func (r ring[C]) quoRem(with client, f, g []C) (q, rest []C, err error) {
	if !r.areIntegers(f, g) {
		return r.in(with).QuoRem(with.ctx, f, g)
	}
	x, y, err := with.integers().QuoRem(with.ctx, new(big.Int), new(big.Int), r.toInts(f)[0], r.toInts(g)[0])
	if err != nil {
		return nil, nil, err
	}
	return r.trim(r.fromInts([]*big.Int{x})), r.trim(r.fromInts([]*big.Int{y})), nil
}
