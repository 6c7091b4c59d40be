package float

import (
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A transform goes down the tree of roots.go by at most one pass of odd radix, at most one of
// radix 2, and then passes of radix 4. No inverse pass divides by its radix, so the way down and
// up again multiplies by m. The stores divide by it.

// cachedVectors is the most vectors that are transformed breadth first, one pass after another.
// That many of both operands, with their roots, fit a first cache of 32 KiB.
const cachedVectors = 224

// A transform is a geometry with its roots, ready to run.
type transform struct {
	geometry
	roots []root
}

// ready returns the transform of g. It computes the roots, unless they are known.
func (g geometry) ready() transform { return transform{geometry: g, roots: g.roots()} }

// split does the passes on x that come before those of radix 4. It returns the first of the nodes
// that x then holds, which is also their count, and their size, which is a power of 4.
func (t *transform) split(x []vector) (node, size int) {
	cpu.CheckRounding()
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

// join undoes split, but leaves x multiplied by the radixes of the passes.
func (t *transform) join(x []vector) {
	if t.layers%2 == 1 {
		inverse2(x, t.roots[t.odd:2*t.odd], 1<<(t.layers-1))
	}
	if t.odd > 1 {
		inverseOdd(x, 1<<t.layers, &circles[t.odd/2])
	}
}

// forward transforms y in place, for use as the second operand of convolve.
func (t *transform) forward(y []vector) {
	node, size := t.split(y)
	t.descend(y, node, size)
}

// descend takes x down to its leaves. x holds consecutive nodes of the given size, starting with node.
func (t *transform) descend(x []vector, node, size int) {
	count := len(x) / size
	for size > 1 {
		if len(x) > cachedVectors && count > 1 {
			for i := range count {
				t.descend(x[i*size:][:size], node+i, size)
			}
			return
		}
		forward4(x, t.roots[node:][:count], size/4)
		node, count, size = 4*node, 4*count, size/4
	}
}

// convolve sets x to m·x·y. For a square, y is x itself. Any other y ends up transformed, and
// yTransformed says whether it is so already.
func (t *transform) convolve(j work.Job, x, y []vector, yTransformed bool) {
	if &x[0] == &y[0] {
		yTransformed = true // by the passes on x
	}
	if !yTransformed {
		t.split(y)
	}
	node, size := t.split(x)
	t.multiply(j, x, y, node, node, size, yTransformed)
	t.join(x)
}

// multiply is like convolve for count consecutive nodes of the given size, starting with node.
// It goes depth first until the nodes fit the cache, and takes them down and up again while
// they are there.
func (t *transform) multiply(j work.Job, x, y []vector, node, count, size int, yTransformed bool) {
	if len(x) > cachedVectors && count > 1 {
		for i := range count {
			vectorsDone := (node+i)*size - t.m
			j.Report(vectorsDone, t.m)
			t.multiply(j, x[i*size:][:size], y[i*size:][:size], node+i, 1, size, yTransformed)
		}
		return
	}

	roots := t.roots[node:][:count]
	if !yTransformed {
		forward4(y, roots, size/4)
	}
	forward4(x, roots, size/4)
	if size == 4 {
		multiplyLeaves(x, y, roots)
	} else {
		t.multiply(j, x, y, 4*node, 4*count, size/4, yTransformed)
	}
	inverse4(x, roots, size/4)
}
