package main

import (
	"math/big"
	"math/rand"
)

// inputs makes the same operands of a shape in every process.
type inputs struct {
	shape
	rng *rand.Rand
}

func newInputs(s shape) inputs { return inputs{s, rand.New(rand.NewSource(1))} }

// natural returns a number of exactly that many bits.
func (in inputs) natural(bits int) *big.Int {
	top := new(big.Int).Lsh(big.NewInt(1), uint(bits-1))
	x := new(big.Int).Rand(in.rng, top)
	return x.Add(x, top)
}

// signed returns n coefficients of either sign.
func (in inputs) signed(n int) []*big.Int {
	f := make([]*big.Int, n)
	for i := range f {
		f[i] = in.natural(in.bits)
		if in.rng.Intn(2) == 0 {
			f[i].Neg(f[i])
		}
	}
	return f
}

// prime returns the largest prime of the shape's bits. For 30 bits it returns 998244353, which
// has roots of unity.
func (in inputs) prime() *big.Int {
	if in.bits == 30 {
		return big.NewInt(998244353)
	}
	p := new(big.Int).Lsh(big.NewInt(1), uint(in.bits))
	for !p.ProbablyPrime(0) {
		p.Sub(p, big.NewInt(1))
	}
	return p
}

// residues returns n coefficients modulo m.
func (in inputs) residues(n int, m *big.Int) []*big.Int {
	f := make([]*big.Int, n)
	for i := range f {
		f[i] = new(big.Int).Rand(in.rng, m)
	}
	return f
}

// words returns n coefficients modulo m, none of them zero.
func (in inputs) words(n int, m uint64) []uint64 {
	f := make([]uint64, n)
	for i := range f {
		f[i] = 1 + in.rng.Uint64()%(m-1)
	}
	return f
}

// int64s returns n coefficients of either sign.
func (in inputs) int64s(n int) []int64 {
	f := make([]int64, n)
	for i, c := range in.signed(n) {
		f[i] = c.Int64()
	}
	return f
}
