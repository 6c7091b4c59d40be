package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/polytext"
	"github.com/limbfft/limbfft/series"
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

func (t task) divides() bool { return t.kind == quotient || t.kind == remainder || t.kind == gcd }

// A computation is a task with its operands in a ring.
type computation[C any] struct {
	ring[C]
	task
	factors [][]C
	order   int   // or series.Whole
	room    int64 // the bytes for the result and the work on it
}

// compute fills in the result, and writes it.
func (v *invocation) compute(t task, result *polytext.Poly) (err error) {
	switch {
	case v.modulus == nil:
		result.Coefficients, err = computeIn(v, integerRing(), t)
	case v.modulus.IsUint64() && v.algorithm != mul.SchonhageStrassen:
		result.Coefficients, err = computeIn(v, wordRing(v.modulus.Uint64()), t)
	default:
		result.Coefficients, err = computeIn(v, bigRing(v.modulus), t)
	}
	if err != nil {
		return err
	}
	if v.verify {
		fmt.Fprintln(v.stderr, "limbfft: verified")
	}
	return v.write(result)
}

// computeIn returns the result of the task in a ring, within the limit on memory.
func computeIn[C any](v *invocation, r ring[C], t task) ([]*big.Int, error) {
	c := computation[C]{ring: r, task: t, factors: takeOperands(r, t.operands), order: v.order}
	length := max(0, c.wholeLength())
	if float64(c.order) >= length { // an order past the end cuts nothing off
		c.order = series.Whole
	} else if c.order != series.Whole {
		length = float64(c.order)
	}

	bytes := c.resultBytes(length, v.verify)
	room, scratch, err := v.memory.share(bytes, length)
	if err != nil {
		return nil, err
	}
	c.room = room

	bar := newProgressBar(v.stderr)
	defer bar.close()
	within := func(maxMemory int64) ([]*big.Int, error) {
		ctx, progress, stop := v.memory.watch(context.Background(), bar.report)
		defer stop()
		m := mul.Multiplier{Algorithm: v.algorithm, Threads: v.threads, MaxMemory: maxMemory, Progress: progress}
		result, err := c.run(client{ctx, m}, v.verify)
		if errors.Is(err, context.Canceled) {
			err = context.Cause(ctx)
		}
		return result, err
	}
	if lean := v.memory.leaner(scratch, bytes); lean < scratch {
		result, err := within(lean)
		if !errors.Is(err, mul.ErrMemory) {
			return result, err
		}
	}
	return within(scratch)
}

// takeOperands returns the coefficients of the operands in a ring, and lets the operands go of
// theirs. An operand that stands twice is converted once.
func takeOperands[C any](r ring[C], operands []*polytext.Poly) [][]C {
	factors := make([][]C, len(operands))
	for i, p := range operands {
		if first := slices.Index(operands, p); first < i {
			factors[i] = factors[first]
		} else {
			factors[i] = r.fromInts(p.Coefficients)
			p.Coefficients = nil
		}
	}
	return factors
}

// wholeLength bounds the terms of the result, if nothing is cut off.
func (c computation[C]) wholeLength() float64 {
	switch {
	case c.divides():
		return float64(max(1, len(c.factors[0]), len(c.factors[1])))
	case c.kind == inverse || c.kind == power && c.exponent.Sign() < 0:
		return math.Inf(1)
	case c.kind == power:
		e, _ := c.exponent.Float64()
		return size.PowerLen(len(c.factors[0]), e, series.Whole)
	}
	length := 1.0
	for _, f := range c.factors {
		length += float64(len(f) - 1)
	}
	return length
}

// resultBytes bounds the memory of a result of that length, with its copies. It leaves out the
// growth of an inverse or a quotient over Z, which shows only as that is computed.
func (c computation[C]) resultBytes(length float64, verified bool) float64 {
	var bytes float64
	switch c.kind {
	case product:
		bytes = size.Product(c.sizes, c.factors, c.order)
	case power:
		e, _ := c.exponent.Float64()
		bytes = size.Power(c.sizes, c.factors[0], e, c.order)
	case inverse:
		bytes = size.Dense(c.sizes, c.order)
	default: // a quotient and a remainder, and the same of a check
		bytes = 2 * (c.sizes.Of(c.factors[0]) + c.sizes.Of(c.factors[1]))
	}
	if c.copies {
		words := bytes / 8
		bytes += size.Integers{}.Terms(words, words, 0)
	}

	if verified && (c.modulus != nil || c.order != series.Whole) {
		// The reference has whole products over Z. Those have twice the terms and twice the bits.
		var bits float64
		if c.modulus != nil {
			bits = 2 * float64(c.modulus.BitLen())
		}
		bytes = 4*bytes + 4*size.Integers{}.Terms(length, length, bits)
	}
	return bytes
}

// run returns the result, which it may verify.
func (c computation[C]) run(with client, verified bool) ([]*big.Int, error) {
	switch {
	case c.divides():
		return c.divide(with, verified)
	case verified:
		return c.verified(with)
	}
	h, err := c.evaluate(with)
	return c.toInts(h), err
}
