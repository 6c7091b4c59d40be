package polynomial

import (
	"errors"
	"math/big"
	"slices"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/spec"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/plan"
)

// The algorithms are tested over a ring that has no shortcuts, and shares no code with the real
// ones. Its base length is so short that small operands reach every level of a recursion.

const prime = 1009

// plain is the integers modulo the prime, by the definitions.
type plain struct{}

func mod(c int) int { return (c%prime + prime) % prime }

func at(f []int, i int) int {
	if i < 0 || i >= len(f) {
		return 0
	}
	return f[i]
}

// term returns coefficient k of f·g.
func term(f, g []int, k int) (sum int) {
	for i, c := range f {
		sum = mod(sum + c*at(g, k-i))
	}
	return sum
}

// fill sets each h[i] to the value at i. It finds all values before it sets any.
func fill(h []int, value func(i int) int) {
	values := make([]int, len(h))
	for i := range h {
		values[i] = mod(value(i))
	}
	copy(h, values)
}

func (plain) Int(k int) int      { return mod(k) }
func (plain) IsZero(c int) bool  { return mod(c) == 0 }
func (plain) Times(x, y int) int { return mod(x * y) }

func (plain) Invert(_ account.Account, c int) (int, error) {
	for inverse := range prime {
		if mod(c*inverse) == 1 {
			return inverse, nil
		}
	}
	return 0, errors.New("it is zero")
}

func (plain) Reduced(_ account.Account, f []int) ([]int, float64) { return f, 0 }
func (plain) Copy(_ account.Account, h, f []int)                  { copy(h, f) }
func (plain) Unshare(work.Job, []int)                             {}
func (plain) FillZeros(work.Job, []int)                           {}
func (plain) Add(_ work.Job, h, f, g []int)                       { fill(h, func(i int) int { return at(f, i) + at(g, i) }) }
func (plain) Sub(_ work.Job, h, f, g []int)                       { fill(h, func(i int) int { return at(f, i) - at(g, i) }) }
func (plain) Negate(_ work.Job, h []int)                          { fill(h, func(i int) int { return -h[i] }) }

func (plain) Mul(_ account.Account, h, f, g []int, lo int) {
	fill(h, func(i int) int { return term(f, g, lo+i) })
}

func (plain) SubProduct(_ account.Account, h, f, g []int) {
	fill(h, func(i int) int { return h[i] - term(f, g, i) })
}

func (plain) Horner(_ account.Account, h, f, points []int) {
	fill(h, func(i int) int { return value(f, points[i]) })
}

func value(f []int, x int) (v int) {
	for _, c := range slices.Backward(f) {
		v = mod(v*x + c)
	}
	return v
}

func (plain) QuoRecurrence(Arith[int], *Series[int], int, float64) Recurrence[int] { return nil }

func (r plain) Divide(a account.Account, h, f, g []int) int { return DivideByUnits(a, r, h, f, g) }

func (plain) Product(a Arith[int], t *FactorTree[int], first, end int) []int {
	return t.ByHalves(a, first, end)
}

func (plain) Power(a Arith[int], h []int, f *Series[int], _ uint64, steps []Step) {
	a.PowerBySteps(h, f.Terms, f.Terms, steps)
}

func (plain) ExtendInverse(a Arith[int], g []int, f *Series[int], known int) {
	a.InverseByNewton(g, f.Terms, known)
}

// plainSizes counts 8 bytes for each coefficient.
type plainSizes struct{}

func (plainSizes) Of(f []int) float64                     { return size.SliceBytes(len(f)) }
func (plainSizes) Terms(n, _, _ float64) float64          { return 8 * n }
func (plainSizes) Product(_, _ []int, n int) float64      { return size.SliceBytes(n) }
func (plainSizes) Growth([]int) float64                   { return 0 }
func (plainSizes) LeastInverse(_, _ []int, n int) float64 { return size.SliceBytes(n) }

func (plainSizes) LowZeros(f []int) int {
	if i := slices.IndexFunc(f, func(c int) bool { return c != 0 }); i >= 0 {
		return i
	}
	return len(f)
}

// plainSpecial offers every wrapped product, and refuses every third when its turn comes.
type plainSpecial struct{ turn *int }

func (plainSpecial) Matrices(work.Job, spec.Options, plan.Matrices[int]) [][]int { return nil }

func (plainSpecial) Low(_ work.Job, _ spec.Options, g []int) plan.Factor[int] {
	return func(_ work.Job, _ spec.Options, h, f []int) bool {
		fill(h, func(i int) int { return term(f, g, i) })
		return true
	}
}

func (s plainSpecial) Wrapped(_ work.Job, _ spec.Options, w plan.Wrapping, _, g []int) plan.Factor[int] {
	return func(_ work.Job, _ spec.Options, h, f []int) bool {
		*s.turn++
		if *s.turn%3 == 0 {
			return false
		}
		fill(h, func(i int) int { return term(f, g, i) + w.Sign*term(f, g, i+w.N) })
		return true
	}
}

var operations = Modular[int]{M: big.NewInt(prime)}

func plainArith() Arith[int] {
	algebra := &Algebra[int]{Ring: plain{}, Sizes: plainSizes{}, Special: plainSpecial{new(int)}, BaseLength: 2}
	return algebra.With(account.Account{})
}
