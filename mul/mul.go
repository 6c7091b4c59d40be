// Package mul multiplies polynomials and integers, exactly and fast.
//
// Coefficients run from degree 0 up, and one that is nil is zero. Inputs are
// never changed, and may overlap. A product has len(f)+len(g)−1 coefficients,
// or none if either input is empty; it is not trimmed. Results share nothing
// with the inputs or with each other. A square is noticed, and costs less.
//
// The names are regular. A function works in Z[x]; with Mod it works modulo a
// uint64, and with ModBig modulo a *big.Int. Inputs need not be reduced, and
// results are, to [0, m).
//
// Each function has a method on [Multiplier], which adds a choice of algorithm,
// limits on threads and memory, cancellation and progress. Where the method
// returns an error, the function panics with it, unless it has an error result
// of its own.
//
// A result may take up to 1 TiB, or 1 GiB on a 32-bit GOARCH. Nothing here runs
// in constant time.
package mul

import (
	"context"
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/algo"
	"github.com/limbfft/limbfft/internal/base/cpu"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// The errors of a [Multiplier] wrap one of these, or the context's error.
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
	// ErrArgument means that Threads, MaxMemory or another argument is out of
	// range.
	ErrArgument = spec.ErrArgument
)

// A Multiplier says how products are computed, which never changes the result.
// The zero Multiplier is ready, and safe for concurrent use.
type Multiplier struct {
	// Algorithm, unless it is Auto, runs at every size or gives an error.
	Algorithm Algorithm
	// Threads is the most goroutines that work at once; 0 means GOMAXPROCS.
	Threads int
	// MaxMemory is the most bytes that a call may use besides its inputs and its
	// result; 0 means no limit, unlike in a polytext.Reader. A product that needs more is computed in blocks.
	// Tables of constants, which all calls share, are not counted.
	MaxMemory int64
	// Progress, if not nil, gets rising fractions that end with 1. It is called
	// on the goroutine that called the method.
	Progress func(fraction float64)
}

func (m Multiplier) options() spec.Options {
	return spec.Options{Algorithm: spec.Algorithm(m.Algorithm), Threads: m.Threads, MaxMemory: m.MaxMemory}
}

func run[R any](ctx context.Context, m Multiplier, invalid error, body func(work.Job, spec.Options) R) (R, error) {
	return spec.Run(ctx, m.options(), m.Progress, invalid, body)
}

func (m Multiplier) checkPoly() error { return plan.CheckPoly(spec.Algorithm(m.Algorithm)) }
func (m Multiplier) checkMod(mod uint64) error {
	return plan.CheckMod(spec.Algorithm(m.Algorithm), mod)
}
func (m Multiplier) checkModBig(mod *big.Int) error {
	return plan.CheckModBig(spec.Algorithm(m.Algorithm), mod)
}
func (m Multiplier) checkInt() error {
	return plan.Check(spec.Algorithm(m.Algorithm), algo.Domain{Integers: true})
}

// must turns the error of a method into the panic of a function.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// productLen returns the length of a whole product.
func productLen(a, b int) int {
	if a == 0 || b == 0 {
		return 0
	}
	return a + b - 1
}

func checkRange(lo, hi int) error {
	if lo < 0 || hi < lo {
		return fmt.Errorf("%w: the range needs 0 ≤ lo ≤ hi, but is %d to %d", ErrArgument, lo, hi)
	}
	return nil
}

// Kernels names the tier of kernels in use: "avx512", "avx2" or "generic".
// It is the highest that the processor has, unless the environment variable
// LIMBFFT_KERNELS names a lower one.
func Kernels() string { return cpu.Active().String() }
