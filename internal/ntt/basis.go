package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
)

// A basis is a few primes, by whose residues an integer is known.
//
// Let M be their product, and C_i = M/p_i their cofactors. Products are scaled
// so that the residues of an integer X come out as y_i = X/C_i modulo p_i. Then
//
//	X = Σ y_i·C_i − k·M, where k is the integer nearest to Σ y_i/p_i,
//
// as long as |X| is safely below M/2. The y_i need not be reduced, and X may be
// negative.
type basis struct {
	count  int
	fields []*Field

	product   *big.Int
	cofactors []*big.Int
	inverses  []uint64 // 1/C_i modulo p_i

	// The high half of y·reciprocal is y/p in units of 2^−48.
	reciprocals                   [maxPrimes]uint64
	floatPrimes, floatReciprocals [maxPrimes]float64
}

// productBits[r] is a little under log2 of half the product of r primes. The
// margin covers the error in Σ y_i/p_i, which is below 2^−42.
var productBits = func() (sizes [maxPrimes + 1]float64) {
	sizes[0] = -1 - 1e-6
	for i, p := range primes {
		sizes[i+1] = sizes[i] + math.Log2(float64(p))
	}
	return sizes
}()

// primesFor returns how many primes determine an integer of either sign whose
// magnitude is at most 2^log, or 0 if there are not enough.
func primesFor(log float64) int {
	for r := max(1, int(min(log, 1<<20)/49)); r <= maxPrimes; r++ {
		if log <= productBits[r] {
			return r
		}
	}
	return 0
}

// cached returns the value in slot, which it builds on first use. Goroutines
// that race build equal values.
func cached[T any](slot *atomic.Pointer[T], build func() *T) *T {
	v := slot.Load()
	if v == nil {
		v = build()
		slot.Store(v)
	}
	return v
}

var (
	fieldCache [cpu.AVX512 + 1][maxPrimes]atomic.Pointer[Field]
	basisCache [cpu.AVX512 + 1][maxPrimes + 1]atomic.Pointer[basis]
)

// standardBasis returns the basis of the first count primes.
func standardBasis(count int, tier cpu.Tier) *basis {
	return cached(&basisCache[tier][count], func() *basis {
		fields := make([]*Field, count)
		for i, p := range primes[:count] {
			fields[i] = cached(&fieldCache[tier][i], func() *Field { return newField(p, p, tier) })
		}
		return newBasis(fields)
	})
}

func newBasis(fields []*Field) *basis {
	b := &basis{count: len(fields), fields: fields, product: big.NewInt(1)}
	for _, f := range fields {
		b.product.Mul(b.product, new(big.Int).SetUint64(f.p))
	}
	for i, f := range fields {
		p := new(big.Int).SetUint64(f.p)
		b.cofactors = append(b.cofactors, new(big.Int).Quo(b.product, p))
		b.inverses = append(b.inverses, new(big.Int).ModInverse(b.cofactors[i], p).Uint64())
		if b.reciprocals[i], _ = bits.Div64(1<<48, 0, f.p); f.tier == cpu.AVX512 {
			b.reciprocals[i] >>= 12
		}
		b.floatPrimes[i], b.floatReciprocals[i] = f.floatP, f.reciprocal
	}
	return b
}

// point sets y to the plain residues of point i, and returns their k.
func (b *basis) point(y []uint64, residues [][]uint64, i int) (k uint64) {
	k = 1 << 47
	for p := range y {
		y[p] = residues[p][i]
		fraction, _ := bits.Mul64(y[p], b.reciprocals[p])
		k += fraction
	}
	return k >> 48
}
