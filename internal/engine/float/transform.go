package float

import (
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/work"
)

// A vector is four consecutive coefficients.
type vector struct{ re, im [4]float64 }

const vectorWords = 8

func asVectors(words []uint64) []vector {
	return unsafe.Slice((*vector)(unsafe.Pointer(&words[0])), len(words)/vectorWords)
}

// cachedVectors is the most that are transformed pass by pass. Two such blocks and their
// roots fit the first cache.
const cachedVectors = 224

// A transform is a geometry that is ready to run.
type transform struct {
	geometry
	roots []root
}

func (g geometry) ready() transform { return transform{g, g.roots()} }

// split does the passes that come before those of radix 4. It returns the first node that
// they leave, and its size.
func (t *transform) split(x []vector) (node, size int) {
	node, size = t.odd, 1<<t.layers
	if t.odd > 1 {
		forwardOdd(x, size, &circles[t.odd/2])
	}
	if t.layers%2 == 1 {
		node, size = 2*node, size/2
		forward2(x, t.roots[t.odd:node], size)
	}
	return node, size
}

// join undoes split, but for a factor.
func (t *transform) join(x []vector) {
	if t.layers%2 == 1 {
		inverse2(x, t.roots[t.odd:2*t.odd], 1<<(t.layers-1))
	}
	if t.odd > 1 {
		inverseOdd(x, 1<<t.layers, &circles[t.odd/2])
	}
}

// forward transforms y, for use as a second operand.
func (t *transform) forward(y []vector) {
	node, size := t.split(y)
	t.descend(y, node, size)
}

// descend takes x, which is consecutive nodes of one size, down to its leaves.
func (t *transform) descend(x []vector, node, size int) {
	for count := len(x) / size; size > 1; node, count, size = 4*node, 4*count, size/4 {
		if len(x) > cachedVectors && count > 1 {
			for i := range count {
				t.descend(x[i*size:][:size], node+i, size)
			}
			return
		}
		forward4(x, t.roots[node:][:count], size/4)
	}
}

// convolve sets x to m·x·y. y is x itself, or else it is transformed on the way unless it
// is so already.
func (t *transform) convolve(j work.Job, x, y []vector, transformed bool) {
	if transformed = transformed || &x[0] == &y[0]; !transformed {
		t.split(y)
	}
	node, size := t.split(x)
	t.multiply(j, x, y, node, node, size, transformed)
	t.join(x)
}

// multiply is convolve for count consecutive nodes of one size, which it takes down and
// up again while they are in the cache.
func (t *transform) multiply(j work.Job, x, y []vector, node, count, size int, transformed bool) {
	if len(x) > cachedVectors && count > 1 {
		for i := range count {
			j.Report((node+i)*size-t.m, t.m)
			t.multiply(j, x[i*size:][:size], y[i*size:][:size], node+i, 1, size, transformed)
		}
		return
	}
	roots := t.roots[node:][:count]
	if !transformed {
		forward4(y, roots, size/4)
	}
	if forward4(x, roots, size/4); size == 4 {
		multiplyLeaves(x, y, roots)
	} else {
		t.multiply(j, x, y, 4*node, 4*count, size/4, transformed)
	}
	inverse4(x, roots, size/4)
}
