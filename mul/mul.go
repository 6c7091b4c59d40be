// Package mul multiplies polynomials, exactly and fast.
//
// Coefficients run from degree 0 up, and a nil *big.Int is zero. Inputs are
// never changed, and may overlap. A product has len(f)+len(g)−1 coefficients,
// or none if either input is empty; it is not trimmed. Results share nothing
// with the inputs or with each other. A square is noticed, and costs less.
//
// Each function has a method on [Multiplier], which adds a choice of algorithm,
// a number of threads, cancellation and progress. Where the method returns an
// error, the function panics with it.
//
// Nothing here runs in constant time.
package mul

import (
	"context"
	"errors"
	"fmt"

	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/work"
)

// The errors of a [Multiplier] wrap one of these, or the context's error.
var (
	// ErrTooLarge means that a size is past the limits of the library.
	ErrTooLarge = errors.New("mul: too large")
	// ErrAlgorithm means that the forced algorithm does not apply.
	ErrAlgorithm = errors.New("mul: the algorithm does not apply")
	// ErrArgument means that an argument, or a field of the Multiplier, is out
	// of range.
	ErrArgument = errors.New("mul: invalid argument")
)

// A Multiplier says how products are computed, which never changes the result.
// The zero Multiplier is ready, and safe for concurrent use.
type Multiplier struct {
	// Algorithm, unless it is Auto, runs at every size or gives an error.
	Algorithm Algorithm
	// Threads is the most goroutines that work at once; 0 means GOMAXPROCS.
	Threads int
	// Progress, if not nil, gets rising fractions that end with 1. It is called
	// on the goroutine that called the method.
	Progress func(fraction float64)
}

// run checks m, and calls body with its job.
func (m Multiplier) run(ctx context.Context, body func(work.Job)) error {
	return work.Run(ctx, m.Threads, m.Progress, body)
}

func (m Multiplier) check() error {
	if m.Threads < 0 {
		return fmt.Errorf("%w: Threads is %d", ErrArgument, m.Threads)
	}
	if m.Algorithm < 0 || int(m.Algorithm) >= len(algorithmNames) {
		return fmt.Errorf("%w: %v is unknown", ErrAlgorithm, m.Algorithm)
	}
	return nil
}

// must turns the error of a method into the panic of a function.
func must[T any](result T, err error) T {
	if err != nil {
		panic(err)
	}
	return result
}

// Kernels names the tier of kernels in use: "avx512", "avx2" or "generic".
// It is the highest that the processor has, unless the environment variable
// LIMBFFT_KERNELS names a lower one.
func Kernels() string { return cpu.Active().String() }
