package prime30

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
)

// This file defines the kernels in plain Go. They take any residues, and give reduced ones.

// times returns x·c modulo p.
func (f *field) times(x uint32, c factor) uint32 {
	x = x*c.w - uint32(uint64(x)*uint64(c.quotient)>>32)*f.p
	return min(x, x-f.p)
}

func (f *field) reduce(x uint32) uint32 { return uint32(f.scalar.Reduce(uint64(x))) }

// plusMinus returns the sum and the difference of reduced residues.
func (f *field) plusMinus(x, y uint32) (sum, difference uint32) {
	return min(x+y, x+y-f.p), min(x-y, x-y+f.p)
}

// mulAddCellsGeneric does the layers of a [transform.Pass] that multiplies first. If the
// first twiddle of the last layer is 1, so must be that of each layer.
func (f *field) mulAddCellsGeneric(cells [][]uint64, twiddles *[8]factor) {
	for half := len(cells) / 2; half > 0; half /= 2 {
		for j := 0; j < len(cells); j = (j + half + 1) &^ half {
			x, y, c := residues(cells[j]), residues(cells[j+half]), twiddles[(len(cells)+j)/(2*half)]
			for i := range x {
				x[i], y[i] = f.plusMinus(f.reduce(x[i]), f.times(y[i], c))
			}
		}
	}
}

// addMulCellsGeneric is the same for a pass that multiplies last.
func (f *field) addMulCellsGeneric(cells [][]uint64, twiddles *[8]factor) {
	for half := 1; half < len(cells); half *= 2 {
		for j := 0; j < len(cells); j = (j + half + 1) &^ half {
			x, y, c := residues(cells[j]), residues(cells[j+half]), twiddles[(len(cells)+j)/(2*half)]
			for i := range x {
				sum, difference := f.plusMinus(f.reduce(x[i]), f.reduce(y[i]))
				x[i], y[i] = sum, f.times(difference, c)
			}
		}
	}
}

// forwardGeneric splits consecutive nodes, each of which is radix rows of stride points.
func (f *field) forwardGeneric(x []uint64, radix, stride int, roots []factor, node int) {
	for ; len(x) > 0; x, node = x[radix*stride:], node+1 {
		rows, twiddles := nodeCells(x, radix, stride, roots, node)
		f.mulAddCellsGeneric(rows[:radix], &twiddles)
	}
}

// inverseGeneric joins them again, given the inverse roots, but for a factor of radix.
func (f *field) inverseGeneric(x []uint64, radix, stride int, roots []factor, node int) {
	for ; len(x) > 0; x, node = x[radix*stride:], node+1 {
		rows, twiddles := nodeCells(x, radix, stride, roots, node)
		f.addMulCellsGeneric(rows[:radix], &twiddles)
	}
}

func nodeCells(x []uint64, radix, stride int, roots []factor, node int) (rows [8][]uint64, twiddles [8]factor) {
	for j := range radix {
		rows[j] = x[j*stride:][:stride]
	}
	for n := 1; n < radix; n *= 2 {
		copy(twiddles[n:2*n], roots[node*n:])
	}
	return rows, twiddles
}

// multiplyLeavesGeneric sets x to x·y·scale/2^32, modulo t^8 − roots[0], then t^8 + roots[0],
// and so on. A scale of zero says that scale has been applied to y, which leaves it reduced.
// y may be x. The assembly takes a multiple of eight leaves.
func (f *field) multiplyLeavesGeneric(x, y []uint64, roots []factor, scale factor) {
	for k := range len(x) / leafPoints {
		a, b := (*[8]uint32)(residues(x)[8*k:]), [8]uint32(residues(y)[8*k:])
		var wrapped [16]uint32
		for i := range a {
			if wrapped[i], wrapped[8+i] = f.times(a[i], roots[k/2]), f.reduce(a[i]); k%2 == 1 {
				wrapped[i] = f.p - wrapped[i]
			}
			if scale.w != 0 {
				b[i] = f.times(b[i], scale)
			}
		}
		for i := range a {
			var halves [2]uint64
			for j, c := range b {
				halves[j/4] += uint64(wrapped[8+i-j]) * uint64(c)
			}
			sum := f.scalar.Reduce(halves[0]) + f.scalar.Reduce(halves[1])
			a[i] = f.reduce(uint32((sum + uint64(uint32(sum)*f.negInverse)*uint64(f.p)) >> 32))
		}
	}
}

// scaleGeneric sets z = a·x, reduced.
func (f *field) scaleGeneric(z, x []uint64, a factor) {
	for i, c := range residues(x[:len(z)]) {
		residues(z)[i] = f.times(c, a)
	}
}

// addLeavesGeneric adds y to x. Both are as multiplyLeaves leaves them, and so is the sum.
func (f *field) addLeavesGeneric(x, y []uint64) {
	for i, c := range residues(y[:len(x)]) {
		residues(x)[i], _ = f.plusMinus(residues(x)[i]%f.p, c%f.p)
	}
}

// mixGeneric sets z = a·x + b·y.
func (f *field) mixGeneric(z, x, y []uint64, a, b factor) {
	for i, c := range residues(x[:len(z)]) {
		residues(z)[i], _ = f.plusMinus(f.times(c, a), f.times(residues(y)[i], b))
	}
}

// extendRootsGeneric sets z to the factors for base[j]·c[0]. c[1] is c[0]·2^32.
func (f *field) extendRootsGeneric(z, base []factor, c *[2]factor) {
	for j := range z {
		z[j] = factor{f.times(base[j].w, c[0]), f.times(base[j].w, c[1]) * f.negInverse}
	}
}

// loadShortGeneric sets the residues of z to the words of x plus the offset, which must fit.
func (f *field) loadShortGeneric(z, x []uint64, offset uint32) {
	for i := range residues(z) {
		residues(z)[i] = uint32(x[i]) + offset
	}
}

// loadWordsGeneric sets them to any words, with flip applied to their high halves, plus an
// offset below p. The assembly needs a prime of 30 bits.
func (f *field) loadWordsGeneric(z, x []uint64, flip, offset uint32) {
	for i := range residues(z) {
		residues(z)[i], _ = f.plusMinus(uint32(f.scalar.Reduce(x[i]^uint64(flip)<<32)), offset)
	}
}

// storeOwnGeneric sets z to the first residues of x, reduced.
func (f *field) storeOwnGeneric(z, x []uint64) {
	for i := range z {
		z[i] = uint64(f.reduce(residues(x)[i]))
	}
}

// storeWordsGeneric sets z to the integers with the first residues of each row, modulo m.
func (c *crt) storeWordsGeneric(z []uint64, rows [][]uint64) {
	for i := range z {
		var high, low uint64
		k := c.offset
		for t, row := range rows {
			y := residues(row)[i]
			high, low = word.AddProduct(high, low, uint64(y), c.terms[1+t].w)
			k += float64(y) * c.terms[1+t].reciprocal
		}
		if high, low = word.AddProduct(high, low, uint64(k), c.terms[0].w); c.m != 0 {
			low = bits.Rem64(high, low, c.m)
		}
		z[i] = low
	}
}
