package crt

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
)

// This file defines the kernels in plain Go, for the form field.Integer.

// oneHalf starts the sum Σ y_i/p_i, so that dropping the fraction rounds it to nearest.
const oneHalf = 1 << (fractionBits - 1)

// columnsGeneric writes the columns of the first n points to planes, as [Columns.Store] says.
func (b *Basis) columnsGeneric(planes []uint64, residues [][]uint64, n int, c *Columns) {
	w := uint(c.digitBits) % 64 // the remainders here spare the shifts a check
	var points [MaxPrimes]uint64
	y := points[:len(residues)]
	for i := range n {
		k := b.point(y, residues, i)
		var carried uint64 // the high part of the column before
		row := c.digits
		for j := range c.cofactorDigits {
			var high, low uint64
			for p, digit := range row[1:][:len(y)] {
				high, low = word.AddProduct(high, low, y[p], digit)
			}
			planes[j*field.PlaneWords+i] = carried + low&(1<<w-1) - k*row[0]
			carried = high<<((64-w)%64) | low>>w
			row = row[1+len(y):]
		}
		planes[c.cofactorDigits*field.PlaneWords+i] = carried - k*row[0]
	}
}

// storeWordsGeneric sets z to the first points modulo m. The y_i add up to less than 2^60 and the
// weights are below m, so the high word of their sum is below m, as Reduce2 needs.
func (b *Basis) storeWordsGeneric(z []uint64, residues [][]uint64, c *Words) {
	for i := range z {
		var high, low uint64
		k := uint64(oneHalf)
		for p, y := range residues {
			fraction, _ := bits.Mul64(y[i], b.reciprocals[p])
			high, low = word.AddProduct(high, low, y[i], c.terms[1+p].w)
			k += fraction
		}
		high, low = word.AddProduct(high, low, k>>fractionBits, c.terms[0].w)
		if c.m != 0 {
			low = c.modulus.Reduce2(high, low)
		}
		z[i] = low
	}
}

// point sets y to the residues of point i, and returns their k.
func (b *Basis) point(y []uint64, residues [][]uint64, i int) (k uint64) {
	k = oneHalf
	for p := range y {
		y[p] = residues[p][i]
		fraction, _ := bits.Mul64(y[p], b.reciprocals[p])
		k += fraction
	}
	return k >> fractionBits
}
