package main

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
	"github.com/limbfft/limbfft/series"
)

// A ring is the library's functions for one kind of coefficient, C.
type ring[C any] struct {
	modulus *big.Int // or nil over Z
	sizes   size.Model[C]

	fromInts func([]*big.Int) []C
	toInts   func([]C) []*big.Int
	copies   bool // toInts makes a copy

	product     func(c client, factors [][]C) ([]C, error)
	lowProduct  func(c client, f, g []C, n int) ([]C, error) // the first n terms of f·g
	pow         func(c client, f []C, e uint64, n int) ([]C, error)
	inverse     func(c client, f []C, n int) ([]C, error)
	polynomials func() poly.Ring[C]
}

// A client is the context and the settings of a call of the library.
type client struct {
	ctx context.Context
	mul.Multiplier
}

func (c client) series() series.Multiplier { return series.Multiplier(c.Multiplier) }

// integers returns the settings for package bigint.
func (c client) integers() bigint.Multiplier {
	if c.Algorithm == mul.Kronecker { // which does not apply to integers
		c.Algorithm = mul.Auto
	}
	return bigint.Multiplier(c.Multiplier)
}

// less returns c with bytes taken from its memory.
func (c client) less(bytes float64) client {
	if c.MaxMemory > 0 {
		c.MaxMemory = int64(max(1, float64(c.MaxMemory)-bytes))
	}
	return c
}

// part returns c for the part of its work between two fractions.
func (c client) part(from, to float64) client {
	if report := c.Progress; report != nil {
		c.Progress = func(fraction float64) { report(from + fraction*(to-from)) }
	}
	return c
}

func unchanged(f []*big.Int) []*big.Int { return f }

func integerRing() ring[*big.Int] {
	return ring[*big.Int]{
		sizes:    size.Integers{},
		fromInts: unchanged,
		toInts:   unchanged,
		product: func(c client, factors [][]*big.Int) ([]*big.Int, error) {
			return c.Product(c.ctx, factors)
		},
		lowProduct: func(c client, f, g []*big.Int, n int) ([]*big.Int, error) {
			return c.PolyRange(c.ctx, f, g, 0, n)
		},
		pow: func(c client, f []*big.Int, e uint64, n int) ([]*big.Int, error) {
			return c.series().Pow(c.ctx, f, e, n)
		},
		inverse: func(c client, f []*big.Int, n int) ([]*big.Int, error) {
			return c.series().Inverse(c.ctx, f, n)
		},
		polynomials: poly.Z,
	}
}

func bigRing(m *big.Int) ring[*big.Int] {
	return ring[*big.Int]{
		modulus:  m,
		sizes:    size.Residues{Bits: int64(m.BitLen())},
		fromInts: unchanged,
		toInts:   unchanged,
		product: func(c client, factors [][]*big.Int) ([]*big.Int, error) {
			return c.ProductModBig(c.ctx, factors, m)
		},
		lowProduct: func(c client, f, g []*big.Int, n int) ([]*big.Int, error) {
			return c.PolyModBigRange(c.ctx, f, g, m, 0, n)
		},
		pow: func(c client, f []*big.Int, e uint64, n int) ([]*big.Int, error) {
			return c.series().PowModBig(c.ctx, f, m, e, n)
		},
		inverse: func(c client, f []*big.Int, n int) ([]*big.Int, error) {
			return c.series().InverseModBig(c.ctx, f, m, n)
		},
		polynomials: func() poly.Ring[*big.Int] { return poly.ModBig(m) },
	}
}

func wordRing(m uint64) ring[uint64] {
	modulus := new(big.Int).SetUint64(m)
	return ring[uint64]{
		modulus:  modulus,
		sizes:    size.Words{M: m},
		fromInts: func(f []*big.Int) []uint64 { return residues(f, modulus) },
		toInts:   integers,
		copies:   true,
		product: func(c client, factors [][]uint64) ([]uint64, error) {
			return c.ProductMod(c.ctx, factors, m)
		},
		lowProduct: func(c client, f, g []uint64, n int) ([]uint64, error) {
			return c.PolyModRange(c.ctx, f, g, m, 0, n)
		},
		pow: func(c client, f []uint64, e uint64, n int) ([]uint64, error) {
			return c.series().PowMod(c.ctx, f, m, e, n)
		},
		inverse: func(c client, f []uint64, n int) ([]uint64, error) {
			return c.series().InverseMod(c.ctx, f, m, n)
		},
		polynomials: func() poly.Ring[uint64] { return poly.Mod(m) },
	}
}

// in returns the polynomials over r, with the settings of c.
func (r ring[C]) in(c client) poly.Ring[C] {
	p := r.polynomials()
	p.Multiplier = c.Multiplier
	return p
}

// one returns the polynomial 1.
func (r ring[C]) one() []C { return r.fromInts([]*big.Int{big.NewInt(1)}) }

// residues returns f modulo m, which fits a word.
func residues(f []*big.Int, m *big.Int) []uint64 {
	words := make([]uint64, len(f))
	var spare, residue big.Int
	for i, c := range f {
		spare.DivMod(c, m, &residue)
		words[i] = residue.Uint64()
	}
	return words
}

// integers returns the words as Ints, which are allocated together.
func integers(words []uint64) []*big.Int {
	const each = 64 / bits.UintSize
	f, ints, memory := make([]*big.Int, len(words)), make([]big.Int, len(words)), make([]big.Word, each*len(words))
	for i, c := range words {
		f[i] = ints[i].SetBits(memory[each*i:][:0:each]).SetUint64(c)
	}
	return f
}
