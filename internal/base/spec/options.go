// Package spec is the language that the planner, the algorithms and the engines share:
// a product without its data, the caller's limits, and a plan with its cost.
//
// Planning is a pure function of these, so it can be tested at sizes that no machine
// holds.
package spec

import (
	"fmt"
	"runtime"

	"github.com/limbfft/limbfft/internal/base/tuning"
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

// Options are the caller's constraints on a plan.
type Options struct {
	Algorithm Algorithm
	Threads   int   // 0 means GOMAXPROCS
	MaxMemory int64 // the most bytes of scratch; 0 means no limit
	Watched   bool  // the job must poll often, even at a cost
	Halving   bool  // transforms split as van der Hoeven's do, which only measurements want
}

// Check returns an error if a field is out of range.
func (o Options) Check() error {
	switch {
	case o.Threads < 0:
		return fmt.Errorf("%w: Threads is %d", ErrArgument, o.Threads)
	case o.MaxMemory < 0:
		return fmt.Errorf("%w: MaxMemory is %d", ErrArgument, o.MaxMemory)
	case o.Algorithm < Auto || o.Algorithm > NTT:
		return fmt.Errorf("%w: Algorithm(%d) is unknown", ErrAlgorithm, o.Algorithm)
	}
	return nil
}

// maxWorkers caps an absurd number of threads, as each has memory of its own.
const maxWorkers = 1024

// Workers returns how many threads should share some work, given its time in
// nanoseconds on one thread.
func (o Options) Workers(time float64) int {
	worthwhile := time / tuning.Active().ThreadTime
	if worthwhile < 2 {
		return 1
	}
	threads := o.Threads
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	return int(min(float64(threads), worthwhile, maxWorkers))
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

// Less returns o with bytes taken from its memory limit. At least one byte is left,
// as 0 would mean no limit.
func (o Options) Less(bytes int64) Options {
	if o.MaxMemory > 0 {
		o.MaxMemory = max(1, o.MaxMemory-bytes)
	}
	return o
}
