package transform

import (
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// A worker is one thread's memory.
type worker struct {
	Chunk
	cells [][]uint64 // of a strip; those past the blocks are the worker's own
}

// An array is the blocks of one polynomial modulo one prime.
type array [][]uint64

// A product is a plan at work, on one segment at a time.
type product struct {
	*Plan
	data    Data
	arena   scratch.Arena
	workers []worker
	rows    [][]uint64 // what the arrays and the cells are cut from

	programs [3]program // of the longer operand, the shorter and the result
	residues [][]uint64 // an array for each prime, one after another
	shorts   [][]uint64 // the same for the shorter operand's transform, if it is known
	other    array      // and if not, room for one

	// The step in progress.
	job        work.Job // to poll
	prime      int
	normalizer Normalizer
	x, y       array
	ready      bool
	base       int // of the segment
	lo, hi     int // of its points to store
}

// products lends those of all teams, each with the tables of its last run.
var products = sync.Pool{New: func() any { return new([]product) }}

// release gives back the scratch, and drops every pointer into it.
func (m *product) release() {
	m.arena.Release()
	clear(m.rows)
	clear(m.workers)
	*m = product{rows: m.rows[:0], workers: m.workers[:0]}
}

// Run computes the planned points.
func (p *Plan) Run(j work.Job, d Data) {
	teams, size := p.teams(p.Workers)
	table := products.Get().(*[]product)
	*table = slices.Grow((*table)[:0], teams)[:teams]
	all := *table
	defer func() {
		for i := range all {
			all[i].release()
		}
		products.Put(table)
	}()
	for i := range all {
		all[i].init(j, p, d, i*size, size)
	}
	if p.segments == 1 {
		all[0].segment(j, 0)
		return
	}
	if p.spectrum == nil {
		share := 0.5 / (float64(p.segments) + 0.5)
		shorts := all[0].takeRows(p.Primes * p.blocks)
		all[0].arena.Carve(j, len(shorts), p.blockSize(), func(i int, words []uint64) { shorts[i] = words })
		all[0].transformShort(j.Part(0, share), shorts)
		for i := range all {
			all[i].shorts = shorts
		}
		j = j.Part(share, 1)
	}
	if teams == 1 {
		for s := range p.segments {
			all[0].segment(j.Step(s, p.segments), s)
		}
		return
	}
	j.For(teams, p.segments, func(team, s int) { all[team].segment(j.Serial(), s) })
}

func (m *product) blocksOf(operand int) int { return (m.Lens[operand]-1)>>m.blockLog + 1 }

// transposed reports whether segments need the transposed transforms. A complete
// transform is cyclic, which serves as well.
func (m *product) transposed() bool { return m.step > 0 && m.blocks < m.length() }

func (m *product) init(j work.Job, p *Plan, d Data, firstWorker, workers int) {
	if m.Plan, m.data = p, d; p.spectrum != nil {
		m.shorts = p.spectrum.arrays
	}
	m.rows = slices.Grow(m.rows, p.rowCount(workers))
	m.workers = slices.Grow(m.workers, workers)[:workers]
	for i := range m.workers {
		w, words := &m.workers[i], m.arena.Take(m.workerWords())
		w.Worker, w.Buffer, w.cells, w.Residues = firstWorker+i, words[:m.Buffer], m.takeRows(m.length()), m.takeRows(m.Primes)
		clear(words[len(words)-m.stripAhead():]) // so that its pages are mapped; see ahead
		for k := range w.cells[m.blocks:] {
			w.cells[m.blocks+k] = words[m.Buffer+k*scratch.Stride(m.stripSize()):][:m.stripSize()]
		}
	}
	if m.blocks > 1 {
		m.programs[1] = newProgram(forwardProgram, m.blocksOf(m.short), m.blocks)
	}
	if d.Sink == nil {
		return
	}
	switch {
	case m.transposed():
		m.programs[0] = newProgram(transposedInverseProgram, m.blocks, m.blocks)
		m.programs[2] = newProgram(transposedForwardProgram, m.blocks-m.overlap>>m.blockLog, m.blocks)
	case m.blocks > 1:
		m.programs[0] = newProgram(forwardProgram, m.loadedBlocks(), m.blocks)
		m.programs[2] = newProgram(inverseProgram, m.blocks, m.blocks)
	}

	m.residues = m.takeRows(m.Primes * m.arrayBlocks())
	rows := m.residues
	if m.segments == 1 && !m.squares() && p.spectrum == nil {
		m.other = m.takeRows(m.blocks)
		spare, stride := scratch.Align(d.Spare), scratch.Stride(m.blockSize())
		free := min(len(spare)/stride, m.blocks)
		for i := range free {
			m.other[m.blocks-1-i] = spare[i*stride:][:m.blockSize()]
		}
		rows = rows[:len(rows)+m.blocks-free]
	}
	m.arena.Carve(j, len(rows), m.blockSize(), func(i int, words []uint64) { rows[i] = words })
}

// rowCount bounds the rows that a product takes.
func (p *Plan) rowCount(workers int) int {
	return (2*p.Primes+1)*p.arrayBlocks() + workers*(p.length()+p.Primes)
}

// array returns the residues modulo prime i.
func (m *product) array(i int) array { return m.residues[i*m.arrayBlocks():] }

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

func (m *product) field() Field { return m.data.Primes[m.prime].Field }

func (m *product) startPrime(j work.Job, i int) {
	m.job, m.prime = j.Serial(), i
	m.normalizer = m.field().Normalizer(m.length()<<m.blockLog, m.data.Primes[i].Factor)
}

// transformShort sets the blocks to the spectrum of the shorter operand, for each prime.
func (m *product) transformShort(j work.Job, blocks [][]uint64) {
	for i := range m.Primes {
		m.startPrime(j, i)
		m.x, m.y, m.ready = nil, blocks[i*m.blocks:][:m.blocks], false
		part := j.Step(i, m.Primes)
		m.each(part.Part(0, 0.5), m.strips(), (*product).forwardStrip)
		m.each(part.Part(0.5, 1), m.blocks, (*product).multiplyBlock)
	}
}

func (m *product) setSegment(s int) {
	m.lo, m.hi = m.Lo&^(MinPoints-1), Align(m.Hi)
	if m.step > 0 {
		m.base = m.first + s*m.step
		m.lo, m.hi = m.base+m.overlap, min(m.hi, m.base+m.points())
	}
}

func (m *product) runs() int { return (m.hi - m.lo + runPoints - 1) / runPoints }

// segment computes and stores the points of segment s.
func (m *product) segment(j work.Job, s int) {
	m.setSegment(s)
	unshared, transforms := m.unsharedPrimes(m.Primes, len(m.workers)), j.Part(0, 0.85)
	if unshared > 0 {
		m.multiplyUnshared(transforms.Part(0, float64(unshared)/float64(m.Primes)), unshared)
	}
	for i := unshared; i < m.Primes; i++ {
		m.multiplyModulo(transforms.Step(i, m.Primes), i)
	}
	m.each(j.Part(0.85, 1), m.runs(), (*product).storeRun)
}

// multiplyUnshared gives each of the first n primes to one worker alone.
func (m *product) multiplyUnshared(j work.Job, n int) {
	alone := make([]product, min(n, len(m.workers)))
	for i := range alone {
		alone[i] = *m
		if alone[i].workers = m.workers[i : i+1]; i > 0 && m.other != nil {
			alone[i].other = m.newArray(j)
		}
	}
	j.For(len(alone), n, func(w, i int) { alone[w].multiplyModulo(j.Serial(), i) })
}

// multiplyModulo computes the segment's residues for prime i.
func (m *product) multiplyModulo(j work.Job, i int) {
	m.startPrime(j, i)
	m.x, m.y, m.ready = m.array(i), m.other, m.shorts != nil
	if m.ready {
		m.y = m.shorts[i*m.blocks:][:m.blocks]
	} else if m.squares() {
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
