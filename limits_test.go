package limbfft_test

import (
	"context"
	"errors"
	"hash/maphash"
	"math/big"
	"math/bits"
	"runtime"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/bigfloat"
	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
	"github.com/limbfft/limbfft/series"
)

// These tests hold every public operation to its MaxMemory.

type ints = []*big.Int

// A limited is an operation on fixed operands.
type limited struct {
	name string
	run  func(m mul.Multiplier) (outcome, error)
}

// An outcome keeps a result, and returns its checksum.
type outcome func() uint64

func mix(sum, word uint64) uint64 { return sum*0x9e3779b97f4a7c15 + word }

// outcomeOf returns the outcome of polynomials, whose coefficients are words or Ints.
func outcomeOf[C uint64 | int64 | *big.Int](polynomials ...[]C) outcome {
	return func() (sum uint64) {
		for _, c := range slices.Concat(polynomials...) {
			switch c := any(c).(type) {
			case uint64:
				sum = mix(sum, c)
			case int64:
				sum = mix(sum, uint64(c))
			case *big.Int:
				sum = mix(sum, uint64(c.Sign()))
				for _, w := range c.Bits() {
					sum = mix(sum, uint64(w))
				}
			}
		}
		return sum
	}
}

func ofPoly[C uint64 | int64 | *big.Int](f []C, err error) (outcome, error) { return outcomeOf(f), err }
func ofInt(x *big.Int, err error) (outcome, error)                          { return outcomeOf(ints{x}), err }

var (
	ctx      = context.Background()
	bigPrime = limbtest.Pow2(255, -19)
)

const wordPrime = 1<<61 - 1

func mulOperations(rng limbtest.Rand) []limited {
	f, g, short := rng.UniformPoly(6000, 500), rng.UniformPoly(5000, 500), rng.UniformPoly(3, 40_000)
	a, b := rng.UniformWords(120_000, wordPrime), rng.UniformWords(100_000, wordPrime)
	signed := word.Cast[int64](rng.UniformWords(100_000, 1<<20))
	x, y := rng.Uniform(6_000_000), rng.Uniform(5_000_000)
	hugeModulus := limbtest.Pow2(30_000, -1)
	factors, wordFactors := slices.Collect(slices.Chunk(f[:1200], 40)), slices.Collect(slices.Chunk(a, 900))
	prepared, preparedMod := mul.Prepare(g, len(f), 500), mul.PrepareMod(b, wordPrime, len(a))
	packed := func(f, g mul.Packed) func(m mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			h, err := m.PolyLimbs(ctx, nil, f, g)
			return outcomeOf(h.Limbs), err
		}
	}
	wide := slices.Clone(signed)
	wide[7] = 1 << 42
	return []limited{
		{"PolyLimbs", packed(mul.Pack(f), mul.Pack(g))},
		{"PolyLimbs, uneven", packed(mul.Pack(append(f[:300:300], short[0])), mul.Pack(g[:300]))},
		{"PolyModLimbs", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.PolyModLimbs(ctx, nil, a[:40_000], b[:30_000], a[:4]))
		}},
		{"PolyModLimbs, unreduced", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.PolyModLimbs(ctx, nil, a[:40_000], b[:30_000], []uint64{3, 5, 0, 0}))
		}},
		{"IntLimbs", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.IntLimbs(ctx, nil, a, b)) }},
		{"PolyInt64, near overflow", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.PolyInt64(ctx, wide[:30_000], signed[:30_000]))
		}},
		{"Poly", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.Poly(ctx, f, g)) }},
		{"Poly, unequal", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.Poly(ctx, f[:900], short)) }},
		{"PolyRange", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyRange(ctx, f, g, 4000, 6000)) }},
		{"PolyInto", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyInto(ctx, nil, f, g)) }},
		{"PolyPrepared", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyPrepared(ctx, f, prepared)) }},
		{"PolyMod", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyMod(ctx, a, b, wordPrime)) }},
		{"PolyModRange", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.PolyModRange(ctx, a, b, wordPrime, 90_000, 120_000))
		}},
		{"PolyModInto", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.PolyModInto(ctx, nil, a, b[:9000], wordPrime))
		}},
		{"PolyModPrepared", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyModPrepared(ctx, a, preparedMod)) }},
		{"PolyInt64", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyInt64(ctx, signed, signed[1:])) }},
		{"PolyModBig", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyModBig(ctx, f, g, bigPrime)) }},
		{"PolyModBig, huge", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.PolyModBig(ctx, f[:300], short, hugeModulus)) }},
		{"Int", func(m mul.Multiplier) (outcome, error) { return ofInt(m.Int(ctx, new(big.Int), x, y)) }},
		{"Int, unequal", func(m mul.Multiplier) (outcome, error) { return ofInt(m.Int(ctx, new(big.Int), x, short[0])) }},
		{"Product", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.Product(ctx, factors)) }},
		{"ProductMod", func(m mul.Multiplier) (outcome, error) { return ofPoly(m.ProductMod(ctx, wordFactors, wordPrime)) }},
		{"ProductModBig", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.ProductModBig(ctx, [][]*big.Int{f, g, f}, bigPrime))
		}},
	}
}

