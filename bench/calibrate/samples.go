package main

import (
	"fmt"
	"math/big"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/tuning"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
)

// A sample is one product by one algorithm.
type sample struct {
	name     string
	estimate func() float64
	measure  func() float64
}

// without returns s with some engines turned off, by a change to the thresholds.
func (s sample) without(engines string, change func(*tuning.Thresholds)) sample {
	off := func(f func()) {
		t := tuning.Active()
		defer func(usual tuning.Thresholds) { *t, tuning.Version = usual, tuning.Version+1 }(*t)
		change(t)
		tuning.Version++
		f()
	}
	return sample{
		s.name + ", without " + engines,
		func() (time float64) { off(func() { time = s.estimate() }); return time },
		func() (time float64) { off(func() { time = s.measure() }); return time },
	}
}

// contests returns shapes from everywhere, each with a sample for every algorithm.
// Those that are too short or too long to time are dropped later.
func contests() (all [][]sample) {
	rng := limbtest.NewRand(1)
	lens := func(maxLog int) (a, b int) {
		a = rng.Size(maxLog)
		if rng.IntN(3) == 0 {
			return a, max(1, a/rng.Size(12))
		}
		return a, a
	}
	add := func(newSample func(spec.Algorithm) sample, algorithms ...spec.Algorithm) {
		var contest []sample
		for _, algorithm := range append(algorithms, spec.Schoolbook, spec.NTT) {
			contest = append(contest, newSample(algorithm))
		}
		// The engines go by one name, so they are told apart here.
		primes := contest[len(contest)-1].without("float", func(t *tuning.Thresholds) { t.FloatVectors = 0 })
		for _, s := range []sample{primes, primes.without("prime30", func(t *tuning.Thresholds) { t.ShortPrimes = false })} {
			if s.estimate() != contest[len(contest)-1].estimate() {
				contest = append(contest, s)
			}
		}
		all = append(all, contest)
	}
	words := func(a, b int) {
		m := rng.Uint64()>>rng.IntN(62) | 1
		if rng.IntN(10) == 0 {
			m = 998244353
		}
		if !tuning.ShortWords(a, b) { // which takes no plan
			add(func(algorithm spec.Algorithm) sample { return wordSample(algorithm, a, b, m) }, spec.Kronecker, spec.Nussbaumer)
		}
	}
	polys := func(a, b, maxLog int) {
		bits := [2]int{8 * rng.Size(maxLog), 8 * rng.Size(maxLog)}
		if rng.IntN(4) > 0 {
			bits[1] = bits[0]
		}
		if !tuning.FewPairs(a, b) || max(bits[0], bits[1]) > 8192 { // the others may take no plan
			add(func(algorithm spec.Algorithm) sample { return polySample(algorithm, a, b, bits) }, spec.Kronecker, spec.SchonhageStrassen)
		}
	}
	for range 130 {
		words(lens(21))
		a, b := lens(21)
		add(func(algorithm spec.Algorithm) sample { return intSample(algorithm, a, b) }, spec.SchonhageStrassen)
		a, b = lens(16)
		polys(a, b, 7)
		a, b = lens(14)
		polys(a, b, 16)

		// The choice is closest where an operand is short.
		a = 16 * rng.Size(4)
		add(func(algorithm spec.Algorithm) sample { return intSample(algorithm, a, a) })
		a = 8 * rng.Size(6)
		words(a*rng.Size(rng.IntN(2)*6+1), a)
		polys(a/4*rng.Size(rng.IntN(2)*6+1), a/4, 9)
		polys(a/8, a/8, 14)
		a = 16 * rng.Size(5)
		words(a, a)
	}
	return all
}

func wordSample(algorithm spec.Algorithm, a, b int, m uint64) sample {
	o := spec.Options{Algorithm: algorithm, Threads: 1}
	return sample{
		fmt.Sprintf("%v, %d × %d modulo %d", mul.Algorithm(algorithm), a, b, m),
		func() float64 {
			p, err := plan.Words(spec.Words{Range: spec.Whole(a, b, false), Operands: word.Operands{M: m, Max: [2]uint64{m - 1, m - 1}}}, o)
			work.Job{}.Check(err)
			return p.Time
		},
		func() float64 {
			rng := limbtest.NewRand(2)
			f, g := rng.UniformWords(a, m), rng.UniformWords(b, m)
			return measure(func() { plan.MulMod(work.Job{}, o, plan.NewWords(work.Job{}, a+b-1), f, g, m, 0) })
		},
	}
}

func intSample(algorithm spec.Algorithm, a, b int) sample {
	o := spec.Options{Algorithm: algorithm, Threads: 1}
	return sample{
		fmt.Sprintf("%v, %d × %d limbs", mul.Algorithm(algorithm), a, b),
		func() float64 {
			p, err := plan.Int(spec.WholeInt(a, b, false), o)
			work.Job{}.Check(err)
			return p.Time
		},
		func() float64 {
			rng := limbtest.NewRand(3)
			x, y, z := rng.Uniform(64*a), rng.Uniform(64*b), new(big.Int)
			return measure(func() { plan.MulInt(work.Job{}, o, z, x, y) })
		},
	}
}

func polySample(algorithm spec.Algorithm, a, b int, bits [2]int) sample {
	o := spec.Options{Algorithm: algorithm, Threads: 1}
	return sample{
		fmt.Sprintf("%v, %d × %d of %d bits", mul.Algorithm(algorithm), a, b, bits),
		func() float64 {
			f, g := coeff.Dense(a, int64(bits[0])), coeff.Dense(b, int64(bits[1]))
			p, err := plan.Poly(spec.Poly{Range: spec.Whole(a, b, false), F: f, G: g}, o)
			work.Job{}.Check(err)
			return p.Time
		},
		func() float64 {
			rng := limbtest.NewRand(4)
			f, g := rng.UniformPoly(a, bits[0]), rng.UniformPoly(b, bits[1])
			for _, c := range f {
				rng.Signed(c)
			}
			return measure(func() { plan.MulPoly(work.Job{}, o, f, g, 0, a+b-1) })
		},
	}
}
