package main

import (
	"errors"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/series"
)

// A quotient or a GCD is right if some sums of products are. The library finds the terms of those
// sums, and each of their products is checked.

// checkSum checks that h is the sum of the products of the pairs.
func (r ring[C]) checkSum(with client, h []C, pairs ...[2][]C) error {
	rest := r.toInts(h)
	for _, pair := range pairs {
		product, err := checkedWhole(with, r.toInts(pair[0]), r.toInts(pair[1]))
		if err != nil {
			return err
		}
		rest = verify.Difference(rest, product)
	}
	return wrongUnless(r.equal(rest, nil))
}

// checkDivision checks that q and rest are the quotient and the remainder of f by g. All are trimmed.
func (r ring[C]) checkDivision(with client, q, rest, f, g []C) error {
	small := len(rest) < len(g)
	if r.areIntegers(f, g) && len(rest) == 1 {
		x := r.toInts(rest)[0]
		small = x.CmpAbs(r.toInts(g)[0]) < 0 && x.Sign() == r.toInts(f)[0].Sign()
	}
	if !small {
		return errWrong
	}
	return r.checkSum(with, f, [2][]C{q, g}, [2][]C{rest, r.one()})
}

// checkGCD checks that d divides f and g, and leaves cofactors that have nothing in common. All
// are trimmed.
func (r ring[C]) checkGCD(with client, d, f, g []C) error {
	if len(d) == 0 {
		return wrongUnless(len(f) == 0 && len(g) == 0)
	}
	leading := r.toInts(d[len(d)-1:])[0]
	if leading.Sign() < 0 || r.modulus != nil && leading.BitLen() != 1 {
		return errWrong
	}

	var cofactors [2][]C
	for i, x := range [2][]C{f, g} {
		q, _, err := r.in(with).QuoRem(with.ctx, x, d)
		if err != nil {
			return notUnitIsWrong(err)
		}
		if err := r.checkSum(with, x, [2][]C{q, d}); err != nil {
			return err
		}
		cofactors[i] = q
	}
	if r.modulus != nil {
		return r.checkCoprime(with, cofactors[0], cofactors[1])
	}

	// Over Z, a common factor is a number, or else would show modulo a random prime too.
	x, y := r.toInts(cofactors[0]), r.toInts(cofactors[1])
	if err := checkNoContent(with, slices.Concat(x, y)); err != nil {
		return err
	}
	return bigRing(verify.Prime()).checkCoprime(with, x, y)
}

// notUnitIsWrong returns the error of a division that a right result would have allowed.
func notUnitIsWrong(err error) error {
	if errors.Is(err, series.ErrNotUnit) {
		return errWrong
	}
	return err
}

// checkCoprime checks that u·f + v·g is 1 for some u and v, modulo a number. f and g are trimmed.
func (r ring[C]) checkCoprime(with client, f, g []C) error {
	// The modulus g is the shorter, as in Euclid's algorithm, unless that is zero.
	if len(f) < len(g) {
		f, g = g, f
	}
	if len(g) == 0 {
		f, g = g, f
	}
	p := r.in(with)
	moduloG, err := p.Quotient(with.ctx, g)
	if err != nil {
		return notUnitIsWrong(err)
	}
	u, err := moduloG.Inverse(with.ctx, f)
	if err != nil {
		return notUnitIsWrong(err)
	}
	uf, err := p.Mul(with.ctx, u, f)
	if err != nil {
		return err
	}
	v, _, err := p.QuoRem(with.ctx, p.Sub(r.one(), uf), g)
	if err != nil {
		return err
	}
	return r.checkSum(with, r.one(), [2][]C{u, f}, [2][]C{v, g})
}

// checkNoContent checks that 1 is a sum of multiples of the numbers.
func checkNoContent(with client, numbers []*big.Int) error {
	content := new(big.Int)
	for _, x := range numbers {
		var u, v big.Int
		next, err := with.integers().GCD(with.ctx, new(big.Int), &u, &v, content, x)
		if err != nil {
			return err
		}
		err = integerRing().checkSum(with, []*big.Int{next}, [2][]*big.Int{{&u}, {content}}, [2][]*big.Int{{&v}, {x}})
		if err != nil || next.BitLen() == 1 {
			return err
		}
		content = next
	}
	return errWrong
}
