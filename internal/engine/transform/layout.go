package transform

import (
	"math/bits"

	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
)

// A layout is how the wanted points are covered. They come from one transform, or from
// several segments along the longer operand, which share the transform of the shorter.
// That is the method of overlap-save.
type layout struct {
	geometry
	time  float64 // of the transforms, in nanoseconds
	short int     // the operand that is transformed once
	wrap  int     // points past the transform's end, which wrap around and are recovered

	// Segment s is the points of the longer operand from first + s·step. It gives the
	// product's points from overlap further on. step is 0 for one plain transform.
	first, step, overlap, segments int
}

// maxWrap keeps the product that recovers wrapped points small, as it has one thread.
const maxWrap = 1 << 14

// eachLayout calls consider with the layouts that may be the fastest, or the fastest
// within some limit of memory.
func (s *Shape) eachLayout(threads bool, consider func(layout)) {
	l := layout{segments: 1}
	if s.Reused || s.Lens[1] <= s.Lens[0] {
		l.short = 1
	}
	if !s.Matrices.None() {
		single := *s
		single.Matrices = spec.Matrices{}
		single.eachLayout(false, func(l layout) {
			if l.time *= s.matrixShare(); l.segments == 1 && l.wrap == 0 {
				consider(l)
			}
		})
		return
	}
	n, share := s.productLen(), float64(s.Primes)
	if s.Square || s.Reused {
		share *= tuning.TwoOfThree
	}
	if s.Wrap != 0 { // one block, which is node 0 or node 1
		if l.geometry = (geometry{bits.Len(uint(s.Hi - 1)), 1}); s.Hi >= MinPoints {
			l.time = share * s.Model.time(l.geometry)
			consider(l)
		}
		return
	}
	whole := l
	whole.geometry, whole.time = s.Model.geometry(n, threads)
	whole.time *= share
	consider(whole)

	// A complete transform is cyclic, so it may be shorter than the product if the
	// points that wrap around are unwanted, or few.
	if size := ceilPow2(n) / 2; size >= max(MinPoints, s.Lens[0], s.Lens[1]) {
		unharmed := s.missesWrap(size)
		if wrap := Align(n - size); unharmed || wrap <= min(size/8, maxWrap) {
			cyclic := l
			if cyclic.geometry, cyclic.time = s.Model.geometry(size, threads); !unharmed {
				cyclic.wrap = wrap
				cyclic.time += s.Model.time(geometry{bits.Len(uint(2*wrap - 1)), 1})
			}
			cyclic.time *= share
			consider(cyclic)
		}
	}

	overlap := s.reach(l.short)
	if wanted := s.wanted(); 4*overlap < n || overlap+wanted < n-n/8 {
		// One segment, and then ever more of the sizes that need no truncation.
		for size := overlap + wanted; size > overlap; size = min(ceilPow2(size)/2, max(1024, ceilPow2(16*overlap))) {
			l.geometry, _ = s.Model.geometry(size, threads && 2*size > wanted)
			consider(s.inSegments(l))
		}
	}
}

// missesWrap reports whether a cyclic product of that size has the wanted points.
func (s *Shape) missesWrap(size int) bool { return s.productLen()-size <= s.Lo && s.Hi <= size }

// wanted returns the number of wanted points, with their ends aligned.
func (s *Shape) wanted() int { return Align(s.Hi) - s.Lo&^(MinPoints-1) }

// inSegments returns l with the wanted points covered by segments of its geometry.
func (s *Shape) inSegments(l layout) layout {
	l.overlap = s.reach(l.short)
	l.first, l.step = s.Lo&^(MinPoints-1)-l.overlap, l.points()-l.overlap
	l.segments = (s.wanted() + l.step - 1) / l.step
	share := float64(l.segments) * tuning.TwoOfThree
	if !s.Reused {
		share += 1 - tuning.TwoOfThree
	}
	l.time = float64(s.Primes) * s.Model.time(l.geometry) * share
	return l
}

// teams returns how many segments run at once, and the threads of each.
func (l *layout) teams(workers int) (teams, size int) {
	if l.segments >= 2*workers || l.segments > 1 && l.blocks == 1 {
		return min(workers, l.segments), 1
	}
	return 1, workers
}

// unsharedPrimes returns how many of the primes a team of that size takes one to a
// thread. The threads share the blocks of the others.
func (l *layout) unsharedPrimes(primes, size int) int {
	switch t := tuning.Active(); {
	case size == 1 || l.points() > t.UnsharedPoints:
		return 0
	case l.points() < t.SharedPoints:
		return primes
	}
	return primes - primes%size
}

// arrayBlocks counts the blocks of one prime's residues, with those that wrap.
func (l *layout) arrayBlocks() int { return l.blocks + (l.wrap+l.blockSize()-1)>>l.blockLog }

// wrapPoints returns the length of the product that recovers the wrapped points.
func (l *layout) wrapPoints() int {
	if l.wrap == 0 {
		return 0
	}
	return ceilPow2(2 * l.wrap)
}
