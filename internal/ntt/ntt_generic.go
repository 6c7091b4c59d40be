package ntt

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/word"
)

// This file defines the transform kernels in plain Go. A residue here is any
// integer below 2^57. The forward direction adds 2p to the bound with each
// layer, which is far from that, and the inverse keeps residues below 2p.

// times returns x·c modulo p, in [0, 2p).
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

// layer runs butterfly on the rows of the pass that are half apart.
func (p pass) layer(x []uint64, half int, roots *table, node int, m *modulus, butterfly func(x, y []uint64, c factor, p uint64)) {
	node *= p.radix / (2 * half)
	for row := 0; row < p.blocks*p.radix; row, node = row+2*half, node+1 {
		c := roots.at(node)
		for j := row; j < row+half; j++ {
			butterfly(x[j*p.stride:][:p.width], x[(j+half)*p.stride:], c, m.p)
		}
	}
}

func forwardGeneric(x []uint64, p pass, roots *table, node int, m *modulus) {
	for half := p.radix / 2; half > 0; half /= 2 {
		p.layer(x, half, roots, node, m, mulAdd)
	}
}

func inverseGeneric(x []uint64, p pass, roots *table, node int, m *modulus) {
	for half := 1; half < p.radix; half *= 2 {
		p.layer(x, half, roots, node, m, addMul)
	}
}

// A leaf here is eight residues, and its transform is the last layer.

func forwardLeavesGeneric(x []uint64, roots *table, node int, m *modulus) {
	for ; len(x) > 0; x, node = x[8:], node+1 {
		mulAdd(x[:4], x[4:8], roots.at(node), m.p)
	}
}

func inverseLeavesGeneric(x []uint64, roots *table, node int, m *modulus) {
	for ; len(x) > 0; x, node = x[8:], node+1 {
		addMul(x[:4], x[4:8], roots.at(node), m.p)
	}
}

// multiplyLeavesGeneric sets x to x·y·scale, over the Montgomery factor, modulo
// x^4 − W[node] and then x^4 + W[node], and so on with the next node.
// scale is nil if scaleLeaves has already applied it to y.
func multiplyLeavesGeneric(x, y []uint64, roots *table, node int, scale *factor, m *modulus) {
	p := m.p
	for i := 0; i < len(x); i += 4 {
		c := roots.at(node + i/8)
		if i%8 != 0 {
			c = factor{p - c.w, ^c.quotient}
		}
		a, b := (*[4]uint64)(x[i:]), (*[4]uint64)(y[i:])
		a0, a1, a2, a3 := a[0], a[1], a[2], a[3]
		c1, c2, c3 := c.times(a1, p), c.times(a2, p), c.times(a3, p)
		if scale != nil {
			b = &[4]uint64{scale.times(b[0], p), scale.times(b[1], p), scale.times(b[2], p), scale.times(b[3], p)}
		}
		a[0] = m.dot(a0, c3, c2, c1, b)
		a[1] = m.dot(a1, a0, c3, c2, b)
		a[2] = m.dot(a2, a1, a0, c3, b)
		a[3] = m.dot(a3, a2, a1, a0, b)
	}
}

// scaleLeavesGeneric multiplies y by scale, once for all its later products.
func scaleLeavesGeneric(y []uint64, scale *factor, m *modulus) { scaleGeneric(y, y, scale, m) }

// dot returns Σ a_i·b[i] / 2^64 modulo p. The sum is below 2^109, so the
// result is below 2^45 + p.
func (m *modulus) dot(a0, a1, a2, a3 uint64, b *[4]uint64) uint64 {
	high, low := bits.Mul64(a0, b[0])
	high, low = word.AddProduct(high, low, a1, b[1])
	high, low = word.AddProduct(high, low, a2, b[2])
	high, low = word.AddProduct(high, low, a3, b[3])
	high, _ = word.AddProduct(high, low, low*m.negInverse, m.p)
	return high
}

// extendRootsGeneric sets t to the factors for from[j]·c.
func extendRootsGeneric(t table, from []uint64, c factor, m *modulus) {
	for j := range t.w {
		w := c.times(from[j], m.p)
		t.w[j] = min(w, w-m.p)
		t.quotient[j], _ = bits.Div64(t.w[j], 0, m.p)
	}
}

// mulAddCellsGeneric is forwardGeneric on rows that lie anywhere. The factors of
// its layers are heap[1], heap[2:4] and heap[4:8]. Row j counts as zero if bit j of
// zeros is set.
func mulAddCellsGeneric(cells [][]uint64, zeros uint8, heap *[8]factor, m *modulus) {
	clearCells(cells, zeros)
	for half := len(cells) / 2; half > 0; half /= 2 {
		cellLayer(cells, half, heap, m, mulAdd)
	}
}

// addMulCellsGeneric is the same for inverseGeneric.
func addMulCellsGeneric(cells [][]uint64, zeros uint8, heap *[8]factor, m *modulus) {
	clearCells(cells, zeros)
	for half := 1; half < len(cells); half *= 2 {
		cellLayer(cells, half, heap, m, addMul)
	}
}

func clearCells(cells [][]uint64, zeros uint8) {
	for j, x := range cells {
		if zeros>>j&1 != 0 {
			clear(x)
		}
	}
}

func cellLayer(cells [][]uint64, half int, heap *[8]factor, m *modulus, butterfly func(x, y []uint64, c factor, p uint64)) {
	for j, x := range cells {
		if j&half == 0 {
			butterfly(x, cells[j+half], heap[(len(cells)+j)/(2*half)], m.p)
		}
	}
}

// scaleGeneric sets z = a·x.
func scaleGeneric(z, x []uint64, a *factor, m *modulus) {
	for i := range z {
		z[i] = a.times(x[i], m.p)
	}
}

// mixGeneric sets z = a·x + b·y.
func mixGeneric(z, x, y []uint64, a, b *factor, m *modulus) {
	for i := range z {
		sum := a.times(x[i], m.p) + b.times(y[i], m.p)
		z[i] = min(sum, sum-2*m.p)
	}
}
