package transform

import "github.com/limbfft/limbfft/internal/base/scratch"

// This file has the tasks that workers share: the three steps of a product modulo the prime in
// progress, and the storing that follows.

// forwardStrip loads strip s of each operand that needs a transform, and transforms it across
// the blocks.
func (m *team) forwardStrip(w *worker, s int) {
	offset := s * m.stripSize() // of the strip within a block
	if m.x != nil {
		cells := m.selectStrip(w, m.x, s)
		for k := range m.longBlocks() {
			m.load(w, cells[m.place(k)], 1-m.short, m.base+k<<m.blockLog+offset)
		}
		m.field().run(m.forwardLong, &w.strip, m.ahead(s))
	}
	if m.x == nil || !m.ready && !m.squares() {
		cells := m.selectStrip(w, m.y, s)
		for k := range m.blocksOf(m.short) {
			m.load(w, cells[k], m.short, k<<m.blockLog+offset)
		}
		m.field().run(m.forwardShort, &w.strip, m.ahead(s))
	}
}

// maxBlockAhead is the farthest that a Field prefetches within a large block. What is fetched
// must stay in the second-level cache until it is used.
const maxBlockAhead = 1 << 14

// multiplyBlock multiplies block k of x by block k of y. If x is nil, it makes y's block ready.
func (m *team) multiplyBlock(_ *worker, k int) {
	t := Task{Y: m.y[k], Ready: m.ready, Node: k, Normalizer: m.normalizer}
	if m.x != nil {
		t.X = m.x[k]
	}
	if m.Wrap < 0 {
		t.Node = 1 // the only block is modulo x^B + 1
	}
	if !m.cached() {
		t.Ahead = min(m.blockSize(), maxBlockAhead)
	}
	m.field().Convolve(m.job, t)
}

// inverseStrip transforms strip s of x back across the blocks.
func (m *team) inverseStrip(w *worker, s int) {
	m.selectStrip(w, m.x, s)
	m.field().run(m.inverse, &w.strip, m.ahead(s))
}

// selectStrip points the worker's first K cells to strip s of a, and returns all its cells.
func (m *team) selectStrip(w *worker, a array, s int) [][]uint64 {
	size := m.stripSize()
	for k, block := range a[:m.blocks] {
		w.strip.cells[k] = block[s*size:][:size]
	}
	return w.strip.cells
}

// ahead returns the distance from strip s to memory that is worth prefetching, or 0. Past the
// last strip may lie pages that were never touched, where each prefetch walks the page tables.
func (m *team) ahead(s int) int {
	if s+1 == m.strips() {
		return 0
	}
	return m.stripAhead()
}

// load sets z to an operand's points from position at. Unlike [Source.Load], it takes any number
// of points, and at may be negative. Points outside the operand are zero.
func (m *team) load(w *worker, z []uint64, operand, at int) {
	if at < 0 {
		n := min(-at, len(z))
		clear(z[:n])
		z, at = z[n:], 0
	}
	end := Align(m.Lens[operand])
	for len(z) > 0 && at < end {
		n := min(len(z), ChunkPoints, end-at)
		m.data.Operands[operand].Load(z[:n], at, m.prime, w.Buffer)
		z, at = z[n:], at+n
	}
	clear(z)
}

// place returns the index of the block that holds the segment's points from k·B. The transposed
// transforms take the blocks, and give them, in reverse order.
func (m *team) place(k int) int {
	if m.transposed() {
		return m.blocks - 1 - k
	}
	return k
}

// from returns the points of a from position at within the segment, to the end of their block.
func (m *team) from(a array, at int) []uint64 {
	return a[m.place(at>>m.blockLog)][at&(m.blockSize()-1):]
}

// unwrap turns the cyclic product in x into the whole product. Each of the first m.wrap points
// of x is a sum: the product's own point there, and one that wrapped around from past the end.
// The product's own points depend only on the first m.wrap points of each operand, the low
// parts. So unwrap multiplies the low parts, and subtracts to find the points that wrapped.
func (m *team) unwrap() {
	n := m.wrapPoints()
	slab := scratch.Get(2 * n)
	t := Task{X: slab.Words[:n], Ready: m.spectrum != nil}
	m.loadLow(t.X, 0)
	if t.Ready {
		t.Y = m.spectrum.lows[m.prime]
	} else {
		t.Y = slab.Words[n:]
		m.loadLow(t.Y, 1)
	}
	m.convolveLow(t)

	for at := 0; at < m.wrap; at += m.blockSize() {
		own := t.X[at:min(m.wrap, at+m.blockSize())]
		sums := m.from(m.x, at)
		wrapped := m.from(m.x, m.points()+at)[:len(own)]
		m.field().subtract(wrapped, sums, own)
		copy(sums, own)
	}
	slab.Release()
}

// loadLow sets z to the low part of an operand, followed by zeros.
func (m *team) loadLow(z []uint64, operand int) {
	m.load(&m.workers[0], z[:m.wrap], operand, 0)
	clear(z[m.wrap:])
}

// convolveLow does t, a task on low parts, with the Normalizer for their length.
func (m *team) convolveLow(t Task) {
	t.Normalizer = m.field().Normalizer(len(t.Y), m.data.Primes[m.prime].Factor)
	m.field().Convolve(m.job, t)
}

// runPoints is the most points in a run.
const runPoints = 1 << 13

// runs returns the number of runs in the segment.
func (m *team) runs() int { return (m.hi - m.lo + runPoints - 1) / runPoints }

// storeRun gives the sink the chunks of one of the segment's runs.
func (m *team) storeRun(w *worker, run int) {
	start := m.lo + run*runPoints
	end := min(start+runPoints, m.hi)
	for w.At = start; w.At < end; w.At += w.N {
		for i := range m.Primes {
			w.Residues[i] = m.from(m.residuesOf(i), w.At-m.base)
		}
		w.N = min(end-w.At, ChunkPoints, len(w.Residues[0])) // a chunk stays within one block
		w.First = w.At == start
		w.Last = w.At+w.N == end
		m.data.Sink.Store(&w.Chunk)
	}
}
