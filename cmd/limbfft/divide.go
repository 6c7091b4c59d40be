package main

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/algebra"
	"github.com/limbfft/limbfft/internal/algebra/integer"
	"github.com/limbfft/limbfft/internal/algebra/polynomial"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/polytext"
)

func (v *invocation) divide() error {
	if v.remainder {
		return v.euclid(remainder)
	}
	return v.euclid(quotient)
}

func (v *invocation) gcd() error { return v.euclid(gcd) }

func (v *invocation) euclid(kind taskKind) error {
	if v.order != algebra.Whole {
		return misuse{errors.New("--trunc is for series; to divide those, multiply by the result of inv")}
	}
	operands, result, err := v.start()
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(operands, func(p *polytext.Poly) bool { return p.Truncated }); i >= 0 {
		return fmt.Errorf("%s is a series, and this needs polynomials or integers", v.operands[i].label())
	}
	return v.compute(task{kind: kind, operands: operands}, result)
}

// divide returns the result of a task that divides, which it may verify.
func (c computation[C]) divide(j work.Job, o spec.Options, checked bool) []C {
	a := polynomial.Arith[C]{Ring: c.euclid, Job: j, Options: o}
	f, g := a.Import(c.factors[0]), a.Import(c.factors[1])
	if c.kind == gcd {
		d := a.GCD(f, g)
		if a.Job = j.Silent(); checked && !c.isGCD(a, d, f, g) {
			j.Check(errWrong)
		}
		return d
	}
	var q, r []C
	if a.Exact() && len(f) == 1 && len(g) == 1 { // integers leave a remainder, as in Go
		x, y := integer.Arith{Job: j, Options: o}.QuoRem(new(big.Int), new(big.Int), c.toInts(f)[0], c.toInts(g)[0])
		q, r = a.Trim(c.fromInts([]*big.Int{x})), a.Trim(c.fromInts([]*big.Int{y}))
	} else {
		q, r = a.QuoRem(f, g)
	}
	if a.Job = j.Silent(); checked && !c.isDivision(a, q, r, f, g) {
		j.Check(errWrong)
	}
	if c.kind == remainder {
		return r
	}
	return q
}

// isSum reports whether h is the sum of the products of the pairs, by products that are checked.
func (c computation[C]) isSum(a polynomial.Arith[C], h []C, pairs ...[2][]C) bool {
	rest := verify.Range(c.toInts(h), 0, len(h), nil)
	for _, p := range pairs {
		product := checkedRing[C]{c.domain, c.modulus}.product(a.Job, a.Options, p[0], p[1], 0, len(p[0])+len(p[1]))
		rest = verify.Difference(rest, product)
	}
	return !slices.ContainsFunc(verify.Range(rest, 0, len(rest), c.modulus), func(c *big.Int) bool { return c.Sign() != 0 })
}

func (c computation[C]) isDivision(a polynomial.Arith[C], q, r, f, g []C) bool {
	small := len(r) < len(g)
	if a.Exact() && len(f) == 1 && len(r) == 1 && len(g) == 1 {
		rest := c.toInts(r)[0]
		small = rest.CmpAbs(c.toInts(g)[0]) < 0 && rest.Sign() == c.toInts(f)[0].Sign()
	}
	return small && c.isSum(a, f, [2][]C{q, g}, [2][]C{r, {c.One()}})
}

// isGCD reports whether d divides f and g, and leaves cofactors that have nothing in common. What
// proves that is found by the library, and checked.
func (c computation[C]) isGCD(a polynomial.Arith[C], d, f, g []C) bool {
	if len(d) == 0 {
		return len(f) == 0 && len(g) == 0
	}
	var cofactors [2][]C
	for i, x := range [][]C{f, g} {
		if a.Job.Try(algebra.ErrNotUnit, func() { cofactors[i], _ = a.QuoRem(x, d) }) != nil || !c.isSum(a, x, [2][]C{cofactors[i], d}) {
			return false
		}
	}
	leading := c.toInts(d[len(d)-1:])[0]
	if !a.Exact() {
		_, u, v := a.Bezout(f, g)
		return leading.BitLen() == 1 && c.isSum(a, d, [2][]C{u, f}, [2][]C{v, g})
	}
	return leading.Sign() > 0 && coprime(a.Job, a.Options, c.toInts(cofactors[0]), c.toInts(cofactors[1]))
}

// coprime reports whether polynomials over Z share no factor: not a number, and none of any
// degree, which would show modulo a random prime too.
func coprime(j work.Job, o spec.Options, f, g []*big.Int) bool {
	numbers, same := integer.Arith{Job: j, Options: o}, func(f []*big.Int) []*big.Int { return f }
	over := func(m *big.Int) (computation[*big.Int], polynomial.Arith[*big.Int]) {
		ring := polynomial.NewIntegers(m)
		return computation[*big.Int]{domain: domain[*big.Int]{ring, ring, same, same, false}, modulus: m}, polynomial.Arith[*big.Int]{Ring: ring, Job: j, Options: o}
	}
	c, a := over(nil)
	content := new(big.Int)
	for _, x := range slices.Concat(f, g) {
		if content.BitLen() == 1 {
			break
		}
		var u, v big.Int
		next := numbers.GCD(new(big.Int), &u, &v, content, x)
		if !c.isSum(a, []*big.Int{next}, [2][]*big.Int{{&u}, {content}}, [2][]*big.Int{{&v}, {x}}) {
			return false
		}
		content = next
	}
	c, a = over(verify.Prime())
	f, g = a.Import(f), a.Import(g)
	_, u, v := a.Bezout(f, g)
	return content.BitLen() == 1 && c.isSum(a, []*big.Int{a.One()}, [2][]*big.Int{u, f}, [2][]*big.Int{v, g})
}
