package transform

import "github.com/limbfft/limbfft/internal/base/scratch"

// These are the steps of a product modulo one prime, and the storing that follows.

// load is Source.Load for any number of points, which may start before the first.
func (m *product) load(w *worker, z []uint64, operand, at int) {
	if at < 0 {
		n := min(-at, len(z))
		clear(z[:n])
		z, at = z[n:], 0
	}
	for end := Align(m.Lens[operand]); len(z) > 0 && at < end; {
		n := min(len(z), ChunkPoints, end-at)
		m.data.Operands[operand].Load(z[:n], at, m.prime, w.Buffer)
		z, at = z[n:], at+n
	}
	clear(z)
}

// place returns the block that holds the segment's points from k·B. The
// transposed transforms take them, and give them, in reverse order.
func (m *product) place(k int) int {
	if m.transposed() {
		return m.blocks - 1 - k
	}
	return k
}

// strip points the worker's cells to strip s of a.
func (m *product) strip(w *worker, a array, s int) [][]uint64 {
	size := m.stripSize()
	for k, block := range a[:m.blocks] {
		w.cells[k] = block[s*size:][:size]
	}
	return w.cells
}

// ahead returns the distance to prefetch at in strip s. Past the last strip may lie pages that
// were never touched, where each prefetch walks the page tables.
func (m *product) ahead(s int) int {
	if s+1 == m.strips() {
		return 0
	}
	return m.stripAhead()
}

func (m *product) forwardStrip(w *worker, s int) {
	at := s * m.stripSize()
	if m.x != nil {
		cells := m.strip(w, m.x, s)
		for k := range m.loadedBlocks() {
			m.load(w, cells[m.place(k)], 1-m.short, m.base+k<<m.blockLog+at)
		}
		m.programs[0].run(m.field(), cells, m.ahead(s))
	}
	if m.x == nil || !m.ready && !m.squares() {
		cells := m.strip(w, m.y, s)
		for k := range m.blocksOf(m.short) {
			m.load(w, cells[k], m.short, k<<m.blockLog+at)
		}
		m.programs[1].run(m.field(), cells, m.ahead(s))
	}
}

func (m *product) multiplyBlock(_ *worker, k int) {
	t := Task{Y: m.y[k], Ready: m.ready, Node: k + max(0, -m.Wrap), Normalizer: m.normalizer}
	if m.x != nil {
		t.X = m.x[k]
	}
	if !m.cached() {
		t.Ahead = min(m.blockSize(), 1<<14)
	}
	m.field().Convolve(m.job, t)
}

func (m *product) inverseStrip(w *worker, s int) {
	m.programs[2].run(m.field(), m.strip(w, m.x, s), m.ahead(s))
}

// from returns the residues of a from the segment's point at, to the end of its block.
func (m *product) from(a array, at int) []uint64 {
	return a[m.place(at>>m.blockLog)][at&(m.blockSize()-1):]
}

// unwrap separates the first points of a cyclic product from those that wrapped
// onto them, by computing the first ones again on their own.
func (m *product) unwrap() {
	n := m.wrapPoints()
	slab := scratch.Get(2 * n)
	t := Task{X: m.loadLow(slab.Words[:n], 0), Ready: m.spectrum != nil}
	if t.Ready {
		t.Y = m.spectrum.lows[m.prime]
	} else {
		t.Y = m.loadLow(slab.Words[n:], 1)
	}
	m.convolveLow(t)
	for at := 0; at < m.wrap; at += m.blockSize() {
		first := t.X[at:min(m.wrap, at+m.blockSize())]
		m.field().Mix(m.from(m.x, m.points()+at)[:len(first)], m.from(m.x, at), first, One, MinusOne)
		copy(m.from(m.x, at), first)
	}
	slab.Release()
}

// loadLow sets z to as many points of an operand as wrap around, and then zeros.
func (m *product) loadLow(z []uint64, operand int) []uint64 {
	m.load(&m.workers[0], z[:m.wrap], operand, 0)
	clear(z[m.wrap:])
	return z
}

func (m *product) convolveLow(t Task) {
	t.Normalizer = m.field().Normalizer(len(t.Y), m.data.Primes[m.prime].Factor)
	m.field().Convolve(m.job, t)
}

// runPoints is how much of the product one task stores.
const runPoints = 1 << 13

func (m *product) storeRun(w *worker, run int) {
	start := m.lo + run*runPoints
	end := min(start+runPoints, m.hi)
	for w.At = start; w.At < end; w.At += w.N {
		for i := range m.Primes {
			w.Residues[i] = m.from(m.array(i), w.At-m.base)
		}
		w.N = min(end-w.At, ChunkPoints, len(w.Residues[0]))
		w.First, w.Last = w.At == start, w.At+w.N == end
		m.data.Sink.Store(&w.Chunk)
	}
}