func seriesOperations(rng limbtest.Rand) []limited {
	small, f, a := rng.UniformPoly(9000, 8), rng.UniformPoly(8000, 250), rng.UniformWords(100_000, wordPrime)
	small[0].SetInt64(1)
	type with = series.Multiplier
	return []limited{
		{"Pow", func(m mul.Multiplier) (outcome, error) { return ofPoly(with(m).Pow(ctx, small, 13, len(small))) }},
		{"Pow, few terms", func(m mul.Multiplier) (outcome, error) { return ofPoly(with(m).Pow(ctx, small[:3], 900, series.Whole)) }},
		{"PowMod", func(m mul.Multiplier) (outcome, error) { return ofPoly(with(m).PowMod(ctx, a, wordPrime, 5, len(a))) }},
		{"PowMod, by logarithm", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(with(m).PowMod(ctx, a, wordPrime, 4095, 40_000))
		}},
		{"PowModBig", func(m mul.Multiplier) (outcome, error) { return ofPoly(with(m).PowModBig(ctx, f, bigPrime, 5, len(f))) }},
		{"Inverse", func(m mul.Multiplier) (outcome, error) { return ofPoly(with(m).Inverse(ctx, small, 1500)) }},
		{"InverseMod", func(m mul.Multiplier) (outcome, error) { return ofPoly(with(m).InverseMod(ctx, a, wordPrime, len(a))) }},
		{"InverseModBig", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(with(m).InverseModBig(ctx, f, bigPrime, len(f)))
		}},
	}
}

// ringOperands are the operands of the operations in one ring.
type ringOperands[C any] struct {
	dividend, divisor []C    // the divisor is monic
	long, short       []C    // the same, and very unequal
	gcd, euclid       [2][]C // the remainders of the second pair lead with units
	f, points, values []C    // the values are those of f
	unit, modulus     []C    // the first has an inverse modulo the second
	log, exp          []C    // the operands of those functions, to their own lengths
}

// modulo returns an operation of a Quotient. That is the result of a call of its own, so it is made once for
// each limit, before it is measured.
func modulo[C uint64 | *big.Int](name string, r poly.Ring[C], h []C, run func(q *poly.Quotient[C]) ([]C, error)) limited {
	var q *poly.Quotient[C]
	var err error
	var progress func(float64)
	limit := int64(-1)
	return limited{name, func(m mul.Multiplier) (outcome, error) {
		progress = m.Progress
		if m.MaxMemory != limit {
			limit = m.MaxMemory
			r.Multiplier = m
			r.Multiplier.Progress = func(fraction float64) { progress(fraction) }
			q, err = r.Quotient(ctx, h)
		}
		if err != nil {
			return nil, err
		}
		return ofPoly(run(q))
	}}
}

