package main

import (
	"fmt"
	"log"
	"math"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// A problem is the shape of one product.
type problem struct {
	name string
	// estimate returns the time of the product's plan.
	estimate func(spec.Options) float64
	// start makes the operands, and returns the function that multiplies them.
	start func() (multiply func(spec.Options))
	// algorithms are those that compete, besides the schoolbook and NTT.
	algorithms []spec.Algorithm
}

// A sample is one way to solve a problem.
type sample struct {
	*problem
	algorithm spec.Algorithm
	engine    string // the one that is favoured, or empty
}

func (s sample) String() string {
	return fmt.Sprint(mul.Algorithm(s.algorithm), " ", s.engine, ", ", s.name)
}

func (s sample) options() spec.Options { return spec.Options{Algorithm: s.algorithm, Threads: 1} }

// planned returns the nanoseconds that the model expects.
func (s sample) planned() (time float64) {
	limbtest.Favoring(s.engine, func() { time = s.estimate(s.options()) })
	return time
}

// measured returns the nanoseconds that multiply, which s.start returned, really takes.
func (s sample) measured(multiply func(spec.Options)) (time float64) {
	limbtest.Favoring(s.engine, func() {
		time = measure(func() { multiply(s.options()) })
	})
	return time
}

// samples returns a sample for each algorithm, and for NTT one for each engine.
func (p *problem) samples() []sample {
	samples := []sample{{p, spec.Schoolbook, ""}}
	for _, algorithm := range p.algorithms {
		samples = append(samples, sample{p, algorithm, ""})
	}
	for _, engine := range limbtest.Engines {
		samples = append(samples, sample{p, spec.NTT, engine})
	}
	return samples
}

// problems returns shapes from everywhere. Those that are too short or too long to time are
// dropped later.
func problems() (all []*problem) {
	rng := limbtest.NewRand(1)
	lens := func(maxLog int) (a, b int) {
		a = rng.Size(maxLog)
		if rng.IntN(3) == 0 {
			return a, max(1, a/rng.Size(12))
		}
		return a, a
	}
	words := func(a, b int) {
		m := rng.Uint64()>>rng.IntN(62) | 1
		if rng.IntN(10) == 0 {
			m = 998244353
		}
		if !tuning.ShortWords(a, b) { // which takes no plan
			all = append(all, wordProblem(a, b, m))
		}
	}
	ints := func(a, b int) { all = append(all, intProblem(a, b)) }
	polys := func(a, b, bitsLog int) {
		bits := [2]int{rng.Size(bitsLog), rng.Size(bitsLog)}
		if rng.IntN(4) > 0 {
			bits[1] = bits[0]
		}
		packed := max(bits[0], bits[1]) < 2048 && rng.IntN(2) == 0
		if !tuning.FewPairs(a, b) || max(bits[0], bits[1]) > 8192 { // the others may take no plan
			all = append(all, polyProblem(a, b, bits, packed))
		}
	}
	for range 100 {
		words(lens(21))
		ints(lens(21))
		a, b := lens(16)
		polys(a, b, 10)
		a, b = lens(14)
		polys(a, b, 19)

		// The choice is closest where an operand is short.
		a = 16 * rng.Size(4)
		ints(a, a)
		a = 8 * rng.Size(6)
		words(a*rng.Size(rng.IntN(2)*6+1), a)
		polys(a/4*rng.Size(rng.IntN(2)*6+1), a/4, 12)
		polys(a/8, a/8, 17)
		a = 16 * rng.Size(5)
		words(a, a)
		polys(a, a, 8)
	}

	// Only long products show what memory costs.
	long := func(leastLog, doublings float64) int { return int(math.Exp2(leastLog + doublings*rng.Float64())) }
	for range 12 {
		a := long(18, 5)
		words(a, a)
		a = long(17, 5)
		ints(a, a)
		a = long(12, 5)
		bits := long(8, 4)
		all = append(all, polyProblem(a, a, [2]int{bits, bits}, false))

		// Short coefficients by long ones are where Kronecker substitution competes.
		a = long(8, 6)
		all = append(all, polyProblem(a, a, [2]int{rng.Size(6), long(9, 6)}, false))
	}
	return all
}

// timeOf returns the time of a plan, or stops the command if there is none.
func timeOf[H, F any](p spec.Plan[H, F], err error) float64 {
	if err != nil {
		log.Fatal(err)
	}
	return p.Time
}

func wordProblem(a, b int, m uint64) *problem {
	return &problem{
		name:       fmt.Sprintf("%d × %d modulo %d", a, b, m),
		algorithms: []spec.Algorithm{spec.Kronecker, spec.Nussbaumer},
		estimate: func(o spec.Options) float64 {
			return timeOf(plan.Words(plan.Residues(spec.Whole(a, b, false), m), o))
		},
		start: func() func(spec.Options) {
			rng := limbtest.NewRand(2)
			f, g := rng.UniformWords(a, m), rng.UniformWords(b, m)
			return func(o spec.Options) { plan.MulMod(work.Job{}, o, plan.NewWords(work.Job{}, a+b-1), f, g, m, 0) }
		},
	}
}

func intProblem(a, b int) *problem {
	return &problem{
		name:       fmt.Sprintf("%d × %d limbs", a, b),
		algorithms: []spec.Algorithm{spec.SchonhageStrassen},
		estimate:   func(o spec.Options) float64 { return timeOf(plan.Int(spec.WholeInt(a, b, false), o)) },
		start: func() func(spec.Options) {
			rng := limbtest.NewRand(3)
			x, y, z := rng.Uniform(64*a), rng.Uniform(64*b), new(big.Int)
			return func(o spec.Options) { plan.MulInt(work.Job{}, o, z, x, y) }
		},
	}
}

func polyProblem(a, b int, bits [2]int, packed bool) *problem {
	p := spec.Poly{
		Range: spec.Whole(a, b, false),
		F:     coeff.Dense(a, int64(bits[0])),
		G:     coeff.Dense(b, int64(bits[1])),
		Light: packed,
	}
	return &problem{
		name:       fmt.Sprintf("%d × %d of %d bits, packed: %t", a, b, bits, packed),
		algorithms: []spec.Algorithm{spec.Kronecker, spec.SchonhageStrassen},
		estimate:   func(o spec.Options) float64 { return timeOf(plan.Poly(p, o)) },
		start: func() func(spec.Options) {
			rng := limbtest.NewRand(4)
			f, g := fullPoly(rng, a, bits[0]), fullPoly(rng, b, bits[1])
			if !packed {
				return func(o spec.Options) { plan.MulPoly(work.Job{}, o, f, g, 0, a+b-1) }
			}
			x, y := packedOperand(f), packedOperand(g)
			width := coeff.ProductWidth(x.Shape, y.Shape)
			out := coeff.Output{Limbs: make([]uint64, p.Len()*width), Width: width}
			return func(o spec.Options) { plan.Store(work.Job{}, o, out, x, y, 0) }
		},
	}
}

// fullPoly returns n coefficients of either sign, each with exactly that many bits.
func fullPoly(rng limbtest.Rand, n, bits int) []*big.Int {
	f := rng.UniformPoly(n, bits)
	for _, c := range f {
		rng.Signed(c.SetBit(c, bits-1, 1))
	}
	return f
}

func packedOperand(f []*big.Int) plan.Operand {
	p := mul.Pack(f)
	return plan.Measured(work.Job{}, coeff.Signed(p.Limbs, p.Width))
}
