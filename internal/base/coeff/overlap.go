package coeff

import (
	"cmp"
	"math/big"
	"slices"
	"sync"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// A span is the addresses from start up to, but not including, end.
//
// The address of a coefficient stays valid as a plain number: an Int that a slice points to is
// on the heap, and the collector does not move what is there.
type span struct{ start, end uintptr }

var spanPool = sync.Pool{New: func() any { return new([]span) }}

const intSize = unsafe.Sizeof(big.Int{})

// Overlap tells whether the Ints of h can safely take the product of f and g.
//
// repeats reports whether h points to some Int twice. If it does not, shares reports whether
// h overlaps f or g as a slice, or points to an Int that one of them points to.
func Overlap(h, f, g []*big.Int) (repeats, shares bool) {
	// The Ints of an earlier result lie side by side in long runs, so there are
	// far fewer runs to sort and to search than there are Ints.
	buffer := spanPool.Get().(*[]span)
	defer spanPool.Put(buffer)
	runs := sortedRuns(*buffer, h)
	*buffer = runs

	for i := 1; i < len(runs); i++ {
		if runs[i].start < runs[i-1].end {
			return true, false
		}
	}
	return false, limb.Overlap(h, f) || limb.Overlap(h, g) || meets(runs, f) || meets(runs, g)
}

func address(c *big.Int) uintptr { return uintptr(unsafe.Pointer(c)) }

// sortedRuns returns the runs of adjacent Ints that h points to, sorted by their starts, in
// the memory of buffer. The first run is an empty one at address 0, so that every address has
// a run that starts before it.
func sortedRuns(buffer []span, h []*big.Int) []span {
	runs := append(buffer[:0], span{})
	for len(h) > 0 {
		n := runLength(h)
		if start := address(h[0]); start != 0 {
			runs = append(runs, span{start: start, end: start + uintptr(n)*intSize})
		}
		h = h[n:]
	}
	slices.SortFunc(runs, func(a, b span) int { return cmp.Compare(a.start, b.start) })
	return runs
}

// runLength returns how many Ints at the start of h follow each other in memory.
// h must not be empty.
func runLength(h []*big.Int) int {
	next := address(h[0])
	for i, c := range h {
		if address(c) != next {
			return i
		}
		next += intSize
	}
	return len(h)
}

// meets reports whether an Int of f lies in one of the runs, which come from sortedRuns and
// do not overlap.
func meets(runs []span, f []*big.Int) bool {
	compareStart := func(run span, at uintptr) int { return cmp.Compare(run.start, at) }

	// gap is the space between two runs in which the previous Int lay.
	// The next Int usually lies there too, and then needs no search.
	var gap span
	for _, c := range f {
		at := address(c)
		inGap := at-gap.start < gap.end-gap.start // an address below the gap wraps around
		if inGap || c == nil {
			continue
		}

		// Find the first run that starts above c. Only the run before it can hold c.
		next, _ := slices.BinarySearchFunc(runs, at+1, compareStart)
		if at < runs[next-1].end {
			return true
		}
		gap = span{start: runs[next-1].end, end: ^uintptr(0)}
		if next < len(runs) {
			gap.end = runs[next].start
		}
	}
	return false
}