func ringOperations[C uint64 | *big.Int](name string, ring poly.Ring[C], x ringOperands[C]) []limited {
	in := func(operation string, run func(r poly.Ring[C]) (outcome, error)) limited {
		return limited{name + "." + operation, func(m mul.Multiplier) (outcome, error) {
			r := ring
			r.Multiplier = m
			return run(r)
		}}
	}
	quoRem := func(f, g []C) func(r poly.Ring[C]) (outcome, error) {
		return func(r poly.Ring[C]) (outcome, error) {
			q, rest, err := r.QuoRem(ctx, f, g)
			return outcomeOf(q, rest), err
		}
	}

	modulo := func(operation string, h []C, run func(q *poly.Quotient[C]) ([]C, error)) limited {
		return modulo(name+"."+operation, ring, h, run)
	}
	return []limited{
		in("Mul", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Mul(ctx, x.dividend, x.divisor)) }),
		in("QuoRem", quoRem(x.dividend, x.divisor)),
		in("QuoRem, unequal", quoRem(x.long, x.short)),
		in("GCD", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.GCD(ctx, x.gcd[0], x.gcd[1])) }),
		in("GCD, unequal", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.GCD(ctx, x.long, x.short)) }),
		in("ExtendedGCD", func(r poly.Ring[C]) (outcome, error) {
			gcd, u, v, err := r.ExtendedGCD(ctx, x.euclid[0], x.euclid[1])
			return outcomeOf(gcd, u, v), err
		}),
		in("ExtendedGCD, unequal", func(r poly.Ring[C]) (outcome, error) {
			gcd, u, v, err := r.ExtendedGCD(ctx, x.long, x.short)
			return outcomeOf(gcd, u, v), err
		}),
		in("Fraction", func(r poly.Ring[C]) (outcome, error) {
			num, den, err := r.Fraction(ctx, x.euclid[1], x.euclid[0], len(x.euclid[0])/4)
			return outcomeOf(num, den), err
		}),
		in("Inverse", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Inverse(ctx, x.log, 2*len(x.log))) }),
		in("Pow", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Pow(ctx, x.dividend, 5, len(x.dividend))) }),
		in("Eval", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Eval(ctx, x.f, x.points)) }),
		in("Eval, few points", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Eval(ctx, x.dividend, x.points[:60])) }),
		in("Eval, few terms", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Eval(ctx, x.f[:5], x.long)) }),
		in("Interpolate", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Interpolate(ctx, x.points, x.values)) }),
		in("Shift", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Shift(ctx, x.divisor, x.points[3])) }),
		in("Log", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Log(ctx, x.log, len(x.log))) }),
		in("Exp", func(r poly.Ring[C]) (outcome, error) { return ofPoly(r.Exp(ctx, x.exp, len(x.exp))) }),
		in("Quotient", func(r poly.Ring[C]) (outcome, error) {
			q, err := r.Quotient(ctx, x.divisor)
			return func() uint64 { runtime.KeepAlive(q); return 0 }, err
		}),
		modulo("Quotient.Reduce", x.divisor, func(q *poly.Quotient[C]) ([]C, error) { return q.Reduce(ctx, x.dividend) }),
		modulo("Quotient.Reduce, unequal", x.short, func(q *poly.Quotient[C]) ([]C, error) { return q.Reduce(ctx, x.long) }),
		modulo("Quotient.Mul", x.modulus, func(q *poly.Quotient[C]) ([]C, error) { return q.Mul(ctx, x.unit, x.unit) }),
		modulo("Quotient.Pow", x.modulus, func(q *poly.Quotient[C]) ([]C, error) { return q.Pow(ctx, x.unit, big.NewInt(5)) }),
		modulo("Quotient.Inverse", x.modulus, func(q *poly.Quotient[C]) ([]C, error) { return q.Inverse(ctx, x.unit) }),
	}
}

// modularOperands returns operands of about n terms modulo a prime.
func modularOperands[C uint64 | *big.Int](n int, random func(n int) []C, zero, one C) (x ringOperands[C]) {
	x.dividend, x.divisor = random(6*n), append(random(3*n), one)
	x.long, x.short = random(10*n), append(random(4), one)
	x.gcd = [2][]C{random(n), random(n)}
	x.euclid = x.gcd
	x.f, x.points, x.values = random(n), random(n), random(n)
	x.unit, x.modulus = random(n), append(random(n), one)
	x.log, x.exp = append([]C{one}, random(3*n)...), append([]C{zero}, random(3*n)...)
	return x
}

