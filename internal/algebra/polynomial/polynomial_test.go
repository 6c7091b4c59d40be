package polynomial

import (
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/base/account"
	"github.com/limbfft/limbfft/internal/base/size"
	"github.com/limbfft/limbfft/internal/base/work"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// random returns a trimmed polynomial of n terms. Half the time, most of its others are zero.
func random(rng limbtest.Rand, n int) []int {
	rarity := 1 + 5*rng.IntN(2)
	f := make([]int, n)
	for i := range f {
		if i == n-1 || rng.IntN(rarity) == 0 {
			f[i] = 1 + rng.IntN(prime-1)
		}
	}
	return f
}

// low returns the first n terms of f·g + h.
func low(f, g, h []int, n int) []int {
	sum := make([]int, n)
	fill(sum, func(i int) int { return term(f, g, i) + at(h, i) })
	return sum
}

// mulAdd returns f·g + h, trimmed.
func mulAdd(f, g, h []int) []int { return plainArith().Trim(low(f, g, h, len(f)+len(g)+len(h))) }

// longRemainder returns f modulo g, one term at a time.
func longRemainder(f, g []int) []int {
	inverse, _ := plain{}.Invert(account.Account{}, g[len(g)-1])
	for len(f) >= len(g) {
		step := make([]int, len(f)-len(g)+1)
		step[len(step)-1] = mod(-f[len(f)-1] * inverse)
		f = mulAdd(step, g, f)
	}
	return f
}

// rounds runs a check on many seeded inputs. It gives the check a function that compares trimmed
// polynomials.
func rounds(t *testing.T, check func(a Arith[int], rng limbtest.Rand, equal func(what string, got, want []int))) {
	a := plainArith()
	for seed := range uint64(limbtest.Rounds(60)) {
		check(a, limbtest.NewRand(seed), func(what string, got, want []int) {
			t.Helper()
			if !slices.Equal(a.Trim(got), a.Trim(want)) {
				t.Fatalf("seed %d: %s is %d, want %d", seed, what, got, want)
			}
		})
	}
}

func TestProductsAndPowers(t *testing.T) {
	rounds(t, func(a Arith[int], rng limbtest.Rand, equal func(string, []int, []int)) {
		factors, want := make([][]int, rng.IntN(9)), []int{1}
		for i := range factors {
			factors[i] = random(rng, rng.Size(3))
			want = mulAdd(want, factors[i], nil)
		}
		n := rng.IntN(30)
		equal("the product", a.ProductOf(factors, size.Whole), want)
		equal("its first terms", a.ProductOf(factors, n), Terms(want, 0, n))

		f, e, want := random(rng, rng.Size(3)), rng.IntN(14), []int{1}
		for range e {
			want = mulAdd(want, f, nil)
		}
		equal("the power", a.Pow(f, uint64(e), size.Whole), want)
		equal("its first terms", a.Pow(f, uint64(e), n), Terms(want, 0, n))

		// Below the order p, a series to the power p is its constant term, to that power.
		f[0] = 1
		huge := new(big.Int).Lsh(big.NewInt(prime), 70)
		equal("a huge power", a.BigPow(f, huge.Add(huge, big.NewInt(1)), n), Terms(f, 0, n))
		equal("f times its negative power", low(f, a.BigPow(f, huge.Neg(huge), n), nil, n), Terms([]int{1}, 0, n))
	})
}

func TestSeries(t *testing.T) {
	rounds(t, func(a Arith[int], rng limbtest.Rand, equal func(string, []int, []int)) {
		f, g, n := random(rng, rng.Size(6)), random(rng, rng.Size(6)), rng.Size(6)
		f[0] = 1
		equal("f/f", low(f, a.Inverse(f, n), nil, n), []int{1})
		equal("f·(g/f)", low(f, a.SeriesQuo(g, f, n), nil, n), Terms(g, 0, n))

		log := a.Log(operations, f, n)
		equal("f·(log f)′", low(f, a.Derivative(log), nil, n-1), Terms(a.Derivative(f), 0, n-1))
		equal("exp log f", a.Exp(operations, a.Trim(log), n), Terms(f, 0, n))
	})
}

func TestDivisionAndGCD(t *testing.T) {
	rounds(t, func(a Arith[int], rng limbtest.Rand, equal func(string, []int, []int)) {
		common := random(rng, rng.Size(5))
		f, g := mulAdd(common, random(rng, rng.Size(8)), nil), mulAdd(common, random(rng, rng.Size(7)), nil)
		q, r := operations.QuoRem(a, f, g)
		equal("the remainder", r, longRemainder(f, g))
		equal("q·g + r", mulAdd(q, g, r), f)

		want := f
		for next := g; len(next) > 0; {
			want, next = next, longRemainder(want, next)
		}
		scale, _ := a.Invert(a.Account, want[len(want)-1])
		want = mulAdd(want, []int{scale}, nil)
		equal("the GCD", a.GCD(f, g), want)

		gcd, v := Euclid[int]{Arith: a}.Bezout(g, r)
		equal("Bezout's GCD", gcd, want)
		equal("v·r", longRemainder(mulAdd(v, r, nil), g), longRemainder(want, g))
	})
}

func TestQuotient(t *testing.T) {
	rounds(t, func(a Arith[int], rng limbtest.Rand, equal func(string, []int, []int)) {
		h := random(rng, []int{rng.Size(4), 66 + rng.IntN(60)}[rng.IntN(2)])
		if rng.IntN(3) == 0 {
			h = a.Monomial(1 + rng.IntN(8))
			h[0] = mod(1 - 2*rng.IntN(2))
		}
		q, f := a.NewQuotient(operations, h), random(rng, rng.Size(9))
		x := q.Reduce(a, f)
		equal("the remainder", x, longRemainder(f, h))
		square := longRemainder(mulAdd(x, x, nil), h)
		equal("the square", q.Mul(a, x, x), square)
		equal("the cube", q.Pow(a, x, big.NewInt(3)), longRemainder(mulAdd(square, x, nil), h))
		if len(h) > 1 && len(a.GCD(h, x)) == 1 {
			equal("x/x", longRemainder(mulAdd(x, q.Inverse(a, x), nil), h), []int{1})
		}
	})
}

func TestPointsAndShifts(t *testing.T) {
	rounds(t, func(a Arith[int], rng limbtest.Rand, equal func(string, []int, []int)) {
		f, points := random(rng, rng.Size(7)), rng.Perm(prime)[:rng.Size(7)]
		values := make([]int, len(points))
		fill(values, func(i int) int { return value(f, points[i]) })
		equal("the values", operations.Eval(a, f, points), values)

		vanishing := []int{1}
		for _, c := range points {
			vanishing = mulAdd(vanishing, []int{mod(-c), 1}, nil)
		}
		equal("the interpolation", operations.Interpolate(a, points, values), longRemainder(f, vanishing))

		var shifted []int
		for _, c := range slices.Backward(f) {
			shifted = mulAdd(shifted, []int{points[0], 1}, []int{c})
		}
		equal("the shift by factorials", operations.Shift(a, f, points[0]), shifted)
		equal("the shift by halves", a.ShiftByHalves(f, points[0]), shifted)
	})
}

func TestLeastFactor(t *testing.T) {
	for _, c := range []struct {
		m           *big.Int
		limit, want int
	}{
		{big.NewInt(1), 5000, 5000},
		{big.NewInt(2), 2, 2},
		{big.NewInt(10), 1, 1},
		{big.NewInt(7), 5000, 7},
		{big.NewInt(35), 9, 5},
		{big.NewInt(1<<61 - 1), 1 << 30, 1 << 30},
		{limbtest.Pow2(64, 1), 1 << 20, 274177},
		{limbtest.Pow2(64, 1), 1000, 1000},
	} {
		if got := LeastFactor(work.Job{}, c.m, c.limit); got != c.want {
			t.Errorf("%v has the least factor %d below %d, want %d", c.m, got, c.limit, c.want)
		}
	}
}
