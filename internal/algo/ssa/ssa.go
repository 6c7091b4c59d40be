package ssa

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/tft"
)

// A client supplies the coefficients of the operands, and takes the product's.
type client interface {
	load(ring *fermat.Ring, c *fermat.Element, operand, i int)
	// multiply sets x = x·y, which are value i of the transforms.
	multiply(ring *fermat.Ring, i int, x, y *fermat.Element)

	// store is called in no useful order.
	store(ring *fermat.Ring, worker, i int, c *fermat.Element)
	// finish gets all the coefficients again.
	finish(j work.Job, ring *fermat.Ring, cells []fermat.Element)
}

// newRing returns the plan's ring, which it makes on first use.
func (p *ringPlan) newRing(j work.Job) *fermat.Ring {
	return scratch.Cached(p.ring, func() *fermat.Ring {
		ring, err := fermat.NewRing(p.n)
		j.Check(err)
		return ring
	})
}

// A run holds the tables of a product, which serve again for the next.
type run struct {
	conv.Product[fermat.Element]
	arena    scratch.Arena
	elements []fermat.Element
	workers  []worker
	team     []conv.Worker[fermat.Element]

	poly    polyClient
	integer intClient
}

var runs = sync.Pool{New: func() any { return new(run) }}

func (r *run) release() {
	r.arena.Release()
	clear(r.elements)
	clear(r.workers)
	r.poly, r.integer = polyClient{}, intClient{}
	runs.Put(r)
}

func (r *run) multiply(j work.Job, p *ringPlan, c client) {
	ring, layout, workers := p.newRing(j), p.layout, p.Workers
	r.elements = slices.Grow(r.elements[:0], workers+layout.Slots(workers))[:workers+layout.Slots(workers)]
	spares, cells := r.elements[:workers], r.elements[workers:]
	r.arena.Carve(j, workers+layout.Cells(workers), ring.Words(), func(i int, words []uint64) {
		if i < workers {
			spares[i] = ring.Place(words)
		} else {
			cells[layout.Slot(i-workers)] = ring.Place(words)
		}
	})
	r.workers, r.team = slices.Grow(r.workers[:0], workers)[:workers], r.team[:0]
	for i := range r.workers {
		r.workers[i] = worker{
			Vector: fermat.Vector{Ring: ring, Spare: spares[i]},
			job:    j, client: c, id: i, logL: bits.TrailingZeros(uint(layout.L())),
		}
		r.team = append(r.team, &r.workers[i])
	}
	r.Run(j.Part(0, 0.97), layout, cells, r.team)
	c.finish(j.Part(0.97, 1), ring, cells[:layout.N()])
}

// A worker is one thread's view of the product.
type worker struct {
	fermat.Vector
	job    work.Job
	client client
	id     int
	logL   int
	_      [64]byte // keeps neighbours off the spare's cache lines
}

func (w *worker) Bind(cells []fermat.Element) { w.Cells = cells }

func (w *worker) Prefetch(c *fermat.Element) { c.Prefetch() }

func (w *worker) Load(c *fermat.Element, operand, i int) {
	w.job.Poll()
	w.client.load(w.Ring, c, operand, i)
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

func (w *worker) Store(i int, c *fermat.Element) {
	w.job.Poll()
	w.Ring.Shift(&w.Spare, c, -w.logL)
	*c, w.Spare = w.Spare, *c
	w.client.store(w.Ring, w.id, i, c)
}
