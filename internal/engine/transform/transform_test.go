package transform

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// The tests work modulo the prime p, whose multiplicative group has this generator.
const p, generator = 998244353, 3

// unityLog is log2 of the order of the roots of unity that the tests use.
const unityLog = 11

func power(x, e uint64) uint64 {
	return new(big.Int).Exp(new(big.Int).SetUint64(x), new(big.Int).SetUint64(e), big.NewInt(p)).Uint64()
}

// plainRoot returns W[j], or its inverse.
func plainRoot(j int, inverse bool) uint64 {
	unity := power(generator, (p-1)>>unityLog)
	if inverse {
		unity = power(unity, p-2)
	}
	return power(unity, uint64(reversed(j, 1<<(unityLog-1))))
}

// A plainField is a Field that follows the definitions, with reduced residues modulo p.
type plainField struct{ *Cells[uint64] }

var testField = plainField{NewCells(CellKernels[uint64]{
	Modulus:  p,
	UnityLog: unityLog,
	Root:     plainRoot,
	Twiddle:  func(w uint64) uint64 { return w },
	Scale:    func(z, x []uint64, a uint64) { plainMix(z, x, x, a, 0) },
	Mix:      plainMix,
	MulAdd:   plainPass(true),
	AddMul:   plainPass(false),
})}

// Normalizer only keeps its arguments for Convolve.
func (plainField) Normalizer(n int, c uint64) Normalizer { return Normalizer{uint64(n), c} }

// Convolve multiplies without a transform, so a ready Y is a plain one, and only the factor L of
// the transform across the blocks needs cancelling.
func (plainField) Convolve(_ work.Job, t Task) {
	if t.X == nil {
		return
	}
	n := len(t.X)
	length, factor := t.Normalizer[0]/uint64(n), t.Normalizer[1]
	scale := factor * power(length, p-2) % p
	c := power(plainRoot(t.Node, false), 2) // the node is x^n − c

	h := append(limbtest.ProductMod(t.X, t.Y, p), 0)
	for i := range t.X {
		t.X[i] = (h[i] + c*h[i+n]) % p * scale % p
	}
}

func plainMix(z, x, y []uint64, a, b uint64) {
	for i := range z {
		z[i] = (a*x[i] + b*y[i]) % p
	}
}

// plainPass returns the kernel MulAdd if mulFirst is set, and otherwise AddMul.
func plainPass(mulFirst bool) func([][]uint64, uint8, *[MaxRadix]uint64, int) {
	return func(cells [][]uint64, zeros uint8, twiddles *[MaxRadix]uint64, _ int) {
		ClearZeros(cells, zeros)
		distances := []int{1, 2, 4}[:ceilLog2(len(cells))]
		if mulFirst {
			slices.Reverse(distances)
		}
		for _, h := range distances {
			for j := range cells {
				if j&h == 0 {
					plainButterflies(cells[j], cells[j+h], twiddles[(len(cells)+j)/(2*h)], mulFirst)
				}
			}
		}
	}
}

func plainButterflies(x, y []uint64, c uint64, mulFirst bool) {
	for i := range x {
		if mulFirst {
			x[i], y[i] = (x[i]+c*y[i])%p, (x[i]+(p-c)*y[i])%p
		} else {
			x[i], y[i] = (x[i]+y[i])%p, (x[i]+p-y[i])*c%p
		}
	}
}

type source []uint64

func (s source) Load(z []uint64, at, _ int, _ []uint64) {
	n := copy(z, s[min(at, len(s)):])
	clear(z[n:])
}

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

// testModel favours small blocks, which the plain field multiplies quickly.
var testModel = &Model{
	Layer:      constant(9),
	Leaf:       constant(1),
	Cross:      constant(1),
	FieldWords: func(int64) int64 { return 0 },
}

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
		want := limbtest.ProductMod(f, g, p)[r.Lo:r.Hi]

		shape := Shape{Range: r, Primes: 1, Model: testModel}
		shape.eachLayout(false, func(l layout) {
			o := spec.Options{Threads: 1}
			plan := &Plan{Shape: shape, layout: l}
			plan.Cost = plan.cost(o)
			d := Data{Primes: []Prime{{Field: testField, Factor: 1}}, Operands: [2]Source{source(f), source(g)}}
			if r.Reused {
				plan.Use(plan.Prepare(work.Job{}, d, scratch.Allocate), o)
				d.Operands[1] = nil
			}

			h := make(sink, Align(r.Hi))
			d.Sink = h
			plan.Workers = 1 + i%3
			plan.Run(work.Job{}, d)
			limbtest.EqualWords(t, h[r.Lo:r.Hi], want, fmt.Sprintf("%+v in %+v", r, plan.layout))
			seen[fmt.Sprint(r.Reused, plan.wrap > 0, plan.step > 0, plan.blocks < plan.length())]++
		})
	}
	// A product is plain or prepared, and has one of five kinds of layout: wrapped points, or
	// else segments or none, each truncated or not.
	if len(seen) != 10 {
		t.Errorf("saw only the kinds %v", seen)
	}
}
