package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
)

type taskKind int

const (
	product taskKind = iota
	power
	inverse
	quotient
	remainder
	gcd
)

// A task is what to compute.
type task struct {
	kind     taskKind
	operands []*polytext.Poly
	exponent *big.Int
}

func (t task) divides() bool { return t.kind >= quotient }

// A domain is a ring, with the conversions of its coefficients.
type domain[C any] struct {
	algebra.Ring[C]
	euclid    polynomial.Ring[C] // the same ring, if the task divides
	fromInts  func([]*big.Int) []C
	toInts    func([]C) []*big.Int
	converted bool // the coefficients are words, which are copied to be written
}

// compute fills in the result, and writes it.
func (v *invocation) compute(t task, result *polytext.Poly) (err error) {
	algorithm := spec.Algorithm(v.algorithm)
	if v.modulus != nil && v.modulus.IsUint64() && v.algorithm != mul.SchonhageStrassen {
		m := v.modulus.Uint64()
		d := domain[uint64]{algebra.Words{M: m}, polynomial.NewWords(m), func(f []*big.Int) []uint64 { return residues(f, v.modulus) }, integers, true}
		result.Coefficients, err = computeIn(v, d, plan.CheckMod(algorithm, m), t)
	} else {
		same := func(f []*big.Int) []*big.Int { return f }
		d := domain[*big.Int]{algebra.Integers{M: v.modulus}, nil, same, same, false}
		if t.divides() {
			d.euclid = polynomial.NewIntegers(v.modulus)
		}
		result.Coefficients, err = computeIn(v, d, plan.CheckPoly(algorithm), t)
	}
	if err != nil {
		return err
	}
	if v.verify {
		fmt.Fprintln(v.stderr, "limbfft: verified")
	}
	return v.write(result)
}

func computeIn[C any](v *invocation, d domain[C], invalid error, t task) ([]*big.Int, error) {
	var factors [][]C
	length := 1.0
	for i, p := range t.operands {
		if first := slices.Index(t.operands, p); first < i {
			factors = append(factors, factors[first])
		} else {
			factors = append(factors, d.fromInts(p.Coefficients))
		}
		p.Coefficients, length = nil, length+float64(len(factors[i])-1)
	}
	// An order past the end of a product or a power cuts nothing off.
	n := v.order
	if t.kind == power && t.exponent.Sign() >= 0 {
		e, _ := t.exponent.Float64()
		length = (length-1)*min(e, 1e30) + 1
	} else if t.divides() {
		length = float64(max(1, len(factors[0]), len(factors[1])))
	} else if t.kind != product {
		length = math.Inf(1)
	}
	if float64(n) >= length {
		n = algebra.Whole
	} else if n != algebra.Whole {
		length = float64(n)
	}
	size := resultBytes(d.Ring, t, factors, n)
	if d.converted {
		size += size / 8 * coeff.Dense(1, 64).Bytes()
	}
	if v.verify && (v.modulus != nil || n != algebra.Whole) {
		// The reference has whole products over Z, with copies of their operands and results.
		size = 4*size + 4*length*coeff.Dense(1, 2*limb.BitLen(v.modulus)).Bytes()
	}
	o, err := v.options(size, length)
	if err != nil {
		return nil, err
	}

	bar := newProgressBar(v.stderr)
	defer bar.close()
	body := func(j work.Job, o spec.Options) []*big.Int {
		c := computation[C]{d, t, factors, n, v.modulus}
		if t.divides() {
			return d.toInts(c.divide(j, o, v.verify))
		}
		if v.verify {
			return c.verified(j, o)
		}
		return d.toInts(c.in(j, o, d.Ring))
	}
	if lean := v.memory.leaner(o, size); lean != o {
		if result, err := spec.Run(v.ctx, lean, bar.reporter(), invalid, body); !errors.Is(err, spec.ErrMemory) {
			return result, err
		}
	}
	return spec.Run(v.ctx, o, bar.reporter(), invalid, body)
}

// A computation is a task with its operands in a domain, to the order n.
type computation[C any] struct {
	domain[C]
	task
	factors [][]C
	n       int
	modulus *big.Int // or nil
}

// in returns the result, by the products of that ring.
func (c computation[C]) in(j work.Job, o spec.Options, r algebra.Ring[C]) []C {
	switch c.kind {
	case product:
		return algebra.Product(j, o, r, c.factors, c.n)
	case power:
		return algebra.BigPow(j, o, r, c.factors[0], c.exponent, c.n)
	}
	return algebra.Inverse(j, o, r, c.factors[0], c.n)
}

// resultBytes bounds the memory of the result, except that of an inverse or a quotient over Z,
// which shows only as it is computed.
func resultBytes[C any](r algebra.Ring[C], t task, factors [][]C, n int) float64 {
	switch t.kind {
	case product:
		return algebra.ProductBytes(r, factors, n)
	case power:
		return algebra.BigPowBytes(r, factors[0], t.exponent, n)
	}
	if t.divides() {
		return 2 * (r.Bytes(factors[0]) + r.Bytes(factors[1]))
	}
	return r.Size(float64(n), float64(n), 0)
}

func residues(f []*big.Int, m *big.Int) []uint64 {
	words := make([]uint64, len(f))
	var spare, residue big.Int
	for i, c := range f {
		spare.DivMod(c, m, &residue)
		words[i] = residue.Uint64()
	}
	return words
}

func integers(words []uint64) []*big.Int {
	sinks := coeff.Output{H: make([]*big.Int, len(words)), Bits: 64}.Sinks(1)
	defer sinks.Release()
	sink := &sinks.Of[0]
	for i, c := range words {
		sink.Keep(i, sink.Next().SetUint64(c))
	}
	return sink.H
}
