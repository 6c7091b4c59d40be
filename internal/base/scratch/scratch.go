// Package scratch lends out temporary memory. What is returned is lent again,
// until it has lain idle for two garbage collections.
package scratch

import (
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"
	"weak"
)

const (
	// Line is the number of words in a cache line.
	Line = 8

	// MaxSlab is the most words worth asking for at once. Slabs of one size
	// serve products of many.
	MaxSlab = 1 << 22

	// Slabs of up to 2^maxSmallLog words are kept per processor. Larger ones
	// are in one list, so that memory does not grow with the thread count.
	maxSmallLog = 13
)

// A Slab is borrowed memory. Its words may be used only until it is released.
type Slab struct {
	// Words starts on a cache line, and holds garbage at first.
	Words []uint64

	previous *Slab // in its Arena

	// A large slab is put in a pool of its own, which keeps it alive for two
	// collections while the list of idle slabs points to it weakly.
	keep sync.Pool
	self weak.Pointer[Slab]
}

var (
	small [maxSmallLog + 1]sync.Pool
	large struct {
		sync.Mutex
		idle []weak.Pointer[Slab]
	}
)

// Get borrows n words.
func Get(n int) *Slab {
	var s *Slab
	if class := bits.Len(uint(max(n, Line) - 1)); class <= maxSmallLog {
		if s, _ = small[class].Get().(*Slab); s == nil {
			s = &Slab{Words: Aligned(1 << class)}
		}
	} else if s = takeIdle(n); s == nil {
		if hook := BeforeGrowth.Load(); hook != nil {
			(*hook)(8 * int64(n))
		}
		s = new(Slab)
		if s.Words = mapWords(s, n); s.Words == nil {
			s.Words = Aligned(n)
		}
		s.self = weak.Make(s)
	}
	s.Words = s.Words[:n]
	if audit != nil {
		audit.lend(s)
	}
	return s
}

// Release gives the slab back.
func (s *Slab) Release() {
	if audit != nil {
		audit.takeBack(s)
	}
	if class := bits.Len(uint(cap(s.Words) - 1)); class <= maxSmallLog {
		small[class].Put(s)
		return
	}
	s.keep.Put(s)
	large.Lock()
	defer large.Unlock()
	large.idle = append(large.idle, s.self)
}

// BeforeGrowth, if it is set, is told the bytes of a large slab before that is allocated. It is
// for the command, which owns its process and may force a collection.
var BeforeGrowth atomic.Pointer[func(bytes int64)]

// DropIdle leaves the large slabs that are idle to the next collection.
func DropIdle() {
	large.Lock()
	defer large.Unlock()
	for _, p := range large.idle {
		if s := p.Value(); s != nil {
			s.Words = nil
		}
	}
	large.idle = nil
}

// takeIdle returns the smallest idle slab of n to 2n words, or nil.
func takeIdle(n int) *Slab {
	large.Lock()
	defer large.Unlock()
	var best *Slab
	large.idle = slices.DeleteFunc(large.idle, func(p weak.Pointer[Slab]) bool {
		s := p.Value()
		if s != nil && n <= cap(s.Words) && cap(s.Words)/2 <= n && (best == nil || cap(s.Words) <= cap(best.Words)) {
			best = s
		}
		return s == nil
	})
	if best != nil {
		i := slices.Index(large.idle, best.self)
		large.idle = slices.Delete(large.idle, i, i+1)
		best.keep.Get()
	}
	return best
}

// Align returns w from its first cache line on.
func Align(w []uint64) []uint64 {
	return w[min(len(w), int(-uintptr(unsafe.Pointer(unsafe.SliceData(w)))%(8*Line)/8)):]
}

// Bound returns the most that borrowing n words allocates: a small slab is
// rounded up to a power of two, and any slab to one of the allocator's sizes.
func Bound(n int64) int64 { return n + min(n+n/2, 1<<maxSmallLog) + n/1024 + 4*Line }

// RoundUp rounds n words up to whole cache lines.
func RoundUp(n int) int { return (n + Line - 1) &^ (Line - 1) }
