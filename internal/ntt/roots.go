package ntt

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/scratch"
)

// The transforms walk down a tree of moduli. Node j is x^n − W[j]², and its
// children 2j and 2j+1 are the factors x^(n/2) − W[j] and x^(n/2) + W[j]. So
// node 0 is x^n − 1 and node 1 is x^n + 1, whatever n is, and one table W, the
// roots of unity in bit-reversed order, serves every size.

// A table holds the factors W[j], or their inverses.
type table struct{ w, quotient []uint64 }

func (t *table) at(j int) factor { return factor{t.w[j], t.quotient[j]} }

// roots is the two tables of a Field.
type roots struct{ forward, inverse table }

// maxCachedRoots bounds the tables that a Field keeps, at 32 bytes a root.
// Longer ones are built for each product, which costs little at that size.
const maxCachedRoots = 1 << 14

// rootWords returns the scratch that Field.roots takes.
func rootWords(count int64) int64 {
	if count <= maxCachedRoots {
		return 0
	}
	return 4 * (count + scratch.Line)
}

// roots returns at least count roots, which may live in arena.
func (f *Field) roots(count int, arena *scratch.Arena) *roots {
	if count > maxCachedRoots {
		return f.newRoots(scratch.RoundUp(count), arena.Take)
	}
	r := f.cached.Load()
	if r == nil || len(r.forward.w) < count {
		r = f.newRoots(1<<bits.Len(uint(max(count, 64)-1)), scratch.Aligned)
		f.cached.Store(r)
	}
	return r
}

func (f *Field) newRoots(count int, alloc func(int) []uint64) *roots {
	r := &roots{table{alloc(count), alloc(count)}, table{alloc(count), alloc(count)}}
	f.fill(r.forward, f.unity)
	f.fill(r.inverse, f.unityInverse)
	return r
}

// fill computes W[2^k + j] = W[j]·unity[k+2] for j < 2^k.
func (f *Field) fill(t table, unity []uint64) {
	first := [scratch.Line]uint64{1}
	for j := range first {
		if k := bits.Len(uint(j)) - 1; j > 0 {
			first[j] = f.mul(first[j-1<<k], unity[k+2])
		}
		c := f.twiddle(first[j])
		t.w[j], t.quotient[j] = c.w, c.quotient
	}
	for j := len(first); j < len(t.w); {
		k := bits.Len(uint(j)) - 1
		c := unity[k+2]
		if f.tier == cpu.AVX512 {
			c = f.montgomery(c)
		}
		end := min(len(t.w), 2<<k, j+maxCall)
		f.extendRoots(table{t.w[j:end], t.quotient[j:end]}, t.w[j-1<<k:], f.factor(c))
		cpu.Preempt()
		j = end
	}
}
