// Package scratch lends out temporary memory, in slabs. A slab that is given back is lent
// again. It is freed when a larger one replaces it, when the pool needs the space, or after it has
// lain idle for two garbage collections.
package scratch

import (
	"math/bits"
	"sync"
	"unsafe"
)

const (
	// Line is the number of words in a cache line.
	Line = 8

	// MaxSlab is the most words worth asking for at once. A product that needs more takes
	// several slabs of this size, which products of other sizes can then reuse.
	MaxSlab = 1 << 22

	// Slabs of up to 2^maxSmallLog words are small. They are kept for each processor, by their
	// size. Large slabs are in one pool, so that memory does not grow with the thread count.
	maxSmallLog = 13

	// Idle small slabs may add up to half a megabyte, and cannot be freed on demand. So while
	// memory limits allow no more than tightRoom words, only those of up to 2^maxTinyLog are small.
	maxTinyLog = 9
	tightRoom  = 4 << 20 / 8
)

// A Slab is borrowed memory. Its words may be used only until it is released.
type Slab struct {
	// Words starts on a cache line, and holds garbage at first.
	Words []uint64

	previous *Slab // in its Arena

	// The remaining fields belong to large slabs.
	entry   *entry
	keep    sync.Pool // holds the slab while it is idle, and so for two collections
	mapping mapping
}

// small holds the idle slabs of 2^i words.
var small [maxSmallLog + 1]sync.Pool

// Get borrows n words.
func Get(n int) *Slab {
	var s *Slab
	if class := bits.Len(uint(max(n, Line) - 1)); isSmall(class) {
		s, _ = small[class].Get().(*Slab)
		if s == nil {
			s = &Slab{Words: Aligned(1 << class)}
		}
	} else {
		s = largeSlabs.lend(n)
	}
	s.Words = s.Words[:n]
	if audit != nil {
		audit.lend(s)
	}
	return s
}

// isSmall reports whether a slab of up to 2^class words is to be a small one.
func isSmall(class int) bool {
	switch {
	case class <= maxTinyLog:
		return true
	case class > maxSmallLog:
		return false
	}
	allowed := largeSlabs.allowed.Load()
	return allowed == 0 || allowed > tightRoom
}

// Release gives the slab back.
func (s *Slab) Release() {
	if audit != nil {
		audit.takeBack(s)
	}
	if s.entry != nil {
		largeSlabs.takeBack(s)
		return
	}
	small[bits.Len(uint(cap(s.Words)-1))].Put(s)
}

// Align returns w from its first cache line on.
func Align(w []uint64) []uint64 {
	address := uintptr(unsafe.Pointer(unsafe.SliceData(w)))
	skipped := int(-address % (8 * Line) / 8)
	return w[min(len(w), skipped):]
}

// Bound returns the most words that borrowing n words allocates.
func Bound(n int64) int64 {
	rounding := min(n+n/2, 1<<maxSmallLog) // to a power of two if it is small, and to a size of Go's allocator
	headers := n / 1024                    // of the many slabs that a long request may be carved from
	const alignment = 4 * Line             // of the start, and of the least slab
	return n + rounding + headers + alignment
}

// RoundUp rounds n words up to whole cache lines.
func RoundUp(n int) int { return (n + Line - 1) &^ (Line - 1) }
