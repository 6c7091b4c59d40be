package transform

import (
	"slices"
	"sync"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
)

// An array is the blocks of one polynomial modulo one prime.
type array [][]uint64

// A worker is the memory of one thread.
type worker struct {
	Chunk       // what it passes to the sink; it passes the same Buffer to the sources
	strip strip // its first K cells point into an array, and the rest are the worker's own
}

// A team is some workers that compute one segment at a time, and the memory that they share.
type team struct {
	*Plan
	data    Data
	workers []worker
	arena   scratch.Arena

	// headers holds the slice headers of the arrays and of the workers' cells and residues, so
	// that a team from the pool allocates none. takeHeaders hands them out.
	headers [][]uint64

	// The transforms across the blocks. They are empty if there is only one block.
	forwardLong, forwardShort, inverse program

	// residues is an array of arrayBlocks blocks for each prime, one after another. Each first
	// holds a segment of the longer operand, and then the product.
	residues [][]uint64

	// shortSpectrum is the finished transform of the shorter operand, an array for each prime,
	// if that is prepared or shared by segments. Otherwise each prime transforms the shorter
	// operand anew in shortScratch. A square needs neither.
	shortSpectrum [][]uint64
	shortScratch  array

	// The segment in progress.
	base   int // the position of its first point
	lo, hi int // the points that it stores, both aligned

	// The prime in progress.
	job        work.Job // for the Field to poll
	prime      int
	normalizer Normalizer
	x, y       array // of the longer and the shorter operand; with a nil x, y is only made ready
	ready      bool  // y is ready, as in a Task
}

// teamPool lends slices of teams, whose headers and workers keep their capacity.
var teamPool = sync.Pool{New: func() any { return new([]team) }}

// borrowTeams returns n teams, which need init, and must be passed to releaseTeams.
func borrowTeams(n int) *[]team {
	teams := teamPool.Get().(*[]team)
	*teams = slices.Grow((*teams)[:0], n)[:n]
	return teams
}

// releaseTeams gives back the teams and their scratch, and drops every pointer into it.
func releaseTeams(teams *[]team) {
	for i := range *teams {
		m := &(*teams)[i]
		m.arena.Release()
		clear(m.headers)
		clear(m.workers)
		*m = team{headers: m.headers[:0], workers: m.workers[:0]}
	}
	teamPool.Put(teams)
}

// init readies m to run p on d with size workers, which are numbered from firstWorker. If d has
// no sink, m is readied only to transform the shorter operand.
func (m *team) init(j work.Job, p *Plan, d Data, firstWorker, size int) {
	m.Plan = p
	m.data = d
	if p.spectrum != nil {
		m.shortSpectrum = p.spectrum.arrays
	}
	m.headers = slices.Grow(m.headers, p.headerCount(size))

	m.workers = slices.Grow(m.workers, size)[:size]
	for i := range m.workers {
		m.initWorker(&m.workers[i], firstWorker+i)
	}
	if m.blocks > 1 {
		m.forwardShort = programFor(forwardProgram, m.blocksOf(m.short), m.blocks)
	}
	if d.Sink != nil {
		m.initPrograms()
		m.initArrays(j)
	}
}

// initWorker gives w its number and its memory, which workerWords describes.
func (m *team) initWorker(w *worker, number int) {
	words := m.arena.Take(m.workerWords())
	w.Worker = number
	w.Buffer = words[:m.Buffer]
	w.Residues = m.takeHeaders(m.Primes)

	w.strip.cells = m.takeHeaders(m.length())
	own, size := w.strip.cells[m.blocks:], m.stripSize()
	for k := range own {
		own[k] = words[m.Buffer+k*scratch.Stride(size):][:size]
	}

	// The padding is only ever prefetched. Touch it, for the reason that the method ahead gives.
	clear(words[len(words)-m.stripAhead():])
}

