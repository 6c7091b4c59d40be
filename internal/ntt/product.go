package ntt

import (
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A source is an operand.
type source interface {
	// load sets z to the residues, modulo one prime, of at most chunkPoints
	// points from at. Points past the operand's end are zero.
	load(z []uint64, at, prime int, planes []uint64)
}

// A sink takes a product. Each worker gives it runs of consecutive chunks.
type sink interface {
	begin(w *worker)
	// store takes the first n ≤ chunkPoints points of residues, which are the
	// product's from at. It may change them.
	store(w *worker, residues [][]uint64, at, n int)
	end(w *worker, at int)
}

// A worker is one thread's memory.
type worker struct {
	id     int
	planes []uint64
	cells  [][]uint64 // of a strip; those past the blocks are the worker's own
	chunk  [][]uint64 // for each prime
	carry  int64      // for the sink
}

// An array is the blocks of one polynomial modulo one prime.
type array [][]uint64

// A request is the data of a product.
type request struct {
	basis    *basis
	operands [2]source
	sink     sink
	planes   int      // words that the sources and the sink need for each worker
	lent     []uint64 // memory that is free until the sink is first called
	spectrum []array  // the shorter operand's transform for each prime, if it is known
}

// A product is a plan at work, on one window at a time.
type product struct {
	layout
	request
	arena   scratch.Arena
	workers []worker
	rows    [][]uint64 // what the arrays and the cells are cut from

	tapes    [3]tape // of the longer operand, the shorter and the result
	residues [maxPrimes]array
	other    array // the shorter operand, if there is no spectrum

	// The step in progress.
	convolver convolver
	prime     int
	x, y      array
	ready     bool
	base      int // of the window
	lo, hi    int // of its points to store
}

var products scratch.Tables[product]

// run computes the plan's points.
func (p *layout) run(j work.Job, workers int, r request) {
	teams, size := p.teams(workers)
	table := products.Get(teams)
	defer products.Put(table)
	all := *table
	defer func() {
		for i := range all {
			all[i].arena.Release()
		}
	}()
	for i := range all {
		all[i].init(j, p, r, i*size, size)
	}
	if p.windows == 1 {
		all[0].window(j, 0)
		return
	}
	if r.spectrum == nil {
		share := 0.5 / (float64(p.windows) + 0.5)
		spectrum := all[0].transformShort(j.Part(0, share), all[0].arena.Carve)
		for i := range all {
			all[i].spectrum = spectrum
		}
		j = j.Part(share, 1)
	}
	if teams == 1 {
		for w := range p.windows {
			all[0].window(j.Step(w, p.windows), w)
		}
		return
	}
	j.For(teams, p.windows, func(team, w int) { all[team].window(j.Serial(), w) })
}

func (m *product) blocksOf(operand int) int { return (m.Lens[operand]-1)>>m.blockLog + 1 }

// transposed reports whether windows need the transposed transforms. A complete
// transform is cyclic, which serves as well.
func (m *product) transposed() bool { return m.step > 0 && m.blocks < m.length() }

func (m *product) init(j work.Job, p *layout, r request, firstWorker, workers int) {
	m.layout, m.request = *p, r
	m.rows = make([][]uint64, 0, (m.primes+1)*(m.blocks+m.wrap>>m.blockLog+1)+workers*(m.length()+m.primes))
	m.workers = make([]worker, workers)
	for i := range m.workers {
		w, words := &m.workers[i], m.arena.Take(m.workerWords(m.planes))
		w.id, w.planes, w.cells, w.chunk = firstWorker+i, words[:m.planes], m.takeRows(m.length()), m.takeRows(m.primes)
		for k := range w.cells[m.blocks:] {
			w.cells[m.blocks+k] = words[m.planes+k*scratch.Stride(m.stripSize()):][:m.stripSize()]
		}
	}
	if m.blocks > 1 {
		m.tapes[1] = newTape(forwardTape, m.blocksOf(m.short), m.blocks)
	}
	if r.sink == nil {
		return
	}
	switch {
	case m.transposed():
		m.tapes[0] = newTape(transposedInverseTape, m.blocks, m.blocks)
		m.tapes[2] = newTape(transposedForwardTape, m.blocks-m.overlap>>m.blockLog, m.blocks)
	case m.blocks > 1:
		m.tapes[0] = newTape(forwardTape, m.loadedBlocks(), m.blocks)
		m.tapes[2] = newTape(inverseTape, m.blocks, m.blocks)
	}

	count := m.arrayBlocks()
	rows := m.takeRows(m.primes * count)
	for i := range m.primes {
		m.residues[i] = rows[i*count:][:count]
	}
	if m.windows == 1 && !m.Square && r.spectrum == nil {
		m.other = m.takeRows(m.blocks)
		lent, stride := scratch.Align(r.lent), scratch.Stride(m.blockSize())
		borrowed := min(len(lent)/stride, m.blocks)
		for i := range borrowed {
			m.other[m.blocks-1-i] = lent[i*stride:][:m.blockSize()]
		}
		rows = rows[:len(rows)+m.blocks-borrowed]
	}
	m.arena.Carve(j, len(rows), m.blockSize(), func(i int, words []uint64) { rows[i] = words })
}

// loadedBlocks returns how many blocks of the longer operand a transform takes.
func (m *product) loadedBlocks() int {
	if m.step > 0 {
		return m.blocks
	}
	return m.blocksOf(1 - m.short)
}

func (m *product) takeRows(n int) [][]uint64 {
	m.rows = m.rows[:len(m.rows)+n]
	return m.rows[len(m.rows)-n:]
}

func (m *product) newArray(j work.Job) array {
	a := make(array, m.blocks)
	m.arena.Carve(j, len(a), m.blockSize(), func(i int, words []uint64) { a[i] = words })
	return a
}

// each shares n tasks among the workers. They take them a few in a row, as each
// prefetches for the next. With one worker, it allocates nothing.
func (m *product) each(j work.Job, n int, task func(m *product, w *worker, i int)) {
	if len(m.workers) > 1 {
		j.Ranges(len(m.workers), n, max(1, n/(8*len(m.workers))), func(w, from, to int) {
			for i := from; i < to; i++ {
				j.Poll()
				task(m, &m.workers[w], i)
			}
		})
		return
	}
	for i := range n {
		j.Report(i, n)
		task(m, &m.workers[0], i)
	}
}

func (m *product) strips() int { return m.blockSize() / m.stripSize() }

func (m *product) startPrime(j work.Job, i int) {
	m.prime, m.convolver = i, m.basis.fields[i].newConvolver(m.length()<<m.blockLog, m.basis.inverses[i])
	m.convolver.job = j.Serial()
	if m.points() > 1<<cachedBlockLog {
		m.convolver.ahead = min(m.blockSize(), 1<<14)
	}
}

// A carver is scratch.Allocate, or the Carve method of an arena.
type carver func(j work.Job, count, n int, place func(int, []uint64))

// transformShort returns the spectrum of the shorter operand, in memory from carve.
func (m *product) transformShort(j work.Job, carve carver) []array {
	spectrum, blocks := make([]array, m.primes), make(array, m.primes*m.blocks)
	carve(j, len(blocks), m.blockSize(), func(i int, words []uint64) { blocks[i] = words })
	for i := range spectrum {
		spectrum[i] = blocks[i*m.blocks:][:m.blocks]
		m.startPrime(j, i)
		m.x, m.y, m.ready = nil, spectrum[i], false
		part := j.Step(i, m.primes)
		m.each(part.Part(0, 0.5), m.strips(), (*product).forwardStrip)
		m.each(part.Part(0.5, 1), m.blocks, (*product).multiplyBlock)
	}
	return spectrum
}

// window computes and stores the points of window w.
func (m *product) window(j work.Job, w int) {
	m.lo, m.hi = m.Lo&^(minPoints-1), align(m.Hi)
	if m.step > 0 {
		m.base = m.first + w*m.step
		m.lo, m.hi = m.base+m.overlap, min(m.hi, m.base+m.points())
	}
	apart, transforms := m.primesApart(len(m.workers)), j.Part(0, 0.85)
	if apart > 0 {
		m.multiplyApart(transforms.Part(0, float64(apart)/float64(m.primes)), apart)
	}
	for i := apart; i < m.primes; i++ {
		m.multiplyModulo(transforms.Step(i, m.primes), i)
	}
	m.each(j.Part(0.85, 1), (m.hi-m.lo+runPoints-1)/runPoints, (*product).storeRun)
}

// multiplyApart gives each of the first n primes to one worker alone.
func (m *product) multiplyApart(j work.Job, n int) {
	alone := make([]product, min(n, len(m.workers)))
	for i := range alone {
		alone[i] = *m
		if alone[i].workers = m.workers[i : i+1]; i > 0 && m.other != nil {
			alone[i].other = m.newArray(j)
		}
	}
	j.For(len(alone), n, func(w, i int) { alone[w].multiplyModulo(j.Serial(), i) })
}

// multiplyModulo computes the window's residues for prime i.
func (m *product) multiplyModulo(j work.Job, i int) {
	m.startPrime(j, i)
	m.x, m.y, m.ready = m.residues[i], m.other, m.spectrum != nil
	if m.ready {
		m.y = m.spectrum[i]
	} else if m.Square {
		m.y = m.x
	}
	m.each(j.Part(0, 0.3), m.strips(), (*product).forwardStrip)
	m.each(j.Part(0.3, 0.85), m.blocks, (*product).multiplyBlock)
	if m.blocks > 1 {
		m.each(j.Part(0.85, 1), m.strips(), (*product).inverseStrip)
	}
	if m.wrap > 0 {
		m.unwrap()
	}
}

// load is source.load for any number of points, which may start before the first.
func (m *product) load(w *worker, z []uint64, operand, at int) {
	if at < 0 {
		n := min(-at, len(z))
		clear(z[:n])
		z, at = z[n:], 0
	}
	for end := align(m.Lens[operand]); len(z) > 0 && at < end; {
		n := min(len(z), chunkPoints, end-at)
		m.operands[operand].load(z[:n], at, m.prime, w.planes)
		z, at = z[n:], at+n
	}
	clear(z)
}

// place returns the block that holds the window's points from k·B. The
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

func (m *product) forwardStrip(w *worker, s int) {
	at := s * m.stripSize()
	if m.x != nil {
		cells := m.strip(w, m.x, s)
		for k := range m.loadedBlocks() {
			m.load(w, cells[m.place(k)], 1-m.short, m.base+k<<m.blockLog+at)
		}
		m.convolver.play(m.tapes[0], cells)
	}
	if m.x == nil || !m.ready && !m.Square {
		cells := m.strip(w, m.y, s)
		for k := range m.blocksOf(m.short) {
			m.load(w, cells[k], m.short, k<<m.blockLog+at)
		}
		m.convolver.play(m.tapes[1], cells)
	}
}

func (m *product) multiplyBlock(_ *worker, k int) {
	t := task{y: m.y[k], ready: m.ready}
	if m.x != nil {
		t.x = m.x[k]
	}
	m.convolver.convolve(t, k)
}

func (m *product) inverseStrip(w *worker, s int) {
	m.convolver.play(m.tapes[2], m.strip(w, m.x, s))
}

// from returns the residues of a from the window's point at, to the end of its block.
func (m *product) from(a array, at int) []uint64 {
	return a[m.place(at>>m.blockLog)][at&(m.blockSize()-1):]
}

// unwrap separates the first points of a cyclic product from those that wrapped
// onto them, by computing the first ones again on their own.
func (m *product) unwrap() {
	n := ceilPow2(2 * m.wrap)
	slab := scratch.Get(2 * n)
	low, other := slab.Words[:n], slab.Words[n:]
	for operand, z := range [][]uint64{low, other} {
		m.load(&m.workers[0], z[:m.wrap], operand, 0)
		clear(z[m.wrap:])
	}
	f := m.convolver.Field
	c := f.newConvolver(n, m.basis.inverses[m.prime])
	c.convolve(task{x: low, y: other}, 0)
	plus := f.twiddle(1)
	for at := 0; at < m.wrap; at += m.blockSize() {
		first := low[at:min(m.wrap, at+m.blockSize())]
		f.mix(m.from(m.x, m.points()+at)[:len(first)], m.from(m.x, at), first, plus, f.small[^minusOne])
		copy(m.from(m.x, at), first)
	}
	slab.Release()
}

// runPoints is how much of the product one task stores.
const runPoints = 1 << 13

func (m *product) storeRun(w *worker, run int) {
	at := m.lo + run*runPoints
	end := min(at+runPoints, m.hi)
	m.sink.begin(w)
	for at < end {
		for i := range m.primes {
			w.chunk[i] = m.from(m.residues[i], at-m.base)
		}
		n := min(end-at, chunkPoints, len(w.chunk[0]))
		m.sink.store(w, w.chunk, at, n)
		at += n
	}
	m.sink.end(w, end)
}
