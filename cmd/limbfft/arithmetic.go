package main

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/polytext"
	"github.com/limbfft/limbfft/series"
)

func (v *invocation) multiply() error {
	operands, result, err := v.start()
	if err != nil {
		return err
	}
	v.setOrder(result, v.knownOrder(operands, 1))
	return v.compute(task{kind: product, operands: operands}, result)
}

func (v *invocation) power() error {
	operands, result, err := v.start()
	if err != nil {
		return err
	}
	switch e, _ := v.exponent.Float64(); {
	case e > 0:
		const hugeExponent = 1e30 // which is past any order, and yet finite
		v.setOrder(result, v.knownOrder(operands, min(e, hugeExponent)))
	case e < 0:
		if !v.setInverseOrder(result, operands) {
			return misuse{errors.New("a negative --exp needs --trunc, or an operand that ends in O(x^n)")}
		}
	}
	return v.compute(task{kind: power, operands: operands, exponent: v.exponent}, result)
}

func (v *invocation) invert() error {
	operands, result, err := v.start()
	if err != nil {
		return err
	}
	if !v.setInverseOrder(result, operands) {
		return misuse{errors.New("inv needs --trunc, or an operand that ends in O(x^n)")}
	}
	return v.compute(task{kind: inverse, operands: operands}, result)
}

// setInverseOrder is setOrder for the inverse of the one operand. It reports whether there is an order.
func (v *invocation) setInverseOrder(result *polytext.Poly, operands []*polytext.Poly) bool {
	v.setOrder(result, v.knownOrder(operands, 1))
	isTerm := func(c *big.Int) bool { return c.Sign() != 0 && !isZero(c, v.modulus) }
	f := operands[0].Coefficients
	if v.order == series.Whole && !slices.ContainsFunc(f[min(1, len(f)):], isTerm) {
		v.order = 1 // the inverse of a constant is a constant
	}
	return v.order != series.Whole
}

func (v *invocation) start() ([]*polytext.Poly, *polytext.Poly, error) {
	v.limitResources()
	return v.readOperands()
}

// knownOrder returns the degree from which the product of the operands, each to
// the power e, is unknown. What is unknown of one is multiplied by the lowest
// terms of the others.
func (v *invocation) knownOrder(operands []*polytext.Poly, e float64) float64 {
	lowest, precision := 0.0, math.Inf(1)
	for _, p := range operands {
		valuation := v.valuation(p)
		lowest += e * valuation
		if p.Truncated {
			precision = min(precision, float64(p.Order)-valuation)
		}
	}
	return lowest + precision
}

// valuation returns the degree of the lowest term of p that may not be zero.
func (v *invocation) valuation(p *polytext.Poly) float64 {
	for degree, c := range p.Coefficients {
		if c.Sign() != 0 && !isZero(c, v.modulus) {
			return float64(degree)
		}
	}
	switch {
	case p.Truncated:
		return float64(p.Order)
	case p.Cut:
		return float64(v.order)
	}
	return math.Inf(1)
}

// setOrder lowers the order of the computation to what the operands make known.
// The result shows an order only if one of them did.
func (v *invocation) setOrder(result *polytext.Poly, known float64) {
	if math.IsInf(known, 1) {
		return
	}
	if v.order == series.Whole || known < float64(v.order) {
		v.order = int(min(known, math.MaxInt/2))
	}
	result.Truncated, result.Order = true, v.order
}
