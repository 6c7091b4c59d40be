package ssa

import (
	"math/bits"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/tft"
)

// A client supplies the coefficients of the operands, and takes the product's.
type client interface {
	load(ring *fermat.Ring, c *fermat.Element, operand, i int)
	// store is called in no useful order.
	store(ring *fermat.Ring, worker, i int, c *fermat.Element)
	// finish gets all the coefficients again.
	finish(j work.Job, ring *fermat.Ring, cells []fermat.Element)
}

var tables scratch.Tables[fermat.Element]

func (p *ringPlan) newRing(j work.Job) *fermat.Ring {
	ring, err := fermat.NewRing(p.n)
	j.Check(err)
	return ring
}

func (p *ringPlan) run(j work.Job, c client) {
	ring := p.newRing(j)
	p.runIn(j, ring, c, func(_ int, x, y *fermat.Element) { ring.Mul(x, x, y) })
}

func (p *ringPlan) runIn(j work.Job, ring *fermat.Ring, c client, multiply func(i int, x, y *fermat.Element)) {
	var arena scratch.Arena
	defer arena.Release()
	layout, workers := p.layout, p.Workers
	table := tables.Get(workers + layout.Slots(workers))
	defer tables.Put(table)
	spares, cells := (*table)[:workers], (*table)[workers:]
	arena.Carve(j, workers+layout.Cells(workers), ring.Words(), func(i int, words []uint64) {
		if i < workers {
			spares[i] = ring.Place(words)
		} else {
			cells[layout.Slot(i-workers)] = ring.Place(words)
		}
	})

	team := make([]conv.Worker[fermat.Element], workers)
	for i := range team {
		team[i] = &worker{
			Vector: fermat.Vector{Ring: ring, Spare: spares[i]},
			job:    j, client: c, multiply: multiply, id: i, logL: bits.TrailingZeros(uint(layout.L())),
		}
	}
	conv.Run(j.Part(0, 0.97), layout, cells, team)
	c.finish(j.Part(0.97, 1), ring, cells[:layout.N()])
}

// A worker is one thread's view of the product.
type worker struct {
	fermat.Vector
	job      work.Job
	client   client
	multiply func(i int, x, y *fermat.Element)
	id       int
	logL     int
	_        [64]byte // keeps neighbours off the spare's cache lines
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
	w.multiply(i, x, y)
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
