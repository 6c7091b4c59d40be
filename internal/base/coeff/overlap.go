package coeff

import (
	"cmp"
	"math/big"
	"slices"
	"sync"
	"unsafe"

	"github.com/limbfft/limbfft/internal/base/limb"
)

// A run is Ints that lie side by side, as those of a result do. Only their addresses are
// kept, which stay valid as Ints that a slice points to are on the heap.
type run struct{ start, end uintptr }

var runPool = sync.Pool{New: func() any { return new([]run) }}

const intSize = unsafe.Sizeof(big.Int{})

// Overlap reports whether an Int stands twice in h, and if none does, whether h shares memory
// or an Int with f or g.
func Overlap(h, f, g []*big.Int) (repeats, shares bool) {
	table := runPool.Get().(*[]run)
	defer runPool.Put(table)
	runs := append((*table)[:0], run{}) // which is empty, and starts before any Int
	for rest := h; len(rest) > 0; {
		n := sideBySide(rest)
		if at := address(rest[0]); at != 0 {
			runs = append(runs, run{at, at + uintptr(n)*intSize})
		}
		rest = rest[n:]
	}
	*table = runs
	slices.SortFunc(runs, func(a, b run) int { return cmp.Compare(a.start, b.start) })
	for i := 1; i < len(runs); i++ {
		if runs[i].start < runs[i-1].end {
			return true, false
		}
	}
	return false, limb.Overlap(h, f) || limb.Overlap(h, g) || meets(runs, f) || meets(runs, g)
}

func address(c *big.Int) uintptr { return uintptr(unsafe.Pointer(c)) }

// sideBySide returns the length of the run that h starts with.
func sideBySide(h []*big.Int) int {
	next := address(h[0])
	for i, c := range h {
		if address(c) != next {
			return i
		}
		next += intSize
	}
	return len(h)
}

// meets reports whether an Int of f is in one of the sorted runs.
func meets(runs []run, f []*big.Int) bool {
	var gap run // between two runs, where the last Int was
	for _, c := range f {
		at := address(c)
		if at-gap.start < gap.end-gap.start || c == nil {
			continue
		}
		next, _ := slices.BinarySearchFunc(runs, at+1, func(r run, at uintptr) int { return cmp.Compare(r.start, at) })
		if gap = (run{runs[next-1].end, ^uintptr(0)}); at < gap.start {
			return true
		} else if next < len(runs) {
			gap.end = runs[next].start
		}
	}
	return false
}
