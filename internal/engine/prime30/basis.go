package prime30

import (
	"sync/atomic"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/engine/transform"
)

const maxPrimes = 6

// primes are the standard primes: the largest below 2^30 that have roots of unity of order 2^23.
// All are above 2^29.
var primes = [maxPrimes]uint32{998244353, 897581057, 880803841, 754974721, 645922817, 595591169}

// margin is the least share of the primes' product that lies unused at each end of the range of a
// coefficient. The type crt needs it to absorb rounding errors.
const margin = 0x1p-20

// primesFor returns how many standard primes tell apart all the integers in a range whose ends are
// span apart, or 0 if there are not enough.
func primesFor(span float64) int {
	usable := 1 - 4*margin // twice what the two ends need, as span is itself rounded
	for i, p := range primes {
		usable *= float64(p)
		if span <= usable {
			return i + 1
		}
	}
	return 0
}

// A basis is the primes of a product. It is safe for concurrent use.
type basis struct {
	fields []*field
	primes []transform.Prime // the same fields, each with the factor 1/C_i that the type crt defines
	own    bool              // its one prime is the modulus of the product
}

func newBasis(fields ...*field) *basis {
	b := &basis{fields: fields}
	for _, f := range fields {
		cofactor := uint32(1)
		for _, other := range fields {
			if other != f {
				cofactor = f.mul(cofactor, other.p)
			}
		}
		inverse := f.scalar.Pow(uint64(cofactor), uint64(f.p-2))
		b.primes = append(b.primes, transform.Prime{Field: f, Factor: inverse})
	}
	return b
}

// Primes implements [transform.Basis].
func (b *basis) Primes() []transform.Prime { return b.primes }

// maxPoints returns the length of the longest transform that all the primes have roots for.
// Of the standard primes, none has fewer roots than the first.
func (b *basis) maxPoints() int { return b.fields[0].maxPoints() }

// ownSlots is the size of ownCache. It is odd, because suitable primes agree in their low bits.
const ownSlots = 13

var (
	fieldCache cpu.PerTier[[maxPrimes]atomic.Pointer[field]]     // by index in primes
	basisCache cpu.PerTier[[maxPrimes + 1]atomic.Pointer[basis]] // by number of primes

	// ownCache keeps the bases of a few recent moduli, as their roots are worth keeping.
	ownCache cpu.PerTier[[ownSlots]atomic.Pointer[basis]]
)

// standardBasis returns the basis of the first count standard primes, on the tier in use.
func standardBasis(count int) *basis {
	return scratch.Cached(&basisCache[cpu.Active()][count], func() *basis {
		fields := make([]*field, count)
		for i, p := range primes[:count] {
			fields[i] = scratch.Cached(&fieldCache[cpu.Active()][i], func() *field { return newField(p) })
		}
		return newBasis(fields...)
	})
}

// hasRoots reports whether m, if it is a prime, is short enough for a field and has the roots of
// unity for the shortest transform.
func hasRoots(m uint64) bool {
	const leastOrder = transform.MinPoints / leafPoints
	return m > 1 && m < 1<<31 && m%leastOrder == 1
}

// ownBasis returns the basis of m alone, or nil if m is not a suitable prime.
func ownBasis(m uint64) *basis {
	if !hasRoots(m) {
		return nil
	}
	slot := &ownCache[cpu.Active()][m%ownSlots]
	if b := slot.Load(); b != nil && uint64(b.fields[0].p) == m {
		return b
	}
	if !word.IsPrime(m) {
		return nil
	}
	b := newBasis(newField(uint32(m)))
	b.own = true
	slot.Store(b)
	return b
}
