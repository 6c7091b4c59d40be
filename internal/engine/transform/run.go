package transform

import "github.com/limbfft/limbfft/internal/base/work"

// This file goes from a whole product down to one segment modulo one prime. The fractions that
// it passes to Job.Part are rough shares of the time, and serve only to report progress.

// Run computes the planned points of the product of d's operands, and gives them to d's sink.
func (p *Plan) Run(j work.Job, d Data) {
	count, size := p.teams(p.Workers)
	borrowed := borrowTeams(count)
	defer releaseTeams(borrowed)
	teams := *borrowed
	for i := range teams {
		teams[i].init(j, p, d, i*size, size)
	}
	if p.segments == 1 {
		teams[0].computeSegment(j, 0)
		return
	}

	if p.spectrum == nil {
		// This takes one transform, and each segment takes two.
		share := 0.5 / (float64(p.segments) + 0.5)
		shareShortSpectrum(j.Part(0, share), teams)
		j = j.Part(share, 1)
	}
	if count == 1 {
		for s := range p.segments {
			teams[0].computeSegment(j.Step(s, p.segments), s)
		}
		return
	}
	j.For(count, p.segments, func(i, s int) { teams[i].computeSegment(j.Serial(), s) })
}

// shareShortSpectrum has the first of the teams transform the shorter operand for them all.
func shareShortSpectrum(j work.Job, teams []team) {
	m := &teams[0]
	arrays := m.takeHeaders(m.Primes * m.blocks)
	m.borrowBlocks(j, arrays)
	m.transformShort(j, arrays)
	for i := range teams {
		teams[i].shortSpectrum = arrays
	}
}

// transformShort sets arrays, one for each prime, to the ready transform of the shorter operand.
func (m *team) transformShort(j work.Job, arrays [][]uint64) {
	for i := range m.Primes {
		m.startPrime(j, i)
		m.x, m.y = nil, m.arrayAt(arrays, i)
		m.ready = false

		part := j.Step(i, m.Primes)
		m.each(part.Part(0, 0.5), m.strips(), (*team).forwardStrip)
		m.each(part.Part(0.5, 1), m.blocks, (*team).multiplyBlock)
	}
}

// computeSegment computes and stores the points of segment s.
func (m *team) computeSegment(j work.Job, s int) {
	m.startSegment(s)
	transforms, storing := j.Part(0, 0.85), j.Part(0.85, 1)

	unshared := m.unsharedPrimes(m.Primes, len(m.workers))
	if unshared > 0 {
		m.multiplyUnshared(transforms.Part(0, float64(unshared)/float64(m.Primes)), unshared)
	}
	for i := unshared; i < m.Primes; i++ {
		m.multiplyModulo(transforms.Step(i, m.Primes), i)
	}

	m.each(storing, m.runs(), (*team).storeRun)
}

// startSegment makes s the segment in progress.
func (m *team) startSegment(s int) {
	m.lo, m.hi = m.Lo&^(MinPoints-1), Align(m.Hi)
	if m.step > 0 {
		m.base = m.first + s*m.step
		m.lo, m.hi = m.base+m.overlap, min(m.hi, m.base+m.points())
	}
}

// multiplyUnshared is like multiplyModulo for each of the first n primes, but gives each prime
// to one worker alone.
func (m *team) multiplyUnshared(j work.Job, n int) {
	// Each worker becomes a team of one, which shares all of m's arrays but shortScratch.
	alone := make([]team, min(n, len(m.workers)))
	for i := range alone {
		alone[i] = *m
		alone[i].workers = m.workers[i : i+1]
		if i > 0 && m.shortScratch != nil {
			alone[i].shortScratch = make(array, m.blocks)
			m.borrowBlocks(j, alone[i].shortScratch)
		}
	}
	j.For(len(alone), n, func(w, i int) { alone[w].multiplyModulo(j.Serial(), i) })
}

// multiplyModulo computes the segment's residues modulo prime i, by the three steps of the
// package comment.
func (m *team) multiplyModulo(j work.Job, i int) {
	m.startPrime(j, i)
	m.x = m.residuesOf(i)
	m.ready = m.shortSpectrum != nil
	switch {
	case m.ready:
		m.y = m.arrayAt(m.shortSpectrum, i)
	case m.squares():
		m.y = m.x
	default:
		m.y = m.shortScratch
	}

	m.each(j.Part(0, 0.3), m.strips(), (*team).forwardStrip)
	m.each(j.Part(0.3, 0.85), m.blocks, (*team).multiplyBlock)
	if m.blocks > 1 {
		m.each(j.Part(0.85, 1), m.strips(), (*team).inverseStrip)
	}
	if m.wrap > 0 {
		m.unwrap()
	}
}

// startPrime makes i the prime in progress.
func (m *team) startPrime(j work.Job, i int) {
	m.job = j.Serial()
	m.prime = i
	m.normalizer = m.field().Normalizer(m.length()<<m.blockLog, m.data.Primes[i].Factor)
}

// field returns the Field of the prime in progress.
func (m *team) field() Field { return m.data.Primes[m.prime].Field }
