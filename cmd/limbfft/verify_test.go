package main

import (
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/series"
)

// spoilt returns a ring whose products, powers and inverses each get one coefficient wrong.
func spoilt(r ring[*big.Int]) ring[*big.Int] {
	spoil := func(h []*big.Int, err error) ([]*big.Int, error) {
		if len(h) > 1 {
			h[1].Add(h[1], big.NewInt(1))
		}
		return h, err
	}
	s := r
	s.product = func(c client, factors [][]*big.Int) ([]*big.Int, error) { return spoil(r.product(c, factors)) }
	s.lowProduct = func(c client, f, g []*big.Int, n int) ([]*big.Int, error) { return spoil(r.lowProduct(c, f, g, n)) }
	s.pow = func(c client, f []*big.Int, e uint64, n int) ([]*big.Int, error) { return spoil(r.pow(c, f, e, n)) }
	s.inverse = func(c client, f []*big.Int, n int) ([]*big.Int, error) { return spoil(r.inverse(c, f, n)) }
	return s
}

func bothRings() []ring[*big.Int] { return []ring[*big.Int]{integerRing(), bigRing(big.NewInt(101))} }

func TestVerifyFindsAFault(t *testing.T) {
	f := limbtest.NewRand(1).UniformPoly(9, 99)
	f[0].SetInt64(1)
	for _, right := range bothRings() {
		for _, c := range []computation[*big.Int]{
			{task: task{kind: product}, order: series.Whole},
			{task: task{kind: product}, order: 5},
			{task: task{kind: power, exponent: big.NewInt(2)}, order: series.Whole},
			{task: task{kind: power, exponent: big.NewInt(2)}, order: 5},
			{task: task{kind: power, exponent: limbtest.Pow2(70, 0)}, order: 5},
			{task: task{kind: power, exponent: big.NewInt(-2)}, order: 5},
			{task: task{kind: inverse}, order: 5},
		} {
			c.factors, c.room = [][]*big.Int{f, f}, 1<<30
			for want, r := range map[error]ring[*big.Int]{nil: right, errWrong: spoilt(right)} {
				c.ring = r
				if _, err := c.verified(client{ctx: t.Context()}); err != want {
					t.Errorf("%+v to the order %d modulo %v: got %v, want %v", c.task, c.order, r.modulus, err, want)
				}
			}
		}
	}
}

func TestVerifyRefusesWrongDivisions(t *testing.T) {
	ints := func(f ...int64) []*big.Int { return limbtest.Ints(f) }
	f, g := ints(2, 6, 6, 2), ints(2, 4, 2) // 2(1+x)³ and 2(1+x)²
	with := client{ctx: t.Context()}
	for _, r := range bothRings() {
		overZ := r.modulus == nil
		for name, c := range map[string]struct {
			err   error
			right bool
		}{
			"the quotient":        {r.checkDivision(with, ints(1, 1), nil, f, g), true},
			"a wrong quotient":    {r.checkDivision(with, ints(1, 2), nil, f, g), false},
			"a long remainder":    {r.checkDivision(with, ints(0, 1), g, f, g), false},
			"a lesser divisor":    {r.checkGCD(with, ints(1, 1), f, g), false},
			"no divisor":          {r.checkGCD(with, ints(1, 3, 1), f, g), false},
			"the GCD over Z":      {r.checkGCD(with, g, f, g), overZ},
			"the monic GCD":       {r.checkGCD(with, ints(1, 2, 1), f, g), !overZ},
			"a divisor, beside 0": {r.checkGCD(with, ints(1, 1), f, nil), false},
		} {
			if c.err != wrongUnless(c.right) {
				t.Errorf("%s, modulo %v: got %v", name, r.modulus, c.err)
			}
		}
	}
}
