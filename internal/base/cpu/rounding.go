package cpu

import (
	"errors"
	"runtime"
)

// Products in floating point are exact only if each operation rounds to the nearest number. Go
// never changes that mode, but C code can, on any thread that it is called on.

// ErrRounding is documented where package mul exports it.
var ErrRounding = errors.New("mul: this thread's floating-point rounding mode is not to nearest: " +
	"C code may have changed it")

// quarterUlp is a quarter of the step from 1 to the next float64. It is a variable, so that the
// compiler leaves the sums below to the processor.
var quarterUlp = 0x1p-54

// RoundsToNearest reports whether the calling thread has the usual rounding mode.
func RoundsToNearest() bool {
	// Any other mode rounds both of these sums to the same number.
	return 1+quarterUlp != 1+3*quarterUlp
}

// CheckRounding panics with ErrRounding unless the calling thread has the usual rounding mode. A
// job turns that panic into its error.
//
// A goroutine may move to another thread at any time, so the check is repeated before each transform.
func CheckRounding() {
	if !RoundsToNearest() {
		panic(ErrRounding)
	}
}

// WithRounding runs f on one thread, which has passed CheckRounding. It is for tables that outlive
// the call, as a spoilt one would spoil later products on every thread.
func WithRounding(f func()) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	CheckRounding()
	f()
}
