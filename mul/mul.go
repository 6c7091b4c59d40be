// Package mul multiplies polynomials and integers, exactly and fast.
//
// Coefficients run from degree 0 up, and one that is nil is zero. Inputs are
// never changed, and may overlap. A product has len(f)+len(g)−1 coefficients,
// or none if either input is empty; it is not trimmed. Results share nothing
// with the inputs or with each other.
//
// The names are regular. A function works in Z[x]; with Mod it works modulo a
// uint64, and with ModBig modulo a *big.Int. Inputs need not be reduced, and
// results are, to [0, m). With Limbs it works on bare limbs, such as a [Packed] polynomial, and makes
// no big.Int. That is several times as fast if the coefficients are short.
//
// # Cost
//
// A product whose result has n bits takes quasi-linear time: about n·log n. A long one borrows
// scratch of up to about five times its result, and uses up to GOMAXPROCS threads. A square is
// noticed, and costs less. So do sparse operands. Nothing here runs in constant time.
//
// # Failure
//
// Each function has a method on [Multiplier], which adds a choice of algorithm,
// limits on threads and memory, cancellation and progress. Where the method
// returns an error, the function panics with it, unless it has an error result
// of its own.
//
// Any function fails with [ErrTooLarge] if its result would take over 1 TiB, or 1 GiB on a 32-bit
// GOARCH. It does so before it allocates anything large.
package mul

import (
	"fmt"

	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/call"
)

// Each error of this package wraps one of these, or is the context's error.
var (
	// ErrTooLarge means that a size is past the limits of the library.
	ErrTooLarge = spec.ErrTooLarge
	// ErrMemory means that no way to compute the result keeps to MaxMemory.
	ErrMemory = spec.ErrMemory
	// ErrAlgorithm means that the forced algorithm is unknown, or does not apply.
	ErrAlgorithm = spec.ErrAlgorithm
	// ErrModulus means that a modulus is zero, negative or nil.
	ErrModulus = spec.ErrModulus
	// ErrOverflow means that a coefficient of the result does not fit an int64.
	ErrOverflow = spec.ErrOverflow
	// ErrRounding means that C code has changed the floating-point rounding mode of a thread, on
	// which products would be wrong. A function that has no error result panics with it.
	ErrRounding = spec.ErrRounding
	// ErrArgument means that Threads, MaxMemory or another argument is out of
	// range.
	ErrArgument = spec.ErrArgument
)

// A Multiplier says how products are computed, which never changes the result.
// The zero Multiplier is ready, and safe for concurrent use.
//
// Each method is like the function of its name, but obeys the fields below and stops soon after
// its context is done. Besides the errors of that function, it may return the context's error,
// [ErrMemory], [ErrAlgorithm], or [ErrArgument] for a field that is negative.
type Multiplier struct {
	// Algorithm, unless it is Auto, runs at every size or gives an error.
	Algorithm Algorithm
	// Threads is the most goroutines that work at once; 0 means GOMAXPROCS.
	Threads int
	// MaxMemory limits the bytes that a call keeps live, besides its inputs and its result. A product
	// that needs more is computed in blocks. With Go's rounding of allocations, a call may reach 1.25
	// times the limit. Tables that all calls share are not counted. 0 means no limit, unlike in a
	// polytext.Reader.
	MaxMemory int64
	// Progress, if not nil, gets rising fractions that end with 1. It is called
	// on the goroutine that called the method.
	Progress func(fraction float64)
}

// call returns a call of m, for products in that domain.
func (m Multiplier) call(d call.Domain) call.Call { return call.New("mul", m, d) }

// productLen returns the length of the whole product of a terms and b terms.
func productLen(a, b int) int { return size.ProductLen(a, b, size.Whole) }

func checkRange(lo, hi int) error {
	if lo < 0 || hi < lo {
		return fmt.Errorf("%w: the range needs 0 ≤ lo ≤ hi, but is %d to %d", ErrArgument, lo, hi)
	}
	return nil
}

// checkShape returns an error unless there can be n coefficients whose length is bits.
func checkShape(n int, bits int64) error {
	if n < 0 || bits < 0 {
		return fmt.Errorf("%w: a size is negative", ErrArgument)
	}
	return spec.CheckResult(max(float64(n), float64(bits)/8))
}

// Kernels names the tier of kernels in use: "avx512", "avx2" or "generic".
// It is the highest that the processor has, unless the environment variable
// LIMBFFT_KERNELS names a lower one.
func Kernels() string { return cpu.Active().String() }
