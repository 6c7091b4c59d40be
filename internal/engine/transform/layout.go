package transform

import "github.com/limbfft/limbfft/internal/base/tuning"

// A layout is a way to cover the wanted points of a product with transforms: one transform of
// each operand, or segments as the package comment draws them.
type layout struct {
	geometry
	time  float64 // of the transforms for all the primes, in nanoseconds
	short int     // the operand that is transformed once: the prepared one, or else the shorter
	wrap  int     // how many points wrap around and are recovered, rounded up by Align

	// Segment s is the points of the longer operand from first + s·step. It gives the product's
	// points from overlap further on. Without segments, step is 0 and segments is 1.
	first, step, overlap, segments int
}

// eachLayout calls consider with each layout of s that may be the fastest, or the fastest within
// some limit on memory. forThreads asks for layouts with blocks for threads to share.
func (s *Shape) eachLayout(forThreads bool, consider func(layout)) {
	if s.Matrices.None() {
		s.eachSingleLayout(forThreads, consider)
		return
	}
	s.eachSingleLayout(false, func(l layout) {
		if l.segments == 1 && l.wrap == 0 {
			l.time *= s.matrixShare()
			consider(l)
		}
	})
}

// eachSingleLayout is like eachLayout, but for one product of two polynomials.
func (s *Shape) eachSingleLayout(forThreads bool, consider func(layout)) {
	if s.Wrap != 0 {
		// A product modulo x^Hi ∓ 1 is a single block, at node 0 or node 1.
		if s.Hi >= MinPoints {
			g := singleBlock(s.Hi)
			consider(s.inOneTransform(g, s.Model.time(g)))
		}
		return
	}
	g, time := s.Model.bestGeometry(s.productLen(), forThreads)
	consider(s.inOneTransform(g, time))
	s.considerCyclic(forThreads, consider)
	s.considerSegments(forThreads, consider)
}

// shortOperand returns the operand that segments would share.
func (s *Shape) shortOperand() int {
	if s.Reused || s.Lens[1] <= s.Lens[0] {
		return 1
	}
	return 0
}

// inOneTransform returns the layout with the geometry g and no segments. time is that of a
// product of two fresh operands modulo one prime.
func (s *Shape) inOneTransform(g geometry, time float64) layout {
	share := float64(s.Primes)
	if s.Square || s.Reused {
		share *= tuning.TwoOfThree
	}
	return layout{geometry: g, time: time * share, short: s.shortOperand(), segments: 1}
}

// maxWrap is the most wrapped points that are recovered. The product that recovers them has
// only one thread, so it must be short.
const maxWrap = 1 << 14

// considerCyclic considers a complete transform that is shorter than the product. Such a
// transform is cyclic, so it serves if the points that wrap around do no harm, or are few.
func (s *Shape) considerCyclic(forThreads bool, consider func(layout)) {
	n := s.productLen()
	size := ceilPow2(n) / 2
	if size < max(MinPoints, s.Lens[0], s.Lens[1]) {
		return
	}
	wrap := 0
	if !s.fitsCyclic(size) {
		wrap = Align(n - size)
	}
	if wrap > min(size/8, maxWrap) {
		return
	}

	g, time := s.Model.bestGeometry(size, forThreads)
	if wrap > 0 {
		time += s.Model.time(singleBlock(2 * wrap))
	}
	l := s.inOneTransform(g, time)
	l.wrap = wrap
	consider(l)
}

// considerSegments considers one segment for all the wanted points, and then ever shorter
// segments whose sizes are powers of two, which need no truncation.
func (s *Shape) considerSegments(forThreads bool, consider func(layout)) {
	short := s.shortOperand()
	n, overlap, wanted := s.productLen(), s.overlapFor(short), s.wanted()
	unbalanced := 4*overlap < n
	partial := overlap+wanted < n-n/8
	if !unbalanced && !partial {
		return
	}

	// A segment of this size loses at most a sixteenth of its points to the overlap, and is long
	// enough to repay its fixed costs. A longer one would mostly add layers.
	longestUseful := max(1024, ceilPow2(16*overlap))
	for size := overlap + wanted; size > overlap; size = min(ceilPow2(size)/2, longestUseful) {
		// Threads share the blocks only if there are too few segments to share.
		fewSegments := 2*size > wanted
		g, _ := s.Model.bestGeometry(size, forThreads && fewSegments)
		consider(s.inSegments(g, short))
	}
}

// inSegments returns the layout that covers the wanted points with segments of the geometry g,
// which share the transform of the operand short. g must have more points than their overlap.
func (s *Shape) inSegments(g geometry, short int) layout {
	l := layout{geometry: g, short: short, overlap: s.overlapFor(short)}
	l.first = alignDown(s.Lo) - l.overlap
	l.step = g.points() - l.overlap
	l.segments = (s.wanted() + l.step - 1) / l.step

	// Each segment takes two of a product's three transforms. The third is done once, if at all.
	share := float64(l.segments) * tuning.TwoOfThree
	if !s.Reused {
		share += 1 - tuning.TwoOfThree
	}
	l.time = float64(s.Primes) * s.Model.time(g) * share
	return l
}

// teams divides the workers into teams of equal size, each of which takes one segment at a time.
// With enough segments, or no blocks to share, each worker is a team. Otherwise they form one.
func (l *layout) teams(workers int) (teams, size int) {
	if l.segments >= 2*workers || l.segments > 1 && l.blocks == 1 {
		return min(workers, l.segments), 1
	}
	return 1, workers
}

// unsharedPrimes returns how many of the primes a team of teamSize workers hands out whole, each
// to one worker. The workers share the strips and blocks of the remaining primes.
func (l *layout) unsharedPrimes(primes, teamSize int) int {
	t := tuning.Active()
	switch {
	case teamSize == 1 || l.points() > t.UnsharedPoints:
		return 0
	case l.points() < t.SharedPoints:
		return primes
	}
	return primes - primes%teamSize
}

// transposed reports whether the layout has segments that need the transposed transforms.
// Segments that are not truncated do without them, as a cyclic product serves as well.
func (l *layout) transposed() bool { return l.step > 0 && l.blocks < l.length() }

// arrayBlocks returns the number of blocks that hold the product modulo one prime: those of the
// transform, and then enough for the wrapped points.
func (l *layout) arrayBlocks() int { return l.blocks + (l.wrap+l.blockSize()-1)>>l.blockLog }

// wrapPoints returns the length of the transform that recovers the wrapped points, or 0.
func (l *layout) wrapPoints() int {
	if l.wrap == 0 {
		return 0
	}
	return ceilPow2(2 * l.wrap)
}
