package main

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"unsafe"

	bls "github.com/consensys/gnark-crypto/ecc/bls12-381/fr"
	blsfft "github.com/consensys/gnark-crypto/ecc/bls12-381/fr/fft"
	bn "github.com/consensys/gnark-crypto/ecc/bn254/fr"
	bnfft "github.com/consensys/gnark-crypto/ecc/bn254/fr/fft"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

var fieldWorkload = workload{
	name: "fields", title: "scalar fields of curves, from the elements of gnark-crypto and back to them",
	rows: slices.Concat(fieldRows("BN254", bn.Modulus(), bnTransforms), fieldRows("BLS12-381", bls.Modulus(), blsTransforms)),
}

// An element is a pointer to one of gnark-crypto's elements, which hold x·2^256 in four limbs.
type element[E ~[4]uint64] interface {
	*E
	Mul(x, y *E) *E
	SetBigInt(*big.Int) *E
	BigInt(*big.Int) *big.Int
}

// transforms are gnark-crypto's, of one length and on one thread.
type transforms[E any] struct{ forward, inverse func([]E) }

func bnTransforms(n int) transforms[bn.Element] {
	d, alone := bnfft.NewDomain(uint64(n)), bnfft.WithNbTasks(1)
	return transforms[bn.Element]{
		forward: func(x []bn.Element) { d.FFT(x, bnfft.DIF, alone) },
		inverse: func(x []bn.Element) { d.FFTInverse(x, bnfft.DIT, alone) },
	}
}

func blsTransforms(n int) transforms[bls.Element] {
	d, alone := blsfft.NewDomain(uint64(n)), blsfft.WithNbTasks(1)
	return transforms[bls.Element]{
		forward: func(x []bls.Element) { d.FFT(x, blsfft.DIF, alone) },
		inverse: func(x []bls.Element) { d.FFTInverse(x, blsfft.DIT, alone) },
	}
}

func fieldRows[E ~[4]uint64, P element[E]](name string, m *big.Int, newTransforms func(n int) transforms[E]) []row {
	return each([]int{256, 1024, 3000, 1 << 14, 50_000, 1 << 17, 1 << 20}, func(n int) row {
		return row{label: fmt.Sprint(name, ", ", n), entries: func(*peers) []entry {
			rng := newRand()
			random := func() (e E) { return *P(&e).SetBigInt(rng.Uniform(256)) }
			f, g := limbtest.Fill(n, random), limbtest.Fill(n, random)
			sum := func(h []E) uint64 {
				return checksum(len(h), func(i int) uint64 { return sumInt(P(&h[i]).BigInt(new(big.Int))) })
			}

			h := make([]E, 2*n-1)
			modulus := limbtest.Pack([]*big.Int{m}, 4)
			points := 1 << bits.Len(uint(len(h)-1))
			t, x, y := newTransforms(points), make([]E, points), make([]E, points)
			return []entry{
				plain("limbfft", sum, func() []E { return byLimbs[E, P](h, f, g, modulus) }),
				plain("gnark-crypto", sum, func() []E { return byTransforms[E, P](t, x, y, f, g) }),
			}
		}}
	})
}

// byLimbs sets h to f·g, and returns it.
func byLimbs[E ~[4]uint64, P element[E]](h, f, g []E, modulus []uint64) []E {
	limbs := func(f []E) []uint64 { return unsafe.Slice(&f[0][0], 4*len(f)) }
	mul.PolyModLimbs(limbs(h), limbs(f), limbs(g), modulus)

	// The product has the factor 2^256 twice. The element whose limbs are 1 stands for 2^−256.
	raw := E{1}
	for i := range h {
		P(&h[i]).Mul(&h[i], &raw)
	}
	return h
}

// byTransforms returns f·g in the memory of x. y is scratch.
func byTransforms[E ~[4]uint64, P element[E]](t transforms[E], x, y, f, g []E) []E {
	clear(x[copy(x, f):])
	clear(y[copy(y, g):])
	t.forward(x)
	t.forward(y)
	for i := range x {
		P(&x[i]).Mul(&x[i], &y[i])
	}
	t.inverse(x)
	return x[:len(f)+len(g)-1]
}
