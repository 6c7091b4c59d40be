package scratch

import (
	"syscall"
	"unsafe"
)

// adviseHugePages asks for huge pages under w. A column of a transform touches
// a new small page with every cell, and each of them would miss the TLB.
func adviseHugePages(w []uint64) {
	const hugePage = 2 << 20
	b := unsafe.Slice((*byte)(unsafe.Pointer(&w[0])), 8*len(w))
	skip := int(-uintptr(unsafe.Pointer(&b[0])) % hugePage)
	if n := (len(b) - skip) &^ (hugePage - 1); n > 0 {
		// It is only advice, and a refusal costs nothing but speed.
		_ = syscall.Madvise(b[skip:skip+n], syscall.MADV_HUGEPAGE)
	}
}