func integerOperands(rng limbtest.Rand) (x ringOperands[*big.Int]) {
	z, zero, one := poly.Z(), new(big.Int), big.NewInt(1)
	x.dividend, x.divisor = rng.UniformPoly(2000, 8), append(rng.UniformPoly(1000, 4), one)
	x.short = append(rng.UniformPoly(4, 4), one)
	x.long = mul.Poly(rng.UniformPoly(30_000, 30), x.short)
	common := rng.UniformPoly(1500, 200)
	x.gcd = [2]ints{mul.Poly(common, rng.UniformPoly(1500, 200)), mul.Poly(common, rng.UniformPoly(1500, 200))}

	// Those of the Fibonacci polynomials do.
	x.euclid = [2]ints{{one}, nil}
	for range 1200 {
		x.euclid = [2]ints{z.Add(append(ints{zero}, x.euclid[0]...), x.euclid[1]), x.euclid[0]}
	}

	x.f = rng.UniformPoly(500, 10)
	for i := range x.f {
		x.points = append(x.points, big.NewInt(int64(i-250)))
	}
	x.values, _ = z.Eval(ctx, x.f, x.points)

	// Modulo (x^n − 1)/(x − 1) for a prime n, 1 + x + x² is a unit.
	x.modulus = slices.Repeat(ints{one}, 1009)
	x.unit, _ = series.Pow(ints{one, one, one}, 12, series.Whole)

	// The exponential of n!·x has integer terms below degree n.
	x.exp = limbtest.Range(ints{zero, new(big.Int).MulRange(1, 80)}, 0, 80)
	x.log, _ = z.Exp(ctx, x.exp, len(x.exp))
	return x
}

func wordOperations(rng limbtest.Rand) []limited {
	random := func(n int) []uint64 { return rng.UniformWords(n, wordPrime) }
	operations := ringOperations("Mod", poly.Mod(wordPrime), modularOperands(12_000, random, 0, 1))

	// This is a unit modulo 6^20, as it is 1 modulo 6.
	unit, modulus := random(8000), append(random(8000), 1)
	for i := range unit {
		unit[i] *= 6
	}
	unit[0]++
	return append(operations, modulo("Mod.Quotient.Inverse, composite", poly.Mod(3656158440062976), modulus,
		func(q *poly.Quotient[uint64]) ([]uint64, error) { return q.Inverse(ctx, unit) }))
}

func residueOperations(rng limbtest.Rand) []limited {
	random := func(n int) ints { return limbtest.Reduce(rng.UniformPoly(n, 255), bigPrime) }
	operations := ringOperations("ModBig", poly.ModBig(bigPrime), modularOperands(1200, random, new(big.Int), big.NewInt(1)))

	// Here a single coefficient is large beside the limit.
	huge, f := poly.ModBig(limbtest.Pow2(500_000, 1)), rng.UniformPoly(4, 499_000)
	long := rng.UniformPoly(3, 8_000_000)
	return append(operations,
		limited{"ModBig.Shift, huge modulus", func(m mul.Multiplier) (outcome, error) {
			huge.Multiplier = m
			return ofPoly(huge.Shift(ctx, f, f[0]))
		}},
		limited{"PolyModBig, long coefficients", func(m mul.Multiplier) (outcome, error) {
			return ofPoly(m.PolyModBig(ctx, long, long, bigPrime))
		}},
	)
}

func integerOperations(rng limbtest.Rand) []limited {
	return ringOperations("Z", poly.Z(), integerOperands(rng))
}

