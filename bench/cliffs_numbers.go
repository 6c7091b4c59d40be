package main

import (
	"context"
	"math/big"

	"github.com/limbfft/limbfft/bigfloat"
	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// These are the trials of bigint and bigfloat. The obvious way is that of math/big, and ours has a
// context that can be cancelled.

// numberBits is the length of a long operand, before it is scaled.
const numberBits = 12_000

// number draws a positive operand, which may be short, or have few bits set, or many low zeros.
func (d *drawing) number(bits int) *big.Int {
	data, kind, short := d.data(), d.IntN(5), d.size(2, 3000)
	if kind <= 1 {
		bits = short
	}
	d.say(" # bits", bits)
	x := data.Uniform(bits)
	switch kind {
	case 2:
		d.say(" (few set)")
		x = limbtest.Pow2(int(data.Float64()*float64(bits)), 1)
	case 3:
		d.say(" (most low ones zero)")
		x.Lsh(data.Uniform(bits/10), uint(bits-bits/10))
	}
	return x.SetBit(x, bits-1, 1)
}

// An intTrial has both ways to an operation on two numbers. Each sets and returns z, or returns nil.
type intTrial struct {
	name    string
	ours    func(ctx context.Context, z, x, y *big.Int) (*big.Int, error)
	mathBig func(z, x, y *big.Int) *big.Int
}

func intTrials() []intTrial {
	m, three := bigint.Multiplier{}, big.NewInt(3)
	type ctx = context.Context
	first := func(z, _ *big.Int, err error) (*big.Int, error) { return z, err }
	count := func(x *big.Int) int64 { return int64(x.BitLen() / 16) }
	short := func(x *big.Int) *big.Int { return new(big.Int).Rsh(x, uint(max(0, x.BitLen()-3000))) }
	return []intTrial{
		{"QuoRem", func(c ctx, z, x, y *big.Int) (*big.Int, error) { return first(m.QuoRem(c, z, new(big.Int), x, y)) }, (*big.Int).Quo},
		{"DivMod", func(c ctx, z, x, y *big.Int) (*big.Int, error) { return first(m.DivMod(c, z, new(big.Int), x, y)) }, (*big.Int).Div},
		{"Mod", m.Mod, (*big.Int).Mod},
		{"ModInverse", m.ModInverse, (*big.Int).ModInverse},
		{
			"GCD", func(c ctx, z, x, y *big.Int) (*big.Int, error) { return m.GCD(c, z, nil, nil, x, y) },
			func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) },
		},
		{
			"SetFrac", func(c ctx, _, x, y *big.Int) (*big.Int, error) {
				z := new(big.Rat)
				_, err := m.SetFrac(c, z, x, y)
				return z.Num(), err
			},
			func(_, x, y *big.Int) *big.Int { return new(big.Rat).SetFrac(x, y).Num() },
		},
		{
			"a cube modulo", func(c ctx, z, x, y *big.Int) (*big.Int, error) { return m.Exp(c, z, x, three, y) },
			func(z, x, y *big.Int) *big.Int { return z.Exp(new(big.Int).Mod(x, y), three, y) },
		},
		{
			"3 to a power modulo the top of", func(c ctx, z, x, y *big.Int) (*big.Int, error) { return m.Exp(c, z, three, x, short(y)) },
			func(z, x, y *big.Int) *big.Int { return z.Exp(three, x, short(y)) },
		},
		{
			"a cube", func(c ctx, z, x, _ *big.Int) (*big.Int, error) { return m.Exp(c, z, x, three, nil) },
			func(z, x, _ *big.Int) *big.Int { return z.Exp(x, three, nil) },
		},
		{
			"Sqrt", func(c ctx, z, x, _ *big.Int) (*big.Int, error) { return m.Sqrt(c, z, x) },
			func(z, x, _ *big.Int) *big.Int { return z.Sqrt(x) },
		},
		{
			"Text and Parse", func(c ctx, _, x, _ *big.Int) (*big.Int, error) {
				s, _ := m.Text(c, x, 10)
				return m.Parse(c, s, 10)
			},
			func(z, x, _ *big.Int) *big.Int {
				z, _ = z.SetString(x.Text(10), 10)
				return z
			},
		},
		{
			"MulRange by the lengths", func(c ctx, z, x, y *big.Int) (*big.Int, error) {
				return m.MulRange(c, z, 1+count(y), count(x)+count(y))
			},
			func(z, x, y *big.Int) *big.Int { return z.MulRange(1+count(y), count(x)+count(y)) },
		},
		{
			"Binomial by the lengths", func(c ctx, z, x, y *big.Int) (*big.Int, error) {
				return m.Binomial(c, z, count(x)*(1+count(y)), count(x))
			},
			func(z, x, y *big.Int) *big.Int { return z.Binomial(count(x)*(1+count(y)), count(x)) },
		},
	}
}

