package field

import (
	"math"
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// This file defines the kernels in plain Go, for the form Integer, in which a residue is any
// integer below 2^57. Each layer of mulAdd raises the bound on the residues by 2p, so even the
// longest transform stays far below that. addMul takes and gives residues below 2p.

func activeFormGeneric() Form { return Integer }

// times returns x·c modulo p, in [0, 2p), by Shoup's method.
func (c factor) times(x, p uint64) uint64 {
	q, _ := bits.Mul64(x, c.quotient)
	return x*c.w - q*p
}

// mulAdd sets x, y = x + c·y, x − c·y.
func mulAdd(x, y []uint64, c factor, p uint64) {
	y = y[:len(x)]
	for i, a := range x {
		t := c.times(y[i], p)
		x[i], y[i] = a+t, a-t+2*p
	}
}

// addMul sets x, y = x + y, c·(x − y).
func addMul(x, y []uint64, c factor, p uint64) {
	y = y[:len(x)]
	for i, a := range x {
		b := y[i]
		x[i], y[i] = min(a+b, a+b-2*p), c.times(a-b+2*p, p)
	}
}

// A butterflyFunc is mulAdd or addMul.
type butterflyFunc func(x, y []uint64, c factor, p uint64)

// layer runs butterfly on the rows of the pass that are half apart. node is the pass's first.
func (p pass) layer(x []uint64, half int, roots *table, node int, modulus uint64, butterfly butterflyFunc) {
	node *= p.radix / (2 * half) // the first of the nodes of 2·half rows
	for row := 0; row < p.blocks*p.radix; row += 2 * half {
		c := roots.at(node)
		node++
		for j := row; j < row+half; j++ {
			butterfly(x[j*p.stride:][:p.width], x[(j+half)*p.stride:], c, modulus)
		}
	}
}

// forwardGeneric does the pass p on x, whose first node is the given one, to split the nodes.
func (f *Field) forwardGeneric(x []uint64, p pass, roots *table, node int) {
	for half := p.radix / 2; half > 0; half /= 2 {
		p.layer(x, half, roots, node, f.p, mulAdd)
	}
}

// inverseGeneric undoes forwardGeneric, given the inverse roots, but leaves x multiplied by
// p.radix.
func (f *Field) inverseGeneric(x []uint64, p pass, roots *table, node int) {
	for half := 1; half < p.radix; half *= 2 {
		p.layer(x, half, roots, node, f.p, addMul)
	}
}

// forwardLeavesGeneric finishes the transform of the leaves in x, of which the given node is the
// first. A leaf here is eight residues, so one layer remains.
func (f *Field) forwardLeavesGeneric(x []uint64, roots *table, node int) {
	for ; len(x) > 0; x, node = x[8:], node+1 {
		mulAdd(x[:4], x[4:8], roots.at(node), f.p)
	}
}

// inverseLeavesGeneric starts the inverse transform, as forwardLeavesGeneric ends the forward
// one.
func (f *Field) inverseLeavesGeneric(x []uint64, roots *table, node int) {
	for ; len(x) > 0; x, node = x[8:], node+1 {
		addMul(x[:4], x[4:8], roots.at(node), f.p)
	}
}

// multiplyLeavesGeneric sets x to x·y·scale/2^montgomeryBits, for transformed leaves of which the
// given node is the first. Here the first four residues are a polynomial in t modulo t^4 −
// W[node], the next four modulo t^4 + W[node], and so on with the next node.
//
// scale is nil if scaleLeaves has already applied it to y. The assembly prefetches what lies
// ahead words past x and y.
func (f *Field) multiplyLeavesGeneric(x, y []uint64, roots *table, node int, scale *factor, ahead int) {
	p := f.p
	for i := 0; i < len(x); i += 4 {
		c := roots.at(node + i/8)
		if i%8 != 0 {
			c = factor{w: p - c.w, quotient: ^c.quotient} // −c
		}
		a, b := (*[4]uint64)(x[i:]), (*[4]uint64)(y[i:])
		a0, a1, a2, a3 := a[0], a[1], a[2], a[3]
		c1, c2, c3 := c.times(a1, p), c.times(a2, p), c.times(a3, p) // for the terms that wrap around
		if scale != nil {
			b = &[4]uint64{
				scale.times(b[0], p), scale.times(b[1], p),
				scale.times(b[2], p), scale.times(b[3], p),
			}
		}
		a[0] = f.dot(a0, c3, c2, c1, b)
		a[1] = f.dot(a1, a0, c3, c2, b)
		a[2] = f.dot(a2, a1, a0, c3, b)
		a[3] = f.dot(a3, a2, a1, a0, b)
	}
}

// scaleLeavesGeneric multiplies y by scale, once for all its later products.
func (f *Field) scaleLeavesGeneric(y []uint64, scale *factor) { f.scaleGeneric(y, y, *scale) }

// dot returns Σ a_i·b[i] / 2^64 modulo p, by Montgomery's method. Each a_i is below 2^57 and each
// b[i] below 2p, so the sum is below 2^109, and the result below 2^45 + p.
func (m *modulus) dot(a0, a1, a2, a3 uint64, b *[4]uint64) uint64 {
	high, low := bits.Mul64(a0, b[0])
	high, low = word.AddProduct(high, low, a1, b[1])
	high, low = word.AddProduct(high, low, a2, b[2])
	high, low = word.AddProduct(high, low, a3, b[3])
	high, _ = word.AddProduct(high, low, low*m.negInverse, m.p)
	return high
}

// extendRootsGeneric sets entry j of t to the twiddle from[j]·c, where from is the w of another
// table. For the form Low52, c must also be multiplied by 2^52.
func (f *Field) extendRootsGeneric(t table, from []uint64, c factor) {
	for j := range t.w {
		w := c.times(from[j], f.p)
		t.w[j] = min(w, w-f.p)
		t.quotient[j], _ = bits.Div64(t.w[j], 0, f.p)
	}
}

// mulAddCellsGeneric is the kernel MulAdd of [transform.CellKernels]. It is like forwardGeneric
// on rows that lie anywhere.
func (f *Field) mulAddCellsGeneric(cells [][]uint64, zeros uint8, twiddles *[8]factor, ahead int) {
	transform.ClearZeros(cells, zeros)
	for half := len(cells) / 2; half > 0; half /= 2 {
		cellLayer(cells, half, twiddles, f.p, mulAdd)
	}
}

// addMulCellsGeneric is the kernel AddMul of [transform.CellKernels].
func (f *Field) addMulCellsGeneric(cells [][]uint64, zeros uint8, twiddles *[8]factor, ahead int) {
	transform.ClearZeros(cells, zeros)
	for half := 1; half < len(cells); half *= 2 {
		cellLayer(cells, half, twiddles, f.p, addMul)
	}
}

// cellLayer runs butterfly on the cells that are half apart.
func cellLayer(cells [][]uint64, half int, twiddles *[8]factor, modulus uint64, butterfly butterflyFunc) {
	for j, x := range cells {
		if j&half == 0 {
			butterfly(x, cells[j+half], twiddles[(len(cells)+j)/(2*half)], modulus)
		}
	}
}

// scaleGeneric sets z = a·x.
func (f *Field) scaleGeneric(z, x []uint64, a factor) {
	for i := range z {
		z[i] = a.times(x[i], f.p)
	}
}

// mixGeneric sets z = a·x + b·y.
func (f *Field) mixGeneric(z, x, y []uint64, a, b factor) {
	for i := range z {
		sum := a.times(x[i], f.p) + b.times(y[i], f.p)
		z[i] = min(sum, sum-2*f.p)
	}
}

// foldGeneric sets z to the residues of the numbers whose digits are in planes, PlaneWords apart.
// powers[k] is the weight of digit k+1.
func (f *Field) foldGeneric(z, planes []uint64, powers []factor) {
	f.addDigitsGeneric(z, planes, 0, planes[min(len(planes), PlaneWords):], PlaneWords, powers)
}

// addDigitsGeneric sets z to x + offset, plus each plane of digits times its power. The planes are
// stride words apart, and x may be z.
//
// The assembly takes 1 to groupDigits planes, whose digits are below 2^47 and are in the field's form.
func (f *Field) addDigitsGeneric(z, x []uint64, offset uint64, planes []uint64, stride int, powers []factor) {
	p := f.p
	for i, v := range x[:len(z)] {
		z[i] = min(v+offset, v+offset-2*p)
	}
	for k, c := range powers {
		for i, digit := range planes[k*stride:][:len(z)] {
			sum := z[i] + c.times(digit, p)
			z[i] = min(sum, sum-2*p)
		}
	}
}

// toFloatsGeneric converts natural numbers below 2^48 to the form Float, in place.
func toFloatsGeneric(z []uint64) {
	for i, v := range z {
		z[i] = math.Float64bits(float64(v))
	}
}

// loadWordsGeneric sets z to the residues of x, by the steps that [WordLoad] lists.
func (f *Field) loadWordsGeneric(z, x []uint64, c *WordLoad) {
	for i, v := range x[:len(z)] {
		_, above := bits.Sub64(c.m/2, v, 0) // 1 if v > m/2
		v += c.bias - c.m&-above
		if c.digits == 2 {
			v = v&(1<<32-1) + c.power.times(v>>32, f.p)
		}
		v += c.offset
		z[i] = min(v, v-2*f.p)
	}
}
