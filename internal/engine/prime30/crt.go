package prime30

import (
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// primes are the largest below 2^30 with roots of unity of order 2^23. All are above 2^29.
var primes = [maxPrimes]uint32{998244353, 897581057, 880803841, 754974721, 645922817, 595591169}

const maxPrimes = 6

// margin is the share of the primes' product that a plan leaves unused, at each end.
const margin = 0x1p-20

// primesFor returns how many primes tell apart all integers within a span, or 0 if there
// are not enough.
func primesFor(span float64) int {
	product := 1 - 4*margin
	for i, p := range primes {
		if product *= float64(p); span <= product {
			return i + 1
		}
	}
	return 0
}

// A basis is a few primes, each with the factor 1/C_i of the type crt.
type basis struct {
	fields []*field
	primes []transform.Prime
	own    bool // its one prime is the modulus of the product
}

// Primes implements [transform.Basis].
func (b *basis) Primes() []transform.Prime { return b.primes }

func newBasis(fields ...*field) *basis {
	b := &basis{fields: fields}
	for _, f := range fields {
		cofactor := uint32(1)
		for _, other := range fields {
			if other != f {
				cofactor = f.mul(cofactor, other.p)
			}
		}
		b.primes = append(b.primes, transform.Prime{Field: f, Factor: f.scalar.Pow(uint64(cofactor), uint64(f.p-2))})
	}
	return b
}

var (
	fieldCache cpu.PerTier[[maxPrimes]atomic.Pointer[field]]
	basisCache cpu.PerTier[[maxPrimes + 1]atomic.Pointer[basis]]

	// ownCache has a slot for a few recent moduli, as their roots are worth keeping.
	ownCache cpu.PerTier[[13]atomic.Pointer[basis]]
)

// standardBasis returns that of the first count primes, on the tier in use.
func standardBasis(count int) *basis {
	return scratch.Cached(&basisCache[cpu.Active()][count], func() *basis {
		fields := make([]*field, count)
		for i, p := range primes[:count] {
			fields[i] = scratch.Cached(&fieldCache[cpu.Active()][i], func() *field { return newField(p) })
		}
		return newBasis(fields...)
	})
}

// hasRoots reports whether m, if it is a prime, suits a field and the shortest transform.
func hasRoots(m uint64) bool { return m > 1 && m < 1<<31 && m%(transform.MinPoints/leafPoints) == 1 }

// ownBasis returns the basis of m alone, or nil if there is none.
func ownBasis(m uint64) *basis {
	if !hasRoots(m) {
		return nil
	}
	slot := &ownCache[cpu.Active()][m%13]
	b := slot.Load()
	if b != nil && uint64(b.fields[0].p) == m {
		return b
	} else if !word.IsPrime(m) {
		return nil
	}
	b = newBasis(newField(uint32(m)))
	b.own = true
	slot.Store(b)
	return b
}

// A crt finds an integer X modulo m from its residues, by the explicit form of the Chinese
// remainder theorem.
//
// Let M be the product of the primes, and C_i = M/p_i. The transforms give y_i = X/C_i modulo
// p_i, each below 2^32. Then X = Σ y_i·C_i − k·M, where k = Σ y_i/p_i − X/M. That sum is below
// 48, so in float64 it is off by less than 2^−40. The offset puts X/M + offset between margin
// and 1 − margin, and so k is the floor of the sum plus the offset.
//
// With each weight reduced modulo m, X becomes some S below 2^35·m. The assembly finds the
// integer q nearest to S/m in float64, to within 1/2 + 2^−12, and r = S − q·m modulo 2^64.
// If S/m − q is beyond ±1/4, it has the sign of r. Otherwise |r| < 2^63, and the top bit has.
type crt struct {
	m      uint64 // 0 stands for 2^64
	offset float64
	terms  [1 + maxPrimes]term // for k, and then for each y_i
	tier   cpu.Tier
}

type term struct {
	w          uint64  // −M or C_i, modulo m
	fraction   float64 // w/m, or 0 if m is 2^64
	reciprocal float64 // 1/p_i
}

// init readies c for a modulus, and an X that is natural or of either sign.
func (c *crt) init(b *basis, m uint64, signed bool) {
	if c.m, c.offset, c.tier = m, margin, b.fields[0].tier; signed {
		c.offset = 0.5
	}
	var modulus word.Modulus
	if m != 0 {
		modulus = word.NewModulus(m)
	}
	times := func(x uint64, p uint32) uint64 {
		if m == 0 {
			return x * uint64(p)
		}
		return modulus.Mul(x, uint64(p))
	}
	product, terms := min(1, m-1), c.terms[1:]
	for i, f := range b.fields {
		for k := range terms[:i] {
			terms[k].w = times(terms[k].w, f.p)
		}
		terms[i].w, terms[i].reciprocal = product, 1/float64(f.p)
		product = times(product, f.p)
	}
	c.terms[0].w = word.Sub(0, product, m)
	for i := 0; i <= len(b.fields) && m != 0; i++ {
		c.terms[i].fraction = float64(c.terms[i].w) / float64(m)
	}
}

// maxPoints returns the length of the longest transform that all the primes have roots for.
// Of the standard primes, none has fewer roots than the first.
func (b *basis) maxPoints() int { return b.fields[0].maxPoints() }
