package tft_test

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/tft"
)

// A subject is a ring under test, with the same arithmetic in math/big.
type subject struct {
	ring    tft.Ring[int]
	modulus *big.Int
	// weight returns a random weight, as the ring takes it and as a residue.
	weight func(limbtest.Rand) (int, *big.Int)
	root   func(L int) *big.Int    // returns ω_L
	set    func(i int, x *big.Int) // sets cell i
	get    func(i int) *big.Int    // returns cell i
}

// primeSubject is the ring of the Example, whose weights are any nonzero residues.
func primeSubject(cells int) subject {
	x := make(field, cells)
	modulus := big.NewInt(p)
	return subject{
		ring: x, modulus: modulus,
		weight: func(rng limbtest.Rand) (int, *big.Int) {
			zeta := 1 + rng.IntN(p-1)
			return zeta, big.NewInt(int64(zeta))
		},
		root: func(L int) *big.Int {
			return new(big.Int).Exp(big.NewInt(generator), big.NewInt(int64((p-1)/L)), modulus)
		},
		set: func(i int, v *big.Int) { x[i] = int(v.Int64()) },
		get: func(i int) *big.Int { return big.NewInt(int64(x[i])) },
	}
}

// fermatSubject is the ring modulo 2^n+1, whose weights are exponents of √2.
func fermatSubject(n, cells int) subject {
	r, err := fermat.NewRing(n)
	if err != nil {
		panic(err)
	}
	v := r.NewVector(cells)
	modulus := limbtest.Pow2(n, 1)
	sqrt2 := new(big.Int).Sub(limbtest.Pow2(3*n/4, 0), limbtest.Pow2(n/4, 0))
	power := func(e int) *big.Int { return new(big.Int).Exp(sqrt2, big.NewInt(int64(e)), modulus) }
	return subject{
		ring: v, modulus: modulus,
		weight: func(rng limbtest.Rand) (int, *big.Int) {
			// A quarter of the weights are 1, and half the exponents are negative.
			e := rng.IntN(4*n) * min(1, rng.IntN(4))
			return e - 4*n*rng.IntN(2), power(e)
		},
		root: func(L int) *big.Int { return power(4 * n / L) },
		set:  func(i int, x *big.Int) { r.SetInt(&v.Cells[i], x) },
		get:  func(i int) *big.Int { return r.Int(nil, &v.Cells[i]) },
	}
}

// unfused hides a ring's fused kernels.
type unfused struct{ tft.Ring[int] }

// dft is the paper's definition of the weighted transform, term by term.
func (s subject) dft(a []*big.Int, L int, zeta *big.Int) []*big.Int {
	hat := make([]*big.Int, L)
	omega := s.root(L)
	l := bits.TrailingZeros(uint(L))
	for j := range hat {
		reversed := big.NewInt(int64(bits.Reverse32(uint32(j)) >> (32 - l)))
		point := new(big.Int).Exp(omega, reversed, s.modulus)
		sum := new(big.Int)
		for i := len(a) - 1; i >= 0; i-- {
			sum.Mul(sum, point).Add(sum, a[i]).Mod(sum, s.modulus)
		}
		hat[j] = sum.Mul(sum, new(big.Int).Exp(zeta, reversed, s.modulus)).Mod(sum, s.modulus)
	}
	return hat
}
