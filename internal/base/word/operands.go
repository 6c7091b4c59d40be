package word

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Operands describes two polynomials whose coefficients are single words.
type Operands struct {
	// M is the modulus of the product. If it is 0, the words are signed, and
	// the product is exact.
	M uint64
	// No word of operand k is above Max[k], or below −Max[k]−1.
	Max [2]uint64
}

// Bound bounds the magnitude of a sum of that many products, but for rounding.
func (o Operands) Bound(terms int) float64 {
	return (float64(o.Max[0]) + 1) * (float64(o.Max[1]) + 1) * float64(terms)
}

// SumsFit reports whether any such sum fits a word, with its sign if M is 0.
func (o Operands) SumsFit(terms int) bool {
	return o.Bound(terms) < 0.999*(1<<63)*float64(1+min(o.M, 1))
}

// MayOverflow reports whether the product is exact, and such a sum may not fit
// an int64.
func (o Operands) MayOverflow(terms int) bool { return o.M == 0 && !o.SumsFit(terms) }

// Reduced reports whether there is a modulus, and operand k is below it.
func (o Operands) Reduced(k int) bool { return o.Max[k] < o.M }

// Centred returns o for when M is taken from the words above M/2 of each reduced
// operand. That makes a product two bits shorter.
func (o Operands) Centred() Operands {
	for k := range o.Max {
		if o.Reduced(k) {
			o.Max[k] = min(o.Max[k], o.M/2)
		}
	}
	return o
}

// Ceiling returns the Max of the operand x, for that M. It is all ones, or M−1 if that is
// less and x is reduced, so that like operands get the same plan.
func Ceiling(j work.Job, x []uint64, m uint64) uint64 {
	largest := maxOf(j, x, m == 0)
	ones := uint64(1)<<bits.Len64(largest) - 1
	if largest < m {
		return min(ones, m-1)
	}
	return ones
}

// maxOf returns the largest of x. If x is signed, it returns the least b such that
// −b−1 ≤ x[i] ≤ b.
func maxOf(j work.Job, x []uint64, signed bool) (largest uint64) {
	const step, unit = 1 << 15, 32
	var mask uint64
	if signed {
		mask = 1<<64 - 1
	}
	var lanes [8]uint64
	if len(x) < unit {
		maxLanesGeneric(x, mask, &lanes)
		return lanes[0]
	}
	for at := 0; at < len(x); {
		n := min(max(unit, (len(x)-at)&^(unit-1)), step)
		at = min(at, len(x)-n) // the last may overlap the one before
		if maxLanes(x[at:at+n], mask, &lanes); n == step {
			j.Poll()
		}
		largest, at = max(largest, slices.Max(lanes[:])), at+n
	}
	return largest
}

// Equal reports whether f and g are the same polynomial.
func Equal(j work.Job, f, g []uint64) bool {
	const step = 1 << 16
	if len(f) != len(g) || len(f) > 0 && f[0] != g[0] {
		return false
	}
	for at := 0; at < len(f) && &f[0] != &g[0]; at += step {
		j.Poll()
		if end := min(len(f), at+step); !slices.Equal(f[at:end], g[at:end]) {
			return false
		}
	}
	return true
}

// Reduce sets h to f modulo m, and returns h.
func Reduce(j work.Job, h, f []uint64, m uint64) []uint64 {
	j.Serial().Ranges(1, len(f), 1<<16, func(_, from, to int) { ReduceAll(h[from:][:copy(h[from:], f[from:to])], m) })
	return h
}

// Cast returns the same words with the other signedness.
func Cast[To, From int64 | uint64](f []From) []To {
	return *(*[]To)(unsafe.Pointer(&f))
}

// Fits reports whether dst has room for the product of f and g, apart from both.
func Fits(dst, f, g []uint64) bool {
	n := len(f) + len(g) - 1
	return cap(dst) >= n && !limb.Overlap(dst[:n], f) && !limb.Overlap(dst[:n], g)
}

// IsZero reports whether c is 0.
func IsZero(c uint64) bool { return c == 0 }

// LooksSparse reports whether nearly all of a few probes of x find a zero.
func LooksSparse(x []uint64) bool {
	const probes, allowed, golden = 16, 2, 0x9e3779b97f4a7c15
	found := 0
	for i := uint64(1); i <= probes && found <= allowed; i++ {
		if at, _ := bits.Mul64(i*golden, uint64(len(x))); x[at] != 0 {
			found++
		}
	}
	return found <= allowed
}

// Nonzero counts the words of x that are not 0.
func Nonzero(j work.Job, x []uint64) (count int) {
	for chunk := range slices.Chunk(x, 1<<18) {
		for chunk = chunk[limb.LowZeros(chunk):]; len(chunk) > 0; chunk = chunk[1+limb.LowZeros(chunk[1:]):] {
			count++
		}
		j.Poll()
	}
	return count
}