func (t intTrial) draw(d *drawing, scale int) trial {
	d.sayf("bigint: %s,", t.name)
	x := d.number(2 * numberBits * scale)
	d.say(" and")
	y := d.number(numberBits * scale)
	result := func(z *big.Int) func() polynomial { return listing(limbtest.Range(polynomial{z}, 0, 1)...) }
	return trial{
		operands: polynomial{x, y},
		ours: func(ctx context.Context) func() polynomial {
			z, _ := t.ours(ctx, new(big.Int), x, y)
			return result(z)
		},
		obvious: func(context.Context) func() polynomial { return result(t.mathBig(new(big.Int), x, y)) },
	}
}

// A floatTrial is like an intTrial. The obvious way may round otherwise, so the results are not compared.
type floatTrial struct {
	name    string
	ours    func(ctx context.Context, z, x, y *big.Float) (*big.Float, error)
	mathBig func(z, x, y *big.Float) *big.Float
}

func floatTrials() []floatTrial {
	m := bigfloat.Multiplier{}
	type ctx = context.Context
	textAndParse := func(name string, digits func(z *big.Float) int) floatTrial {
		return floatTrial{
			name, func(c ctx, z, x, _ *big.Float) (*big.Float, error) {
				s, _ := m.Text(c, x, 'g', digits(z))
				return m.Parse(c, z, s, 10)
			},
			func(z, x, _ *big.Float) *big.Float {
				z, _ = z.SetString(x.Text('g', digits(z)))
				return z
			},
		}
	}
	return []floatTrial{
		{"Mul", m.Mul, (*big.Float).Mul},
		{"Quo", m.Quo, (*big.Float).Quo},
		{
			"Sqrt", func(c ctx, z, x, _ *big.Float) (*big.Float, error) { return m.Sqrt(c, z, x) },
			func(z, x, _ *big.Float) *big.Float { return z.Sqrt(x) },
		},
		textAndParse("Text and Parse", func(z *big.Float) int { return 20 + int(z.Prec())*3/10 }),
		textAndParse("the shortest Text and Parse", func(*big.Float) int { return -1 }),
	}
}

func (t floatTrial) draw(d *drawing, scale int) trial {
	d.sayf("bigfloat: %s,", t.name)
	bits := numberBits * scale / 3
	m := d.number(bits)
	d.say(" and")
	n := d.number(bits)
	d.say(" to")
	result := d.number(bits)

	x, y := new(big.Float).SetInt(m), new(big.Float).SetInt(n)
	x.SetMantExp(x, -m.BitLen()*d.IntN(3))
	target := func() *big.Float { return new(big.Float).SetPrec(uint(result.BitLen())) }
	return trial{
		operands: polynomial{m, n, result},
		ours: func(ctx context.Context) func() polynomial {
			_, _ = t.ours(ctx, target(), x, y)
			return listing()
		},
		obvious: func(context.Context) func() polynomial {
			t.mathBig(target(), x, y)
			return listing()
		},
	}
}

func numberTrials() (kinds []trialKind) {
	for _, t := range intTrials() {
		kinds = append(kinds, t.draw)
	}
	for _, t := range floatTrials() {
		kinds = append(kinds, t.draw)
	}
	return kinds
}
