package ssa

import (
	"math/big"
	"math/bits"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/conv"
	"github.com/limbfft/limbfft/internal/cpu"
	"github.com/limbfft/limbfft/internal/limb"
	"github.com/limbfft/limbfft/internal/scratch"
	"github.com/limbfft/limbfft/internal/work"
	"github.com/limbfft/limbfft/tft"
)

var tables scratch.Tables[fermat.Element]

// Mul sets h to f·g, which have the shapes that p was made for.
func (p Plan) Mul(j work.Job, workers int, h, f, g []*big.Int) {
	ring, err := fermat.NewRing(p.Ring)
	if err != nil {
		panic(err) // NewPlan chose it
	}
	var arena scratch.Arena
	defer arena.Release()
	table := tables.Get(workers + p.Slots(workers))
	defer tables.Put(table)
	spares, cells := (*table)[:workers], (*table)[workers:]
	arena.Carve(workers+p.Cells(workers), ring.Words(), j.Poll, func(i int, words []uint64) {
		if i < workers {
			spares[i] = ring.Place(words)
		} else {
			cells[p.Slot(i-workers)] = ring.Place(words)
		}
	})

	team := make([]conv.Worker[fermat.Element], workers)
	for i := range team {
		team[i] = &worker{
			Vector: fermat.Vector{Ring: ring, Spare: spares[i]},
			job:    j, workers: workers, plan: &p, operands: [2][]*big.Int{f, g}, product: h,
			sink: coeff.NewSink(len(h), p.bits),
		}
	}
	conv.Run(j, p.Plan, cells, team)
}

// A worker is one thread's view of the product.
type worker struct {
	fermat.Vector
	job      work.Job
	workers  int
	plan     *Plan
	operands [2][]*big.Int
	product  []*big.Int
	sink     coeff.Sink
}

func (w *worker) Bind(cells []fermat.Element) { w.Cells = cells }

func (w *worker) Prefetch(c *fermat.Element) { c.Prefetch() }

func (w *worker) Load(c *fermat.Element, operand, i int) {
	w.job.Poll()
	f := w.operands[operand]
	// The threads take columns in turn, so this is likely in our next one.
	if next := i + w.workers; next < len(f) && f[next] != nil && limb.Words == 1 {
		x := limb.Of(f[next])
		cpu.Prefetch(x[:min(len(x), 1024)])
	}
	w.Ring.SetInt(c, f[i])
}

func (w *worker) FuseForward(x tft.Span, zeta, z, n int) bool {
	w.job.Poll()
	return w.Vector.FuseForward(x, zeta, z, n)
}

func (w *worker) Multiply(x, y *fermat.Element) {
	w.job.Poll()
	w.Ring.Mul(x, x, y)
}

func (w *worker) FuseInverse(x tft.Span, zeta, z, n int, f bool) bool {
	w.job.Poll()
	return w.Vector.FuseInverse(x, zeta, z, n, f)
}

func (w *worker) Store(i int, c *fermat.Element) {
	w.job.Poll()
	w.Ring.Shift(&w.Spare, c, -bits.TrailingZeros(uint(w.plan.L())))
	z := w.sink.Next()
	if w.plan.signed {
		w.Ring.SignedInt(z, &w.Spare)
	} else {
		w.Ring.Int(z, &w.Spare)
	}
	w.product[i] = w.sink.Keep(z)
}