func bigintOperations(rng limbtest.Rand) []limited {
	x, y, long := rng.Uniform(4_000_000), rng.Uniform(2_000_000), rng.Uniform(40_000_000)
	modulus, a, b := rng.Uniform(600_000), rng.Uniform(700_000), rng.Uniform(700_000)
	short, middle, digits := rng.Uniform(200), rng.Uniform(40_000), bigint.Text(x, 10)
	minusX, primePower := new(big.Int).Neg(x), bigint.Exp(new(big.Int), bigPrime, big.NewInt(2700), nil)
	type with = bigint.Multiplier
	quoRem := func(x, y *big.Int) func(mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			q, r := new(big.Int), new(big.Int)
			_, _, err := with(m).QuoRem(ctx, q, r, x, y)
			return outcomeOf(ints{q, r}), err
		}
	}
	text := func(base int) func(mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			s, err := with(m).Text(ctx, x, base)
			return func() uint64 { return maphash.String(textSeed, s) }, err
		}
	}
	exp := func(x *big.Int, y int64, modulus *big.Int) func(mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			return ofInt(with(m).Exp(ctx, new(big.Int), x, big.NewInt(y), modulus))
		}
	}
	gcd := func(a, b *big.Int, cofactors bool) func(mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			if !cofactors {
				return ofInt(with(m).GCD(ctx, new(big.Int), nil, nil, a, b))
			}
			z, u, v := new(big.Int), new(big.Int), new(big.Int)
			_, err := with(m).GCD(ctx, z, u, v, a, b)
			return outcomeOf(ints{z, u, v}), err
		}
	}
	return []limited{
		{"QuoRem", quoRem(x, y)},
		{"QuoRem, unequal", quoRem(x, middle)},
		{"QuoRem, exact", quoRem(mul.Int(new(big.Int), x, middle), x)},
		{"QuoRem, short", quoRem(x, short)},
		{"Text", text(10)},
		{"Text, hexadecimal", text(16)},
		{"Parse", func(m mul.Multiplier) (outcome, error) { return ofInt(with(m).Parse(ctx, digits, 10)) }},
		{"Exp", exp(middle, 101, nil)},
		{"Exp, modular", exp(a, 37, modulus)},
		{"Exp, long base", exp(long, 3, short)},
		{"Sqrt", func(m mul.Multiplier) (outcome, error) { return ofInt(with(m).Sqrt(ctx, new(big.Int), x)) }},
		{"GCD", gcd(a, b, false)},
		{"GCD, with cofactors", gcd(a, b, true)},
		{"GCD, unequal", gcd(short, long, false)},
		{"GCD, unequal, with cofactors", gcd(x, middle, true)},
		{"Mod", func(m mul.Multiplier) (outcome, error) { return ofInt(with(m).Mod(ctx, new(big.Int), minusX, y)) }},
		{"Mod, unequal", func(m mul.Multiplier) (outcome, error) { return ofInt(with(m).Mod(ctx, new(big.Int), long, short)) }},
		{"DivMod", func(m mul.Multiplier) (outcome, error) {
			q, r := new(big.Int), new(big.Int)
			_, _, err := with(m).DivMod(ctx, q, r, minusX, y)
			return outcomeOf(ints{q, r}), err
		}},
		{"ModInverse", func(m mul.Multiplier) (outcome, error) {
			return ofInt(with(m).ModInverse(ctx, new(big.Int), a, primePower))
		}},
		{"SetFrac", func(m mul.Multiplier) (outcome, error) {
			z := new(big.Rat)
			_, err := with(m).SetFrac(ctx, z, a, b)
			return outcomeOf(ints{z.Num(), z.Denom()}), err
		}},
		{"Binomial", func(m mul.Multiplier) (outcome, error) { return ofInt(with(m).Binomial(ctx, new(big.Int), 4e6, 2e6)) }},
		{"Binomial, unequal", func(m mul.Multiplier) (outcome, error) {
			return ofInt(with(m).Binomial(ctx, new(big.Int), 1e9, 150_000))
		}},
		{"MulRange", func(m mul.Multiplier) (outcome, error) { return ofInt(with(m).MulRange(ctx, new(big.Int), 1, 200_000)) }},
	}
}

