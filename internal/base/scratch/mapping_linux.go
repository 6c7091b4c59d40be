package scratch

import (
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"syscall"
	"unsafe"
)

const (
	hugePage    = 2 << 20
	mappedShare = 32
)

// hugePagesOff says that the program has asked Go's runtime to do without huge pages.
var hugePagesOff = disablesTHP(os.Getenv("GODEBUG"))

// disablesTHP reports whether the last valid disablethp setting in godebug is on.
func disablesTHP(godebug string) (off bool) {
	for setting := range strings.SplitSeq(godebug, ",") {
		value, found := strings.CutPrefix(setting, "disablethp=")
		if n, err := strconv.Atoi(value); found && err == nil {
			off = n != 0
		}
	}
	return off
}

// A mapping is memory outside Go's heap. The zero mapping is none.
type mapping struct {
	memory  []byte
	cleanup runtime.Cleanup // unmaps the memory when its slab is collected
}

// mapWords gives s n words on huge pages, and reports whether it could.
//
// A column of a transform touches a new small page with every cell, and each of them would
// miss the TLB. But advice on Go's heap would outlive the memory that it was for, so a slab gets
// a mapping of its own. The collector cannot count mappings, so together they stay within
// 1/mappedShare of its memory limit.
func (s *Slab) mapWords(n int) bool {
	bytes := 8 * n
	if bytes < hugePage || hugePagesOff || mapped.Load()+int64(bytes) > debug.SetMemoryLimit(-1)/mappedShare {
		return false
	}

	// One more huge page leaves room to align the words. Pages that are never touched cost nothing.
	const access, flags = syscall.PROT_READ | syscall.PROT_WRITE, syscall.MAP_PRIVATE | syscall.MAP_ANON
	memory, err := syscall.Mmap(-1, 0, bytes+hugePage, access, flags)
	if err != nil {
		return false
	}
	mapped.Add(int64(bytes))
	s.mapping = mapping{memory, runtime.AddCleanup(s, unmap, memory)}

	aligned := memory[-uintptr(unsafe.Pointer(&memory[0]))%hugePage:]
	_ = syscall.Madvise(aligned[:bytes&^(hugePage-1)], syscall.MADV_HUGEPAGE) // a failure costs only speed
	s.Words = unsafe.Slice((*uint64)(unsafe.Pointer(&aligned[0])), n)
	return true
}

// unmap frees the mapping of s, if it has one.
func (s *Slab) unmap() {
	if s.mapping.memory == nil {
		return
	}
	s.mapping.cleanup.Stop() // which is certain to take effect, as s is still reachable
	unmap(s.mapping.memory)
	s.mapping = mapping{}
}

func unmap(memory []byte) {
	_ = syscall.Munmap(memory) // it fails only for memory that is no mapping
	mapped.Add(-int64(len(memory) - hugePage))
}
