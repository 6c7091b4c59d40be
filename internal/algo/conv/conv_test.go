package conv_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/algo/conv"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/tft"
)

// A worker computes modulo the prime 2^16+1, where a weight w stands for 3^w.
type worker struct {
	cells    []uint64
	operands [2][]uint64
	h        []uint64 // L times the range of the product
}

const (
	p     = 1<<16 + 1
	order = 1 << 16 // of 3 modulo p
)

// weight returns 3^w modulo p, for any w.
func weight(w int) uint64 {
	return new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(w&(order-1))), big.NewInt(p)).Uint64()
}

func (*worker) Twist(zeta, u, L int) int         { return zeta + u*(order/L) }
func (*worker) Pow(zeta, e int) int              { return zeta * e % order }
func (w *worker) Add(k, i, j int)                { w.cells[k] = (w.cells[i] + w.cells[j]) % p }
func (w *worker) Sub(k, i, j int)                { w.cells[k] = (w.cells[i] + p - w.cells[j]) % p }
func (w *worker) Scale(k, i, zeta int)           { w.cells[k] = w.cells[i] * weight(zeta) % p }
func (w *worker) Halve(i int)                    { w.cells[i] = w.cells[i] * (p/2 + 1) % p }
func (w *worker) Bind(cells []uint64)            { w.cells = cells }
func (*worker) Prefetch(*uint64)                 {}
func (w *worker) Load(c *uint64, operand, i int) { *c = w.operands[operand][i] }
func (*worker) Multiply(_ int, x, y *uint64)     { *x = *x * *y % p }
func (w *worker) Store(i int, c *uint64)         { w.h[i] = *c }

func (w *worker) Butterfly(i, j, zeta int) {
	x, y := w.cells[i], w.cells[j]
	w.cells[i], w.cells[j] = (x+y)%p, (x+p-y)*weight(zeta)%p
}

func (w *worker) InverseButterfly(i, j, zeta int) {
	w.Scale(j, j, -zeta)
	w.Butterfly(i, j, 0)
}

// TestRun multiplies random ranges, with each split and up to three workers.
func TestRun(t *testing.T) {
	rng := limbtest.NewRand(1)
	for range 300 {
		r := spec.Whole(rng.Size(7), rng.Size(7), false)
		r.Lo = rng.IntN(2) * rng.IntN(r.Hi)
		r.Hi -= rng.IntN(2) * rng.IntN(r.Len())
		r = r.Clip().Range
		o := spec.Options{Halving: rng.IntN(2) == 0}
		plan := conv.NewPlan(r, []tft.Split{tft.Square, tft.Eights}[rng.IntN(2)], o)

		f, g := rng.UniformWords(r.Lens[0], p), rng.UniformWords(r.Lens[1], p)
		h := make([]uint64, r.Len())
		team := limbtest.Fill(1+rng.IntN(3), func() conv.Worker[uint64] {
			return &worker{operands: [2][]uint64{f, g}, h: h}
		})
		table := rng.UniformWords(plan.TableLen(len(team)), p) // garbage
		new(conv.Product[uint64]).Run(work.Job{}, plan, table, team)

		want := limbtest.ProductMod(limbtest.ProductMod(f, g, p)[r.Lo:r.Hi], []uint64{uint64(plan.L())}, p)
		limbtest.EqualWords(t, h, want, fmt.Sprintf("%+v", plan))
		if o.Halving && plan.L1 > 2 {
			t.Fatalf("halving has %d rows", plan.L1)
		}
	}
}
