package cpu

// Preempt lets the scheduler and the garbage collector stop this goroutine.
// They cannot do so inside assembly, so loops around long kernels call it.
//
//go:noinline
func Preempt() {
	// A function that calls another checks its stack, and that check is where
	// a request to stop is seen.
	nothing()
}

// nothing is the call that Preempt makes.
//
//go:noinline
func nothing() {}
