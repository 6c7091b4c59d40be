package transform

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A plainField is a Field by the definitions, modulo a small prime.
type plainField struct{}

const p, generator = 998244353, 3

func power(x, e uint64) uint64 {
	return new(big.Int).Exp(new(big.Int).SetUint64(x), new(big.Int).SetUint64(e), big.NewInt(p)).Uint64()
}

func (c Multiplier) value() uint64 {
	if c < 0 {
		return [...]uint64{^MinusOne: p - 1, ^Two: 2, ^Half: p/2 + 1}[^c]
	}
	return power(generator, (p-1)>>11*uint64(reversed(int(c), 1<<10)))
}

// The blocks of the tests' transforms are not transformed further.
func (plainField) Normalizer(n int, c uint64) Normalizer { return Normalizer{uint64(n), c} }

func (plainField) Convolve(_ work.Job, t Task) {
	if t.X == nil {
		return
	}
	n, w := len(t.X), Multiplier(t.Node).value()
	h, scale := append(limbtest.ProductMod(t.X, t.Y, p), 0), t.Normalizer[1]*power(t.Normalizer[0]/uint64(n), p-2)%p
	for i := range t.X {
		t.X[i] = (h[i] + w*w%p*h[i+n]) % p * scale % p
	}
}

func (f plainField) Scale(z, x []uint64, a Multiplier) {
	for i, c := 0, a.value(); i < len(z); i++ {
		z[i] = c * x[i] % p
	}
}

func (plainField) Mix(z, x, y []uint64, a, b Multiplier) {
	for i, c, d := 0, a.value(), b.value(); i < len(z); i++ {
		z[i] = (c*x[i] + d*y[i]) % p
	}
}

func (plainField) Butterflies(pass *Pass, cells [][]uint64, _ int) {
	radix, halves := int(pass.Radix), []int{1, 2, 4}[:bits.Len8(pass.Radix)-1]
	for j := range radix {
		if pass.Zeros>>j&1 != 0 {
			clear(cells[pass.Cells[j]])
		}
	}
	if pass.MulFirst {
		slices.Reverse(halves)
	}
	for _, h := range halves {
		for j := 0; j < radix; j = (j + h + 1) &^ h {
			x, y, c := cells[pass.Cells[j]], cells[pass.Cells[j+h]], pass.C[(radix+j)/(2*h)].value()
			if pass.Inverted {
				c = power(c, p-2)
			}
			for i := range x {
				if pass.MulFirst {
					x[i], y[i] = (x[i]+c*y[i])%p, (x[i]+(p-c)*y[i])%p
				} else {
					x[i], y[i] = (x[i]+y[i])%p, (x[i]+p-y[i])*c%p
				}
			}
		}
	}
}

type source []uint64

func (s source) Load(z []uint64, at, _ int, _ []uint64) { clear(z[copy(z, s[min(at, len(s)):]):]) }

// A sink has room for whole chunks, from the product's first point.
type sink []uint64

func (s sink) Store(c *Chunk) { copy(s[c.At:], c.Residues[0][:c.N]) }

func constant(time float64) *tuning.Constant {
	c := new(tuning.Constant)
	for i := range c.Values {
		c.Values[i] = time
	}
	return c
}

// This model favours small blocks, which the plain field multiplies quickly.
var testModel = &Model{constant(9), constant(1), constant(1), constant(0), constant(1), constant(0), func(int64) int64 { return 0 }}

// Every layout that the planner may take gives the product, plain and prepared.
func TestEachLayout(t *testing.T) {
	rng, seen := limbtest.NewRand(1), map[string]int{}
	for i := range 250 {
		r := spec.Whole(rng.Size(12), rng.Size(10), false)
		if i%3 == 0 {
			r.Lo = rng.IntN(r.Hi)
			r.Hi -= rng.IntN(r.Len())
		} else if i%9 == 1 {
			r = spec.Whole(513+rng.IntN(30), 513, false)
		}
		r = r.Clip().Range
		r.Reused = i%2 == 1
		f, g := rng.UniformWords(r.Lens[0], p), rng.UniformWords(r.Lens[1], p)
		want, shape := limbtest.ProductMod(f, g, p)[r.Lo:r.Hi], Shape{Range: r, Primes: 1, Model: testModel}
		shape.eachLayout(false, func(l layout) {
			h, o, plan := make(sink, Align(r.Hi)), spec.Options{Threads: 1}, &Plan{Shape: shape, layout: l}
			d := Data{Primes: []Prime{{plainField{}, 1}}, Operands: [2]Source{source(f), source(g)}}
			if plan.Cost = plan.cost(o); r.Reused {
				plan.Use(plan.Prepare(work.Job{}, d, scratch.Allocate), o)
				d.Operands[1] = nil
			}
			d.Sink, plan.Workers = h, 1+i%3
			plan.Run(work.Job{}, d)
			limbtest.EqualWords(t, h[r.Lo:r.Hi], want, fmt.Sprintf("%+v in %+v", r, plan.layout))
			seen[fmt.Sprint(r.Reused, plan.wrap > 0, plan.step > 0, plan.blocks < plan.length())]++
		})
	}
	// Plain or prepared, there are wrapped points, and segments or none, truncated or not.
	if len(seen) != 10 {
		t.Errorf("saw only the kinds %v", seen)
	}
}
