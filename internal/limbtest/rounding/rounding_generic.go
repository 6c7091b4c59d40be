package rounding

// setGeneric stands for the kernel that sets the calling thread's rounding mode, which Go cannot do.
func setGeneric(mode uint64) { panic("rounding: there is no assembly") }
