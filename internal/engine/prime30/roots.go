package prime30

import "math/bits"

// roots is the start of the table W that package transform defines, and of the table of its
// inverses. A direction selects one of the two.
type roots [2][]factor

// A direction says which transform a root is for.
type direction int

const (
	forwardRoots direction = iota // W
	inverseRoots                  // the inverses of W
)

const (
	// maxCachedRoots is the most entries of W that a field keeps. With its inverse, each takes
	// 16 bytes.
	maxCachedRoots = 1 << 15

	// A product in the cache that needs later entries computes the roots below its own node, in
	// localRootWords of scratch: a word for each leaf, in each direction.
	localRootWords = 2 * cachePoints / leafPoints

	// rootLanes is how many roots the kernel extendRoots takes at once.
	rootLanes = 4
)

// roots returns tables of at least count entries, for count ≤ maxCachedRoots.
func (f *field) roots(count int) *roots {
	r := f.cached.Load()
	if r != nil && len(r[forwardRoots]) >= count {
		return r
	}
	size := 1 << bits.Len(uint(max(count, rootLanes)-1))
	r = &roots{f.newTable(forwardRoots, size), f.newTable(inverseRoots, size)}
	f.cached.Store(r)
	return r
}

// newTable returns the first size roots for the direction d. size is a power of two, and at
// least rootLanes.
func (f *field) newTable(d direction, size int) []factor {
	table := make([]factor, size)
	for j := range rootLanes {
		table[j] = f.factor(f.root(d, j))
	}
	for n := rootLanes; n < size; n *= 2 {
		f.extend(table[n:2*n], table, f.root(d, n)) // W[n+i] = W[n]·W[i]
	}
	return table
}

// root returns W[j], or its inverse, as d says. It is the product of the root of order 2^(i+2)
// for each bit i of j.
func (f *field) root(d direction, j int) uint32 {
	w := uint32(1)
	for ; j > 0; j &= j - 1 {
		w = f.mul(w, f.unity[d][bits.TrailingZeros(uint(j))+2])
	}
	return w
}

// extend sets z[i] = c·base[i]. The length of z is a multiple of rootLanes.
func (f *field) extend(z, base []factor, c uint32) {
	f.extendRoots(z, base[:len(z)], &[2]factor{f.factor(c), f.factor(f.shifted(c))})
}

// subtree fills table with the roots of the given node and its descendants, for the direction d,
// as if that node were node 1.
//
// The level of n nodes goes to table[n:2n]. Its roots are W[node·n + i] = W[node·n]·W[i], and
// W[node·n] is the square of the first root of the level below.
func (f *field) subtree(table []factor, d direction, node int) {
	widest := len(table) / 2
	base := f.roots(widest)[d]
	first := f.root(d, node*widest)
	for n := widest; n > 0; n /= 2 {
		if n >= rootLanes {
			f.extend(table[n:2*n], base, first)
		} else {
			for i := range n {
				table[n+i] = f.factor(f.mul(first, base[i].w))
			}
		}
		first = f.mul(first, first)
	}
}
