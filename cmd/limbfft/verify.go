package main

import (
	"errors"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/polymul"
	"github.com/limbfft/limbfft/internal/verify"
)

var errWrong = errors.New("the result failed verification, and was not written")

// A checkedRing verifies every product that it computes.
//
// A random point checks only a whole product over Z. So for a part of one, or
// with a modulus, that is computed too, and checked, and compared.
type checkedRing[C any] struct {
	domain[C]
	modulus *big.Int
}

func (r checkedRing[C]) Mul(j work.Job, o spec.Options, h, f, g []C, lo int) {
	r.domain.Mul(j, o, h, f, g, lo)
	hi := lo + len(h)
	a, b, got := r.toInts(f[:min(len(f), hi)]), r.toInts(g[:min(len(g), hi)]), r.toInts(h)
	whole := got
	if n := max(0, len(a)+len(b)-1); r.modulus != nil || lo > 0 || hi < n {
		whole = polymul.Range(j.Silent(), o.With(spec.Auto), a, b, nil, 0, n)
		if !verify.Range(got, whole, lo, r.modulus) {
			j.Check(errWrong)
		}
	}
	if !verify.Product(whole, a, b) {
		j.Check(errWrong)
	}
}

// checkOne reports an error unless f is 1, to its length.
func checkOne(f []*big.Int, modulus *big.Int) error {
	if !verify.Range(f, []*big.Int{big.NewInt(1)}, 0, modulus) {
		return errWrong
	}
	return nil
}
