package prime30

import "math/bits"

// roots is the table W of [transform.Field], and that of its inverses.
type roots [2][]factor

const (
	// maxCachedRoots bounds the tables that a field keeps, at 16 bytes a root.
	maxCachedRoots = 1 << 15

	// Past those, each product that fits the cache computes the roots below its own node.
	localRootWords = cachePoints / 2

	// rootLanes is how many roots extendRoots takes at once.
	rootLanes = 4
)

// roots returns at least count ≤ maxCachedRoots of each.
func (f *field) roots(count int) *roots {
	r := f.cached.Load()
	if r != nil && len(r[0]) >= count {
		return r
	}
	r = new(roots)
	for k := range r {
		table := make([]factor, 1<<bits.Len(uint(max(count, rootLanes)-1)))
		for j := range rootLanes {
			table[j] = f.factor(f.root(k, j))
		}
		for n := rootLanes; n < len(table); n *= 2 {
			f.extend(table[n:2*n], table, f.root(k, n))
		}
		r[k] = table
	}
	f.cached.Store(r)
	return r
}

// root returns entry j of table k. Bit i of j contributes the root of order 2^(i+2).
func (f *field) root(k, j int) uint32 {
	w := uint32(1)
	for ; j > 0; j &= j - 1 {
		w = f.mul(w, f.unity[k][bits.TrailingZeros(uint(j))+2])
	}
	return w
}

// extend sets z to c times the first roots of base.
func (f *field) extend(z, base []factor, c uint32) {
	f.extendRoots(z, base[:len(z)], &[2]factor{f.factor(c), f.factor(f.shifted(c))})
}

// subtree fills table with the roots of table k below a node, which becomes node 1. A level
// of n nodes is W[node·n]·W[i], and its first root is the square of the next level's.
func (f *field) subtree(table []factor, k, node int) {
	base, n := f.roots(len(table) / 2)[k], len(table)/2
	c := f.root(k, node*n)
	for ; n >= rootLanes; n, c = n/2, f.mul(c, c) {
		f.extend(table[n:2*n], base, c)
	}
	for ; n > 0; n, c = n/2, f.mul(c, c) {
		for i := range n {
			table[n+i] = f.factor(f.mul(c, base[i].w))
		}
	}
}
