// Package spec is the language that the planner, the algorithms and the engines share:
// a product without its data, the caller's limits, and a plan with its cost.
//
// Planning is a pure function of these, so it can be tested at sizes that no machine
// holds.
package spec

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"runtime"

	"github.com/limbfft/limbfft/internal/base/tuning"
)

// These are documented where package mul exports them.
var (
	ErrTooLarge  = errors.New("mul: too large")
	ErrMemory    = errors.New("mul: MaxMemory is too small")
	ErrAlgorithm = errors.New("mul: the algorithm does not apply")
	ErrModulus   = errors.New("mul: the modulus must be positive")
	ErrOverflow  = errors.New("mul: a coefficient of the product overflows int64")
	ErrArgument  = errors.New("mul: invalid argument")
)

// An Algorithm has the value of package mul's constant of the same name.
type Algorithm int

const (
	Auto Algorithm = iota
	Schoolbook
	Kronecker
	SchonhageStrassen
	Nussbaumer
	NTT
)

// MaxResult is the most bytes of a result: 1 TiB, or 1 GiB on a 32-bit GOARCH.
// Below it no count of bits overflows an int64, and no count of words an int.
const MaxResult = min(1<<40, math.MaxInt/2+1)

// Size formats a number of bytes.
func Size(bytes float64) string {
	scaled := bytes
	for _, unit := range []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"} {
		if scaled < 1024 {
			return fmt.Sprintf("%.4g %s", scaled, unit)
		}
		scaled /= 1024
	}
	return fmt.Sprintf("%.3g bytes", bytes)
}

// Options are the caller's constraints on a plan.
type Options struct {
	Algorithm Algorithm
	Threads   int   // 0 means GOMAXPROCS
	MaxMemory int64 // 0 means no limit
	MaxResult int64 // if not 0, a lower limit on the bytes of a result
	Watched   bool  // the job must poll often, even at a cost
	Halving   bool  // transforms split as van der Hoeven's do, which only measurements want
}

// CheckResult reports an error if a result of that many bytes is past the limit.
func (o Options) CheckResult(bytes float64) error {
	if limit := float64(min(cmp.Or(o.MaxResult, MaxResult), MaxResult)); bytes > limit {
		return fmt.Errorf("%w: the result would take %s, and the limit is %s", ErrTooLarge, Size(bytes), Size(limit))
	}
	return nil
}

// Workers returns how many threads should share work that would take one of
// them about that many nanoseconds.
func (o Options) Workers(time float64) int {
	worthwhile := time / tuning.Active().ThreadTime
	if worthwhile < 2 {
		return 1
	}
	threads := o.Threads
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	// Each thread has memory of its own, so an absurd number is not taken up.
	return int(min(float64(threads), worthwhile, 1024))
}

// With returns o for another algorithm.
func (o Options) With(a Algorithm) Options {
	o.Algorithm = a
	return o
}

// Unlimited returns o without its memory limit.
func (o Options) Unlimited() Options {
	o.MaxMemory = 0
	return o
}

// Less returns o for when that many bytes of the memory are in use.
func (o Options) Less(bytes int64) Options {
	if o.MaxMemory > 0 {
		o.MaxMemory = max(1, o.MaxMemory-bytes)
	}
	return o
}

// CheckPartials reports an error if partial results of that many bytes leave no
// memory.
func (o Options) CheckPartials(bytes float64) error {
	if o.MaxMemory > 0 && bytes >= float64(o.MaxMemory) {
		return fmt.Errorf("%w: partial results take %s, and %s is left", ErrMemory, Size(bytes), Size(float64(o.MaxMemory)))
	}
	return nil
}
