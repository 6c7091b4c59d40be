package main

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/coeff"
	"github.com/limbfft/limbfft/internal/intmul"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/internal/polymul"
	"github.com/limbfft/limbfft/internal/word"
	"github.com/limbfft/limbfft/internal/wordmul"
	"github.com/limbfft/limbfft/internal/work"
	"github.com/limbfft/limbfft/mul"
)

// A sample is one product by one algorithm.
type sample struct {
	name     string
	estimate func() float64
	prepare  func() (call func())
}

// samples returns shapes from everywhere. Those that are too short or too long
// to time are dropped later.
func samples() (all []sample) {
	rng := limbtest.NewRand(1)
	lens := func(maxLog int) (a, b int) {
		if a = rng.Size(maxLog); rng.IntN(3) == 0 {
			return a, max(1, a/rng.Size(10))
		}
		return a, a
	}
	for range 170 {
		a, b := lens(21)
		m := rng.Uint64()>>rng.IntN(60) | 1
		for _, algorithm := range []plan.Algorithm{plan.Schoolbook, plan.Kronecker, plan.Nussbaumer, plan.NTT} {
			all = append(all, wordSample(algorithm, a, b, m))
		}
		a, b = lens(21)
		for _, algorithm := range []plan.Algorithm{plan.Schoolbook, plan.SchonhageStrassen, plan.NTT} {
			all = append(all, intSample(algorithm, a, b))
		}
		a, b = lens(16)
		bits := 16 * rng.Size(rng.IntN(2)*7+5)
		for _, algorithm := range []plan.Algorithm{plan.Schoolbook, plan.Kronecker, plan.SchonhageStrassen, plan.NTT} {
			all = append(all, polySample(algorithm, a, b, bits))
		}
	}
	// The choice is closest among short products.
	for range 60 {
		a := 8 * rng.Size(6)
		b := a * rng.Size(2)
		m, bits := rng.Uint64()>>rng.IntN(62)|1, 16*rng.Size(8)
		for _, algorithm := range []plan.Algorithm{plan.Schoolbook, plan.Kronecker, plan.NTT} {
			all = append(all, wordSample(algorithm, a, b, m), polySample(algorithm, a/4, b/4, bits))
		}
		for _, algorithm := range []plan.Algorithm{plan.Schoolbook, plan.Kronecker, plan.SchonhageStrassen} {
			all = append(all, polySample(algorithm, 1+a/8, 1+a/8, 100*bits))
		}
	}
	return all
}

func wordSample(algorithm plan.Algorithm, a, b int, m uint64) sample {
	o := plan.Options{Algorithm: algorithm, Threads: 1}
	return sample{
		fmt.Sprintf("%v, %d × %d modulo %d", mul.Algorithm(algorithm), a, b, m),
		func() float64 {
			var p wordmul.Plan
			work.Job{}.Check(p.Init(plan.Whole(a, b, false), word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}, o))
			return p.Time
		},
		func() func() {
			rng := limbtest.NewRand(2)
			f, g := rng.UniformWords(a, m), rng.UniformWords(b, m)
			return func() { wordmul.Range(work.Job{}, o, f, g, m, 0, a+b-1) }
		},
	}
}

func intSample(algorithm plan.Algorithm, a, b int) sample {
	o := plan.Options{Algorithm: algorithm, Threads: 1}
	return sample{
		fmt.Sprintf("%v, %d × %d limbs", mul.Algorithm(algorithm), a, b),
		func() float64 {
			p, err := intmul.NewPlan(intmul.Whole(a, b, false), false, o)
			work.Job{}.Check(err)
			return p.Time
		},
		func() func() {
			rng := limbtest.NewRand(3)
			x, y, z := rng.Uniform(64*a), rng.Uniform(64*b), new(big.Int)
			return func() { intmul.Int(work.Job{}, o, z, x, y) }
		},
	}
}

func polySample(algorithm plan.Algorithm, a, b, bits int) sample {
	o := plan.Options{Algorithm: algorithm, Threads: 1}
	return sample{
		fmt.Sprintf("%v, %d × %d of %d bits", mul.Algorithm(algorithm), a, b, bits),
		func() float64 {
			f, g := coeff.Dense(a, int64(bits)), coeff.Dense(b, int64(bits))
			f.Signed, g.Signed = false, false
			p, err := polymul.NewPlan(plan.Whole(a, b, false), f, g, o)
			work.Job{}.Check(err)
			return p.Time
		},
		func() func() {
			rng := limbtest.NewRand(4)
			f, g := rng.UniformPoly(a, bits), rng.UniformPoly(b, bits)
			return func() { polymul.Range(work.Job{}, o, f, g, nil, 0, a+b-1) }
		},
	}
}
