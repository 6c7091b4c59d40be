// Package crt recovers integers from their residues, by the explicit form of the Chinese
// remainder theorem.
//
// Let M be the product of the primes p_i, and C_i = M/p_i their cofactors. Products are
// scaled so that the residues of an integer X come out as y_i = X/C_i modulo p_i. Then
//
//	X = Σ y_i·C_i − k·M, where k is the integer nearest to Σ y_i/p_i.
//
// The y_i need not be reduced, and X may be negative. Only k is found by approximation,
// to within 2^−42. It is exact because [Count] keeps |X|/M further than that below 1/2.
package crt

import (
	"math"
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

//go:generate go run -C ../../../../asm/gen ./prime49 crt

// primes are the largest of the form c·2^34 + 1 below 2^49.
var primes = [MaxPrimes]uint64{
	0x1fffc00000001, 0x1ff8c00000001, 0x1ff8400000001, 0x1ff5000000001,
	0x1ff3800000001, 0x1ff2400000001, 0x1ff1400000001, 0x1fe7800000001,
	0x1fe7000000001, 0x1fe5800000001, 0x1fe4c00000001, 0x1fe3c00000001,
	0x1fe0000000001, 0x1fdec00000001, 0x1fde800000001, 0x1fd7000000001,
	0x1fce000000001, 0x1fc8000000001, 0x1fc6800000001, 0x1fae800000001,
	0x1fadc00000001, 0x1fa7000000001, 0x1fa5000000001, 0x1fa2800000001,
}

// MaxPrimes is the most primes of a Basis.
const MaxPrimes = 24

// A Basis is a few primes, by whose residues an integer is known. It is safe for
// concurrent use.
type Basis struct {
	Fields []*field.Field
	primes []transform.Prime // the same, each with the factor 1/C_i

	tier      cpu.Tier
	form      field.Form
	count     int
	product   *big.Int
	cofactors []*big.Int

	// The high half of y·reciprocal is y/p in units of 2^−48.
	reciprocals                   [MaxPrimes]uint64
	floatPrimes, floatReciprocals [MaxPrimes]float64
}

// Primes returns the fields, each with its factor 1/C_i.
func (b *Basis) Primes() []transform.Prime { return b.primes }

// productBits[r] is a little under log2 of half the product of r primes. The
// margin covers the error in Σ y_i/p_i, which is below 2^−42.
var productBits = func() (sizes [MaxPrimes + 1]float64) {
	sizes[0] = -1 - 1e-6
	for i, p := range primes {
		sizes[i+1] = sizes[i] + math.Log2(float64(p))
	}
	return sizes
}()

// Bits returns log2 of the largest magnitude that so many primes determine.
func Bits(count int) float64 { return productBits[count] }

// Count returns how many primes determine an integer of either sign whose
// magnitude is at most 2^log, or 0 if there are not enough.
func Count(log float64) int {
	for r := max(1, int(min(log, 1<<20)/49)); r <= MaxPrimes; r++ {
		if log <= productBits[r] {
			return r
		}
	}
	return 0
}

// GuessCount is a quicker Count for a number of bits, which may be one too few.
func GuessCount(bits int) int { return 1 + max(0, bits-3)/49 }

var (
	fieldCache cpu.PerTier[[MaxPrimes]atomic.Pointer[field.Field]]
	basisCache cpu.PerTier[[MaxPrimes + 1]atomic.Pointer[Basis]]
)

// Standard returns the basis of the first count primes, on the tier in use.
func Standard(count int) *Basis {
	return scratch.Cached(&basisCache[cpu.Active()][count], func() *Basis {
		fields := make([]*field.Field, count)
		for i, p := range primes[:count] {
			fields[i] = scratch.Cached(&fieldCache[cpu.Active()][i], func() *field.Field { return field.New(p, p) })
		}
		return newBasis(fields)
	})
}

// A userPrime remembers whether a modulus can be a prime of the transform.
type userPrime struct {
	m     uint64
	basis *Basis // nil if it cannot
}

// userPrimes has a slot for a few recent moduli, as their roots are worth keeping.
var userPrimes cpu.PerTier[[7]atomic.Pointer[userPrime]]

// HasRoots reports whether m, if it is a prime, is short enough and has the roots of
// unity for the shortest transform.
func HasRoots(m uint64) bool { return m >= 3 && m < 1<<49 && m%field.MinOrder == 1 }

// Own returns the basis of m alone, if m is a prime with roots of unity and an odd
// multiple that suits the kernels, or else nil.
func Own(m uint64) *Basis {
	if !HasRoots(m) {
		return nil
	}
	slot := &userPrimes[cpu.Active()][m%7]
	if u := slot.Load(); u != nil && u.m == m {
		return u.basis
	}
	u := &userPrime{m: m}
	if p := ((1<<49/m - 1) | 1) * m; field.Suits(p) && word.IsPrime(m) {
		u.basis = newBasis([]*field.Field{field.New(m, p)})
	}
	slot.Store(u)
	return u.basis
}

func newBasis(fields []*field.Field) *Basis {
	b := &Basis{Fields: fields, tier: cpu.Active(), form: field.ActiveForm(), count: len(fields), product: big.NewInt(1)}
	for _, f := range fields {
		b.product.Mul(b.product, new(big.Int).SetUint64(f.P()))
	}
	for i, f := range fields {
		p := new(big.Int).SetUint64(f.P())
		b.cofactors = append(b.cofactors, new(big.Int).Quo(b.product, p))
		b.primes = append(b.primes, transform.Prime{Field: f, Factor: new(big.Int).ModInverse(b.cofactors[i], p).Uint64()})
		if b.reciprocals[i], _ = bits.Div64(1<<48, 0, f.P()); b.form == field.Low52 {
			b.reciprocals[i] >>= 12
		}
		b.floatPrimes[i], b.floatReciprocals[i] = float64(f.P()), 1/float64(f.P())
	}
	return b
}
