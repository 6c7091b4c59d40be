package crt

import (
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/prime49/field"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

// A Basis is the primes of a product, on one tier. It is safe for concurrent use.
type Basis struct {
	Fields []*field.Field
	primes []transform.Prime // the same fields, each with the factor 1/C_i

	tier      cpu.Tier
	form      field.Form
	count     int        // len(Fields), for the assembly
	product   *big.Int   // M
	cofactors []*big.Int // the C_i

	// The kernels find k with these. In the integer forms, the high half of y_i·reciprocals[i] is
	// y_i/p_i with fractionBits after the point. The form Float has p_i and 1/p_i.
	reciprocals                   [MaxPrimes]uint64
	floatPrimes, floatReciprocals [MaxPrimes]float64
}

// fractionBits is the precision to which the integer forms compute y_i/p_i.
const fractionBits = 48

func newBasis(fields []*field.Field) *Basis {
	b := &Basis{
		Fields:  fields,
		tier:    cpu.Active(),
		form:    field.ActiveForm(),
		count:   len(fields),
		product: big.NewInt(1),
	}
	for _, f := range fields {
		b.product.Mul(b.product, new(big.Int).SetUint64(f.P()))
	}
	for i, f := range fields {
		p := new(big.Int).SetUint64(f.P())
		cofactor := new(big.Int).Quo(b.product, p)
		inverse := new(big.Int).ModInverse(cofactor, p)
		b.cofactors = append(b.cofactors, cofactor)
		b.primes = append(b.primes, transform.Prime{Field: f, Factor: inverse.Uint64()})

		b.reciprocals[i], _ = bits.Div64(1<<fractionBits, 0, f.P())
		if b.form == field.Low52 {
			b.reciprocals[i] >>= 64 - 52 // the high half of its products starts at bit 52
		}
		b.floatPrimes[i] = float64(f.P())
		b.floatReciprocals[i] = 1 / float64(f.P())
	}
	return b
}

// Primes returns the fields of b, each with its factor 1/C_i.
func (b *Basis) Primes() []transform.Prime { return b.primes }

var (
	fieldCache cpu.PerTier[[MaxPrimes]atomic.Pointer[field.Field]] // by index in primes
	basisCache cpu.PerTier[[MaxPrimes + 1]atomic.Pointer[Basis]]   // by number of primes
)

// Standard returns the basis of the first count standard primes, on the tier in use.
func Standard(count int) *Basis {
	return scratch.Cached(&basisCache[cpu.Active()][count], func() *Basis {
		fields := make([]*field.Field, count)
		for i := range fields {
			fields[i] = standardField(i)
		}
		return newBasis(fields)
	})
}

// standardField returns the field of primes[i], on the tier in use.
func standardField(i int) *field.Field {
	return scratch.Cached(&fieldCache[cpu.Active()][i], func() *field.Field {
		return field.New(primes[i], primes[i])
	})
}

// An ownEntry remembers the result of [Own] for the modulus m.
type ownEntry struct {
	m     uint64
	basis *Basis // may be nil
}

// ownSlots is the size of ownCache. It is odd, because suitable primes agree in their low bits.
const ownSlots = 7

// ownCache keeps the bases of a few recent moduli, as their roots are worth keeping.
var ownCache cpu.PerTier[[ownSlots]atomic.Pointer[ownEntry]]

// HasRoots reports whether m, if it is a prime, is short enough for a field and has the roots of
// unity that one needs.
func HasRoots(m uint64) bool { return m >= 3 && m < 1<<primeBits && m%field.MinOrder == 1 }

// Own returns the basis of m alone, on the tier in use. It returns nil unless m is a prime that
// [HasRoots], and has an odd multiple that suits the kernels.
func Own(m uint64) *Basis {
	if !HasRoots(m) {
		return nil
	}
	slot := &ownCache[cpu.Active()][m%ownSlots]
	if e := slot.Load(); e != nil && e.m == m {
		return e.basis
	}

	e := &ownEntry{m: m}
	multiple := ((1<<primeBits/m - 1) | 1) * m // the largest odd one below 2^49
	if field.Suits(multiple) && word.IsPrime(m) {
		cpu.WithRounding(func() { e.basis = newBasis([]*field.Field{field.New(m, multiple)}) })
	}
	slot.Store(e)
	return e.basis
}
