package prime30

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
)

// This file defines the kernels in plain Go. They take any residues, and give residues below p,
// except where they say otherwise.

// times returns x·c modulo p, by Shoup's method.
func (f *field) times(x uint32, c factor) uint32 {
	q := uint32(uint64(x) * uint64(c.quotient) >> 32) // ⌊x·w/p⌋, or one less
	x = x*c.w - q*f.p
	return min(x, x-f.p)
}

// reduce returns x modulo p.
func (f *field) reduce(x uint32) uint32 { return uint32(f.scalar.Reduce(uint64(x))) }

// plusMinus returns the sum and the difference of x and y, which are below p.
func (f *field) plusMinus(x, y uint32) (sum, difference uint32) {
	return min(x+y, x+y-f.p), min(x-y, x-y+f.p)
}

// mulAddCellsGeneric does the pass MulAdd of [transform.CellKernels], with no cell taken as zero.
// If twiddles[len(cells)/2] is 1, the assembly takes the first twiddle of every layer to be 1, as
// it is at node 0.
func (f *field) mulAddCellsGeneric(cells [][]uint64, twiddles *[8]factor) {
	for half := len(cells) / 2; half > 0; half /= 2 {
		for j := range cells {
			if j&half != 0 {
				continue
			}
			x, y := residues(cells[j]), residues(cells[j+half])
			c := twiddles[(len(cells)+j)/(2*half)]
			for i := range x {
				x[i], y[i] = f.plusMinus(f.reduce(x[i]), f.times(y[i], c))
			}
		}
	}
}

// addMulCellsGeneric is like mulAddCellsGeneric for the pass AddMul.
func (f *field) addMulCellsGeneric(cells [][]uint64, twiddles *[8]factor) {
	for half := 1; half < len(cells); half *= 2 {
		for j := range cells {
			if j&half != 0 {
				continue
			}
			x, y := residues(cells[j]), residues(cells[j+half])
			c := twiddles[(len(cells)+j)/(2*half)]
			for i := range x {
				sum, difference := f.plusMinus(f.reduce(x[i]), f.reduce(y[i]))
				x[i], y[i] = sum, f.times(difference, c)
			}
		}
	}
}

// forwardGeneric splits each of the consecutive nodes in x into its radix descendants, of stride
// points each. node is the number of the first.
func (f *field) forwardGeneric(x []uint64, radix, stride int, roots []factor, node int) {
	for ; len(x) > 0; x, node = x[radix*stride:], node+1 {
		rows, twiddles := nodeCells(x, radix, stride, roots, node)
		f.mulAddCellsGeneric(rows[:radix], &twiddles)
	}
}

// inverseGeneric undoes forwardGeneric, given the inverse roots, but leaves x multiplied by radix.
func (f *field) inverseGeneric(x []uint64, radix, stride int, roots []factor, node int) {
	for ; len(x) > 0; x, node = x[radix*stride:], node+1 {
		rows, twiddles := nodeCells(x, radix, stride, roots, node)
		f.addMulCellsGeneric(rows[:radix], &twiddles)
	}
}

// nodeCells returns the rows and the twiddles of a pass over the node at the start of x.
func nodeCells(x []uint64, radix, stride int, roots []factor, node int) (rows [8][]uint64, twiddles [8]factor) {
	for j := range radix {
		rows[j] = x[j*stride:][:stride]
	}
	for n := 1; n < radix; n *= 2 {
		copy(twiddles[n:2*n], roots[node*n:])
	}
	return rows, twiddles
}

// multiplyLeavesGeneric sets each leaf of x to x·y·scale/2^32. A leaf is a polynomial in t. The
// first is modulo t^8 − roots[0], the second modulo t^8 + roots[0], the third modulo
// t^8 − roots[1], and so on. y may be x.
//
// A zero scale says that the kernel scale has already been applied to y, which left y below p.
// The assembly takes a multiple of eight leaves.
func (f *field) multiplyLeavesGeneric(x, y []uint64, roots []factor, scale factor) {
	for k := range len(x) / leafPoints {
		a := (*[8]uint32)(residues(x)[8*k:])
		b := [8]uint32(residues(y)[8*k:])

		// extended[8+i] is the coefficient of t^i in a. As t^8 = ±root, extended[i] can stand for
		// it at t^(i−8), and then each coefficient of the product is a plain sum.
		var extended [16]uint32
		for i := range a {
			extended[8+i] = f.reduce(a[i])
			extended[i] = f.times(a[i], roots[k/2])
			if k%2 == 1 {
				extended[i] = f.p - extended[i]
			}
			if scale.w != 0 {
				b[i] = f.times(b[i], scale)
			}
		}

		for i := range a {
			var halves [2]uint64 // a word holds four products of 31 bits by 31, but not eight
			for j, c := range b {
				halves[j/4] += uint64(extended[8+i-j]) * uint64(c)
			}
			sum := f.scalar.Reduce(halves[0]) + f.scalar.Reduce(halves[1])
			// Divide by 2^32 as Montgomery does.
			multiple := uint64(uint32(sum)*f.negInverse) * uint64(f.p)
			a[i] = f.reduce(uint32((sum + multiple) >> 32))
		}
	}
}

// scaleGeneric sets z = a·x. Its assembly, too, gives residues below p.
func (f *field) scaleGeneric(z, x []uint64, a factor) {
	for i, c := range residues(x[:len(z)]) {
		residues(z)[i] = f.times(c, a)
	}
}

// addLeavesGeneric adds y to x. Both are below half of room·p, as the results of multiplyLeaves
// are, and so is the sum.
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

// extendRootsGeneric sets z[j] to the factor for base[j]·c[0]. c[1] must be c[0]·2^32, which gives
// the quotient as in the method factor.
func (f *field) extendRootsGeneric(z, base []factor, c *[2]factor) {
	for j := range z {
		z[j] = factor{w: f.times(base[j].w, c[0]), quotient: f.times(base[j].w, c[1]) * f.negInverse}
	}
}

// loadShortGeneric sets the residues of z to the words of x plus the offset, without reducing
// them. Each sum must be below 2p.
func (f *field) loadShortGeneric(z, x []uint64, offset uint32) {
	for i := range residues(z) {
		residues(z)[i] = uint32(x[i]) + offset
	}
}

// loadWordsGeneric sets the residues of z to any words x, with their high halves xored with flip,
// plus an offset below p. The assembly needs a prime of exactly 30 bits.
func (f *field) loadWordsGeneric(z, x []uint64, flip, offset uint32) {
	for i := range residues(z) {
		r := uint32(f.scalar.Reduce(x[i] ^ uint64(flip)<<32))
		residues(z)[i], _ = f.plusMinus(r, offset)
	}
}

// storeOwnGeneric sets the words of z to the first residues of x.
func (f *field) storeOwnGeneric(z, x []uint64) {
	for i := range z {
		z[i] = uint64(f.reduce(residues(x)[i]))
	}
}

// storeWordsGeneric sets z[i] to the integer that has residue i of each row, modulo m. There is a
// row for each prime.
func (c *crt) storeWordsGeneric(z []uint64, rows [][]uint64) {
	for i := range z {
		var high, low uint64
		k := c.offset
		for t, row := range rows {
			y := residues(row)[i]
			high, low = word.AddProduct(high, low, uint64(y), c.terms[1+t].w)
			k += float64(y) * c.terms[1+t].reciprocal
		}
		high, low = word.AddProduct(high, low, uint64(k), c.terms[0].w)
		if c.m != 0 {
			low = bits.Rem64(high, low, c.m)
		}
		z[i] = low
	}
}
