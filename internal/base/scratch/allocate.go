package scratch

import (
	"math/big"
	"strings"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/work"
)

// Garbage allocates n words that hold anything, and that the caller keeps.
//
// Clearing a result that is about to be overwritten is a tenth of a fast product,
// and cannot be cancelled. The one allocation that Go does not clear is the
// buffer of a strings.Builder, so this takes over such a buffer. It has no
// pointers, and no string of it is kept.
func Garbage(n int) []uint64 {
	const worthwhile, huge = 1 << 7, 1 << 18
	if n < worthwhile {
		return make([]uint64, n)
	}
	var b strings.Builder
	b.Grow(8 * n)
	b.WriteByte(0)
	start := unsafe.Pointer(unsafe.StringData(b.String()))
	if uintptr(start)%8 != 0 {
		return make([]uint64, n)
	}
	words := unsafe.Slice((*uint64)(start), n)
	if n > huge {
		adviseHugePages(words)
	}
	if audit != nil {
		poison(words)
	}
	return words
}

// GarbageWords is Garbage for the words of math/big.
func GarbageWords(n int) []big.Word {
	return unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(Garbage((n+limb.Words-1)/limb.Words)))), n)
}

func alignedGarbage(n int) []uint64 { return Align(Garbage(n + Line - 1))[:n:n] }

// Aligned allocates n zero words that start on a cache line.
func Aligned(n int) []uint64 { return Align(make([]uint64, n+Line-1))[:n:n] }

// Clear is clear in steps, between which it polls.
func Clear(j work.Job, words []uint64) {
	const step = 1 << 16
	for ; len(words) > step; words = words[step:] {
		clear(words[:step])
		j.Poll()
	}
	clear(words)
}