func bigfloatOperations(rng limbtest.Rand) []limited {
	const bits = 3_000_000
	type with = bigfloat.Multiplier
	float := func(bits int) *big.Float {
		x := new(big.Float).SetInt(rng.Uniform(bits))
		return x.SetMantExp(x, -bits)
	}
	x, y, short := float(bits), float(bits), float(100)
	huge, digits := new(big.Float).SetMantExp(short, 1e9), bigfloat.Text(x, 'g', -1)
	to := func(prec uint, call func(m with, z *big.Float) (*big.Float, error)) func(mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			z := new(big.Float).SetPrec(prec)
			_, err := call(with(m), z)
			return func() uint64 { return maphash.String(textSeed, z.Text('p', 0)) }, err
		}
	}
	text := func(x *big.Float, format byte, prec int) func(mul.Multiplier) (outcome, error) {
		return func(m mul.Multiplier) (outcome, error) {
			s, err := with(m).Text(ctx, x, format, prec)
			return func() uint64 { return maphash.String(textSeed, s) }, err
		}
	}
	return []limited{
		{"Float.Mul", to(bits, func(m with, z *big.Float) (*big.Float, error) { return m.Mul(ctx, z, x, y) })},
		{"Float.Mul, short result", to(53, func(m with, z *big.Float) (*big.Float, error) { return m.Mul(ctx, z, x, y) })},
		{"Float.Quo", to(bits, func(m with, z *big.Float) (*big.Float, error) { return m.Quo(ctx, z, x, y) })},
		{"Float.Quo, unequal", to(4*bits, func(m with, z *big.Float) (*big.Float, error) { return m.Quo(ctx, z, x, short) })},
		{"Float.Sqrt", to(bits, func(m with, z *big.Float) (*big.Float, error) { return m.Sqrt(ctx, z, x) })},
		{"Float.Parse", to(bits, func(m with, z *big.Float) (*big.Float, error) { return m.Parse(ctx, z, digits, 10) })},
		{"Float.Text", text(x, 'f', bits/4)},
		{"Float.Text, shortest", text(float(bits/3), 'g', -1)},
		{"Float.Text, huge exponent", text(huge, 'e', bits/20)},
	}
}

var textSeed = maphash.MakeSeed()

// Under a limit, an operation has the same result or gives ErrMemory. Either way, its live memory
// stays within a quarter more than the limit.
func TestLimitsBind(t *testing.T) {
	if limbtest.Race || bits.UintSize == 32 {
		t.Skip("the race detector makes pools drop memory, and 32-bit words are copied to limbs")
	}
	groups := []func(limbtest.Rand) []limited{
		wordOperations, residueOperations, integerOperations, mulOperations, seriesOperations, bigintOperations,
		bigfloatOperations,
	}
	for _, group := range groups[:limbtest.Rounds(len(groups))] {
		operations := group(limbtest.NewRand(1))
		for _, op := range operations[:limbtest.Rounds(len(operations))] {
			t.Run(op.name, op.checkLimits)
		}
	}
}

// A measurement is one run of an operation.
type measurement struct {
	peak, result int64 // live bytes
	sum          uint64
	err          error
}

func (op limited) measure(limit int64) (m measurement) {
	const samples = 30
	m.peak, m.result = limbtest.PeakBytes(samples, func(progress func(float64)) func() {
		result, err := op.run(mul.Multiplier{Threads: 1, MaxMemory: limit, Progress: progress})
		return func() {
			m.err = err
			if err == nil {
				m.sum = result()
			}
		}
	})
	return m
}

// checkLimits runs the operation with no limit, and then halves the limit from what that took.
func (op limited) checkLimits(t *testing.T) {
	const lowest, halvings = 256 << 10, 5
	free := op.measure(0)
	if free.err != nil {
		t.Fatal(free.err)
	}
	usual := max(lowest, free.peak-free.result)
	for limit := usual; limit >= max(lowest, usual>>halvings); limit /= 2 {
		m := op.measure(limit)
		result := max(m.result, free.result)
		if m.peak > result+limit+limit/4 {
			t.Errorf("%d bytes were live, with a limit of %d and a result of %d", m.peak, limit, result)
		}
		if errors.Is(m.err, mul.ErrMemory) {
			return
		}
		if m.err != nil || m.sum != free.sum {
			t.Fatalf("under a limit of %d, the result differs or the error is %v", limit, m.err)
		}
	}
}
