package scratch

import (
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"unsafe"
)

const hugePage = 2 << 20

// hugePagesOff says that the program has asked Go's runtime to do without huge pages.
var hugePagesOff = disablesTHP(os.Getenv("GODEBUG"))

func disablesTHP(godebug string) (off bool) {
	for setting := range strings.SplitSeq(godebug, ",") {
		if value, ok := strings.CutPrefix(setting, "disablethp="); ok {
			n, err := strconv.Atoi(value)
			off = err == nil && n != 0 || err != nil && off
		}
	}
	return off
}

var mapped atomic.Int64 // bytes

// mapWords returns n words on huge pages, which last as long as s does, or nil.
//
// A column of a transform touches a new small page with every cell, and each of them would
// miss the TLB. But advice on Go's heap would outlive the memory that it was for, so this is a
// mapping of its own. The collector cannot count that, so all of them stay within a small
// share of its memory limit.
func mapWords(s *Slab, n int) []uint64 {
	if 8*n < hugePage || hugePagesOff || mapped.Load()+8*int64(n) > debug.SetMemoryLimit(-1)/32 {
		return nil
	}
	// Pages that are never touched cost nothing.
	mapping, err := syscall.Mmap(-1, 0, 8*n+hugePage, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	if err != nil {
		return nil
	}
	// Neither call can fail in a way that costs more than speed.
	mapped.Add(int64(len(mapping)))
	runtime.AddCleanup(s, func(mapping []byte) {
		_ = syscall.Munmap(mapping)
		mapped.Add(-int64(len(mapping)))
	}, mapping)
	aligned := mapping[-uintptr(unsafe.Pointer(&mapping[0]))%hugePage:][:8*n]
	_ = syscall.Madvise(aligned[:len(aligned)&^(hugePage-1)], syscall.MADV_HUGEPAGE)
	return unsafe.Slice((*uint64)(unsafe.Pointer(&aligned[0])), n)
}