// initPrograms finds the programs for the longer operand and for the product.
func (m *team) initPrograms() {
	switch {
	case m.transposed():
		// A middle product is the transpose of a product by the shorter operand, so the two
		// transforms change places. The blocks that lie wholly in the overlap are not computed.
		outputs := m.blocks - (m.overlap >> m.blockLog)
		m.forwardLong = programFor(transposedInverseProgram, m.blocks, m.blocks)
		m.inverse = programFor(transposedForwardProgram, outputs, m.blocks)
	case m.blocks > 1:
		m.forwardLong = programFor(forwardProgram, m.longBlocks(), m.blocks)
		m.inverse = programFor(inverseProgram, m.blocks, m.blocks)
	}
}

// initArrays finds memory for residues, and for shortScratch if that is needed.
func (m *team) initArrays(j work.Job) {
	m.residues = m.takeHeaders(m.Primes * m.arrayBlocks())
	borrowed := len(m.residues)
	if m.segments == 1 && !m.squares() && m.spectrum == nil {
		m.shortScratch = m.takeHeaders(m.blocks)
		inSpare := m.placeInSpare(m.shortScratch)
		borrowed += m.blocks - inSpare
	}
	// The headers of shortScratch follow those of residues, so one call serves both.
	m.borrowBlocks(j, m.residues[:borrowed])
}

// placeInSpare puts as many of the last blocks of a in Data.Spare as fit, and returns how many.
func (m *team) placeInSpare(a array) int {
	spare, stride := scratch.Align(m.data.Spare), scratch.Stride(m.blockSize())
	count := min(len(spare)/stride, len(a))
	for i := range count {
		a[len(a)-1-i] = spare[i*stride:][:m.blockSize()]
	}
	return count
}

// borrowBlocks gives each of the blocks memory from the team's arena.
func (m *team) borrowBlocks(j work.Job, blocks [][]uint64) {
	m.arena.Carve(j, len(blocks), m.blockSize(), func(i int, words []uint64) { blocks[i] = words })
}

// headerCount bounds the headers that a team of that size takes: two arrays for each prime and
// one more, and each worker's cells and residues.
func (p *Plan) headerCount(teamSize int) int {
	return (2*p.Primes+1)*p.arrayBlocks() + teamSize*(p.length()+p.Primes)
}

// takeHeaders returns the next n of the headers for which init has made room.
func (m *team) takeHeaders(n int) [][]uint64 {
	m.headers = m.headers[:len(m.headers)+n]
	return m.headers[len(m.headers)-n:]
}

// blocksOf returns the number of blocks that an operand fills.
func (m *team) blocksOf(operand int) int { return (m.Lens[operand]-1)>>m.blockLog + 1 }

// longBlocks returns how many blocks of the longer operand one transform loads.
func (m *team) longBlocks() int {
	if m.step > 0 {
		return m.blocks
	}
	return m.blocksOf(1 - m.short)
}

// residuesOf returns the array for prime i. It runs on into those of the later primes.
func (m *team) residuesOf(i int) array { return m.residues[i*m.arrayBlocks():] }

// arrayAt returns the i-th of some arrays of K blocks that lie one after another.
func (m *team) arrayAt(arrays [][]uint64, i int) array { return arrays[i*m.blocks:][:m.blocks] }

// each calls task for every i below n, and shares the calls among the workers. With one worker,
// it allocates nothing.
func (m *team) each(j work.Job, n int, task func(m *team, w *worker, i int)) {
	if len(m.workers) == 1 {
		for i := range n {
			j.Report(i, n)
			task(m, &m.workers[0], i)
		}
		return
	}

	// A worker takes a few tasks in a row, as each prefetches for the next. It still takes
	// several such batches, so that the workers finish together.
	const batchesPerWorker = 8
	batch := max(1, n/(batchesPerWorker*len(m.workers)))
	j.Ranges(len(m.workers), n, batch, func(w, from, to int) {
		for i := from; i < to; i++ {
			j.Poll()
			task(m, &m.workers[w], i)
		}
	})
}
