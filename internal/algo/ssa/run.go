package ssa

import (
	"slices"
	"sync"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/tft"
)

// A client supplies the coefficients of the operands, and takes the product's.
// Its methods are called from many threads, in no useful order.
type client interface {
	// load sets c to coefficient i of operand 0 or 1.
	load(ring *fermat.Ring, worker int, c *fermat.Element, operand, i int)
	// multiply sets x = x·y, where x and y are value i of the two transforms.
	multiply(ring *fermat.Ring, i int, x, y *fermat.Element)
	// store takes coefficient i of the range, on the thread of worker. limbs is a zero limb,
	// and then the coefficient as [fermat.Ring.Reduce] gives it. store may overwrite them.
	store(worker, i int, limbs []uint64)
}

// A run is the memory of one product while it runs. Runs are pooled, so that the
// next product reuses their tables.
type run struct {
	product  conv.Product[fermat.Element]
	arena    scratch.Arena    // the memory of the elements
	elements []fermat.Element // a spare for each worker, and then the table of cells
	workers  []worker
	team     []conv.Worker[fermat.Element] // points to each of workers

	// The client in use lives here, so that a product does not allocate it.
	poly    polyClient
	integer intClient
}

var runs = sync.Pool{New: func() any { return new(run) }}

// newRun borrows a run, which the caller must release.
func newRun() *run { return runs.Get().(*run) }

// release gives back r and its scratch. The pooled run keeps no operand or result alive.
func (r *run) release() {
	r.arena.Release()
	clear(r.elements)
	clear(r.workers)
	r.poly = polyClient{}
	r.integer = intClient{}
	runs.Put(r)
}

// multiply computes the product that p plans, for the client c.
func (r *run) multiply(j work.Job, p *ringPlan, c client) {
	ring := p.ring(j)
	spares, table := r.placeElements(j, p, ring)
	r.makeTeam(j, p, ring, spares, c)

	// Load, transform, multiply, invert and store.
	r.product.Run(j, p.layout, table, r.team)
}

// placeElements borrows the memory of p's elements. It returns a spare for each
// worker, and the table of cells for package conv.
func (r *run) placeElements(j work.Job, p *ringPlan, ring *fermat.Ring) (spares, table []fermat.Element) {
	layout, workers := &p.layout, p.Workers
	size := workers + layout.TableLen(workers)
	r.elements = slices.Grow(r.elements[:0], size)[:size]
	spares, table = r.elements[:workers], r.elements[workers:]

	placer := layout.Placer()
	r.arena.Carve(j, workers+layout.Cells(workers), ring.Words(), func(i int, words []uint64) {
		if i < workers {
			spares[i] = ring.Place(words)
		} else {
			table[placer.Next()] = ring.Place(words)
		}
	})
	return spares, table
}

// makeTeam sets r.workers and r.team to one worker for each of spares.
func (r *run) makeTeam(j work.Job, p *ringPlan, ring *fermat.Ring, spares []fermat.Element, c client) {
	r.workers = slices.Grow(r.workers[:0], len(spares))[:len(spares)]
	r.team = r.team[:0]
	for i := range r.workers {
		r.workers[i] = worker{
			Vector:  fermat.Vector{Ring: ring, Spare: spares[i]},
			job:     j,
			client:  c,
			id:      i,
			weights: p.loadWeights(),
			limbs:   r.arena.Take(1 + ring.N()/64 + 1),
		}
		r.team = append(r.team, &r.workers[i])
	}
}

// A worker is one thread's view of the product. It implements conv.Worker and
// tft.Fuser. It polls the job before each step, since one step on large cells may
// take milliseconds.
type worker struct {
	fermat.Vector
	job     work.Job
	client  client
	id      int      // the worker's index in its team
	weights [2]int   // by which each operand is multiplied as it is loaded
	limbs   []uint64 // what Store gives to the client
	_       [64]byte // keeps other workers off the cache lines of Spare, which changes often
}

func (w *worker) Bind(cells []fermat.Element) { w.Cells = cells }

func (w *worker) Prefetch(c *fermat.Element) { c.Prefetch() }

func (w *worker) Load(c *fermat.Element, operand, i int) {
	w.job.Poll()
	if w.weights[operand] == 0 {
		w.client.load(w.Ring, w.id, c, operand, i)
		return
	}
	w.client.load(w.Ring, w.id, &w.Spare, operand, i)
	w.Ring.Shift(c, &w.Spare, w.weights[operand]>>1)
	if w.weights[operand]&1 == 1 {
		w.Ring.MulSqrt2(c, c)
	}
}

func (w *worker) FuseForward(x tft.Span, zeta, z, n int) bool {
	w.job.Poll()
	return w.Vector.FuseForward(x, zeta, z, n)
}

func (w *worker) Multiply(i int, x, y *fermat.Element) {
	w.job.Poll()
	w.client.multiply(w.Ring, i, x, y)
}

func (w *worker) FuseInverse(x tft.Span, zeta, z, n int, f bool) bool {
	w.job.Poll()
	return w.Vector.FuseInverse(x, zeta, z, n, f)
}

// Store hands c to the client. The weights of Load have cancelled its factor L.
func (w *worker) Store(i int, c *fermat.Element) {
	w.job.Poll()
	w.limbs[0] = 0
	w.Ring.Reduce(w.limbs[1:], c)
	w.client.store(w.id, i, w.limbs)
}
