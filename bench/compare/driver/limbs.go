//go:build !nolimbs

package main

import (
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/mul"
)

func polyLimbs(in inputs) call {
	f, g := mul.Pack(in.signed(in.lenF)), mul.Pack(in.signed(in.lenG))
	var h mul.Packed
	sum := func(h mul.Packed) uint64 { return sumPoly(h.Unpack()) }
	return timed(sum, func() mul.Packed {
		h = mul.PolyLimbs(h.Limbs, f, g)
		return h
	})
}

func polyModLimbs(in inputs) call {
	m := in.prime()
	width := (m.BitLen() + 63) / 64
	pack := func(f ...*big.Int) []uint64 {
		limbs := make([]uint64, len(f)*width)
		for i, c := range f {
			for k, word := range c.Bits() {
				limbs[i*width+k] = uint64(word)
			}
		}
		return limbs
	}
	sum := func(h []uint64) (sum uint64) {
		for c := range slices.Chunk(h, width) {
			for len(c) > 0 && c[len(c)-1] == 0 {
				c = c[:len(c)-1]
			}
			sum = sum*checksumBase + sumWords(c)
		}
		return sum
	}
	f, g, mod := pack(in.residues(in.lenF, m)...), pack(in.residues(in.lenG, m)...), pack(m)
	var h []uint64
	return timed(sum, func() []uint64 {
		h = mul.PolyModLimbs(h, f, g, mod)
		return h
	})
}
