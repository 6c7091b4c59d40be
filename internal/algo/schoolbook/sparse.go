package schoolbook

import (
	"iter"
	"slices"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A sparse product visits only the pairs of coefficients that are not zero. It finishes one
// block of the result at a time, so that its sums stay in the cache. This file finds the pairs
// of a block, for words (sparse_words.go) and for big.Ints (poly.go).

// supports lists, in ascending order, the degrees at which each operand is not zero.
// f is the shorter list.
type supports struct {
	f, g []uint64
	slab *scratch.Slab // holds both lists
}

// newSupports returns the supports of f and g, whose lengths are given by nonzero.
// The caller must release the slab.
func newSupports(j work.Job, f, g coeff.Poly, nonzero [2]int) supports {
	slab := scratch.Get(nonzero[0] + nonzero[1])
	fDegrees := f.Support(j, slab.Words[:0])
	gDegrees := g.Support(j, slab.Words[len(fDegrees):][:0])
	return supports{f: fDegrees, g: gDegrees, slab: slab}
}

// supportBytes bounds the scratch of newSupports.
func supportBytes(nonzero [2]int) int64 {
	return 8 * scratch.Bound(int64(nonzero[0])+int64(nonzero[1]))
}

// rows yields each degree i of f with its row: the degrees k of g for which lo ≤ i+k < hi.
// It skips the empty rows.
func (s supports) rows(lo, hi int) iter.Seq2[int, []uint64] {
	return func(yield func(int, []uint64) bool) {
		for _, i := range s.f {
			if int(i) >= hi {
				return
			}
			first, _ := slices.BinarySearch(s.g, uint64(max(0, lo-int(i))))
			end := min(len(s.g), first+hi-lo) // a row has at most hi−lo degrees
			count, _ := slices.BinarySearch(s.g[first:end], uint64(hi)-i)
			if count > 0 && !yield(int(i), s.g[first:][:count]) {
				return
			}
		}
	}
}

// searchTime estimates newSupports, and rows for every block of the range r. The shorter
// support has fDegrees degrees, and a block has the given length.
func searchTime(r spec.Range, fDegrees, block int) float64 {
	// The unit is tuning.WordSum. In one, newSupports scans four coefficients.
	const scansPerUnit, unitsPerRow = 4, 20
	scan := float64(r.Lens[0]+r.Lens[1]) / scansPerUnit
	search := unitsPerRow * float64(fDegrees) * float64(spec.CeilDiv(r.Len(), block))
	return tuning.WordSum.Time() * (scan + search)
}
