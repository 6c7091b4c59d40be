package fermat

import (
	"fmt"
	"math"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
)

// maxN is the largest N. It keeps an exponent of √2, which is below 4N, and the
// sum of two such exponents inside an int.
const maxN = min(1<<36, math.MaxInt/8)

// A Ring is the integers modulo 2^N+1. It comes from [NewRing], and is safe for
// concurrent use.
//
// The result of an operation may be any of its operands. An operation panics if
// it is given the zero [Element], or an element of a ring with another N.
// Operations borrow their temporaries from a pool, and do not allocate once the
// pool is warm.
type Ring struct {
	n      int // N
	layout layout
	mul    multiplier
}

// NewRing returns the ring modulo 2^n+1. It plans the ring's products, so a
// Ring is worth keeping for more than one use.
//
// It returns the ErrArgument of package mul unless n is a positive multiple of 64. It returns
// that package's ErrTooLarge unless n is at most 2^36, or below 2^28 on a 32-bit GOARCH.
func NewRing(n int) (*Ring, error) {
	if n <= 0 || n%64 != 0 {
		return nil, spec.From("fermat", fmt.Errorf("%w: N = %d is not a positive multiple of 64", spec.ErrArgument, n))
	}
	if n > maxN {
		return nil, spec.From("fermat", fmt.Errorf("%w: N = %d is past the limit of %d", spec.ErrTooLarge, n, maxN))
	}
	return &Ring{n: n, layout: newLayout(n, cpu.Active()), mul: newMultiplier(n)}, nil
}

// N returns the exponent in the modulus 2^N+1.
func (r *Ring) N() int { return r.n }
