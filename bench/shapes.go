package main

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/limbfft/limbfft/internal/base/coeff"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/series"
)

// This workload looks for cliffs: shapes at which a peer is far ahead.
var shapesWorkload = workload{name: "shapes", title: "random shapes of products, series and text, those furthest behind", worst: 30}

// withShapes returns the workloads with the two tables of that seed in place of shapesWorkload.
func withShapes(workloads []workload, seed uint64) (all []workload) {
	for _, w := range workloads {
		if w.name != shapesWorkload.name {
			all = append(all, w)
			continue
		}
		cliffs := cliffsWorkload
		w.rows, cliffs.rows = shapeRows(seed), cliffRows(seed)
		all = append(all, w, cliffs)
	}
	return all
}

// shapeRows returns the rows of a seed.
func shapeRows(seed uint64) (rows []row) {
	kinds := []func(*drawing) func(*peers) []entry{
		(*drawing).poly, (*drawing).poly, (*drawing).polyMod, (*drawing).polyMod, (*drawing).polyModBig, (*drawing).polyInt64,
		(*drawing).polyLimbs, (*drawing).polyLimbs, (*drawing).polyModLimbs, (*drawing).product, (*drawing).series, (*drawing).modSeries, (*drawing).integers, (*drawing).text,
	}
	for i := range 25 * len(kinds) {
		d := &drawing{Rand: limbtest.NewRand(seed<<32 + uint64(i))}
		entries := kinds[i%len(kinds)](d)
		rows = append(rows, row{label: d.label, entries: entries})
	}
	return rows
}

// A drawing chooses one shape, and describes it. Its methods return the entries, which
// make the operands.
type drawing struct {
	limbtest.Rand
	label string
}

func (d *drawing) say(format string, sizes ...int) {
	for _, size := range sizes {
		before, after, _ := strings.Cut(format, "#")
		format = fmt.Sprint(before, size, after)
	}
	d.label += format
}

// size returns a number from least to most, with a uniform logarithm.
func (d *drawing) size(least, most int) int {
	return int(float64(least) * math.Pow(float64(max(least, most)+1)/float64(least), d.Float64()))
}

// pair returns two sizes, which are the same half the time.
func (d *drawing) pair(most int) (a, b int) {
	a = d.size(1, most)
	if d.IntN(2) == 0 {
		return a, a
	}
	return a, d.size(1, a)
}

// A pattern says where the terms of an operand are.
type pattern struct{ lowShare, stride, rarity int }

func (d *drawing) pattern() pattern {
	p := pattern{stride: 1, rarity: 1}
	switch d.IntN(8) {
	case 0:
		p.stride = d.size(2, 100)
		d.say(", stride #", p.stride)
	case 1:
		p.rarity = d.size(2, 3000)
		d.say(", one term in #", p.rarity)
	case 2:
		p.lowShare = 1 + d.IntN(9)
		d.say(", #0% low zeros", p.lowShare)
	}
	return p
}

// apply makes zeros in f, but for its last term.
func apply[C any](d *drawing, p pattern, f []C, zero C, isZero func(C) bool) []C {
	last := (len(f) - 1) / p.stride * p.stride
	kept := f[last]
	clear(limbtest.Thin(d.Rand, f, p.stride, p.rarity)[:len(f)*p.lowShare/10])
	f[last] = kept
	for i, c := range f {
		if isZero(c) {
			f[i] = zero
		}
	}
	return f[:last+1]
}

func (d *drawing) ints(p pattern, n, bits int) polynomial {
	f := limbtest.Fill(n, func() *big.Int { return d.Signed(new(big.Int).SetBit(d.Uniform(bits), 0, 1)) })
	return apply(d, p, f, new(big.Int), coeff.IsZero)
}

func (d *drawing) words(p pattern, n int, m uint64) []uint64 {
	return apply(d, p, d.UniformWords(n, m), 0, func(c uint64) bool { return c == 0 })
}

// span returns all of n terms, or a range of them.
func (d *drawing) span(n int) (lo, hi int, whole bool) {
	if d.IntN(3) > 0 {
		return 0, n, true
	}
	lo = d.IntN(n) * d.IntN(2)
	hi = lo + 1 + d.IntN(n-lo)
	d.say(", terms # to #", lo, hi)
	return lo, hi, false
}

func (d *drawing) prepared() bool {
	prepared := d.IntN(6) == 0
	if prepared {
		d.say(", prepared")
	}
	return prepared
}

func (d *drawing) poly() func(*peers) []entry {
	a, b := d.pair(200_000)
	x, y := d.pair(3e7 / a)
	if d.IntN(2) == 0 {
		x, y = y, x
	}
	d.say("Poly # × # of # and # bits", a, b, x, y)
	p := d.pattern()
	lo, hi, whole := d.span(a + b - 1)
	prepared := whole && d.prepared()
	return func(peers *peers) []entry {
		f, g := d.ints(p, a, x), d.ints(p, b, y)
		switch {
		case !whole:
			return []entry{
				plain("limbfft", sumPoly, func() polynomial { return mul.PolyRange(f, g, lo, hi) }),
				peers.entry("FLINT", "fmpz_poly_mulmid", integers(f), integers(g), words{uint64(lo), uint64(hi)}),
			}
		case prepared:
			ready := mul.Prepare(g, len(f), int64(x))
			return append([]entry{plain("limbfft", sumPoly, func() polynomial { return mul.PolyPrepared(f, ready) })}, flintPoly(peers, f, g)[0])
		}
		return append([]entry{plain("limbfft", sumPoly, func() polynomial { return mul.Poly(f, g) })}, flintPoly(peers, f, g)[0])
	}
}

func (d *drawing) polyLimbs() func(*peers) []entry {
	a, b := d.pair(500_000)
	x, y := d.pair([]int{200, 3e7 / a}[d.IntN(2)])
	if d.IntN(2) == 0 {
		x, y = y, x
	}
	d.say("PolyLimbs # × # of # and # bits", a, b, x, y)
	p := d.pattern()
	lo, hi, whole := d.span(a + b - 1)
	return func(peers *peers) []entry {
		f, g := d.ints(p, a, x), d.ints(p, b, y)
		if whole {
			return []entry{polyLimbs(f, g, 0, len(f)+len(g)-1), flintPoly(peers, f, g)[0]}
		}
		return []entry{polyLimbs(f, g, lo, hi), peers.entry("FLINT", "fmpz_poly_mulmid", integers(f), integers(g), words{uint64(lo), uint64(hi)})}
	}
}

func (d *drawing) modulus() uint64 {
	size := 2 + d.IntN(63)
	d.say(" modulo # bits", size)
	return modulusOf(size)
}

func (d *drawing) polyMod() func(*peers) []entry {
	a, b := d.pair(500_000)
	d.say("PolyMod # × #", a, b)
	m, p := d.modulus(), d.pattern()
	lo, hi, whole := d.span(a + b - 1)
	prepared := whole && d.prepared()
	return func(peers *peers) []entry {
		f, g := d.words(p, a, m), d.words(p, b, m)
		switch {
		case !whole:
			return []entry{
				plain("limbfft", sumWords, func() []uint64 { return mul.PolyModRange(f, g, m, lo, hi) }),
				peers.entry("FLINT", "nmod_poly_mulmid", words{m, uint64(lo), uint64(hi)}, words(f), words(g)),
			}
		case prepared:
			ready := mul.PrepareMod(g, m, len(f))
			return []entry{plain("limbfft", sumWords, func() []uint64 { return mul.PolyModPrepared(f, ready) }), flintMod(peers, f, g, m)}
		}
		return []entry{plain("limbfft", sumWords, func() []uint64 { return mul.PolyMod(f, g, m) }), flintMod(peers, f, g, m)}
	}
}

func (d *drawing) polyModBig() func(*peers) []entry { return d.largeModulus("PolyModBig", polyModBig) }
func (d *drawing) polyModLimbs() func(*peers) []entry {
	return d.largeModulus("PolyModLimbs", polyModLimbs)
}

func (d *drawing) largeModulus(name string, ours func(f, g polynomial, m *big.Int) entry) func(*peers) []entry {
	a, b := d.pair(50_000)
	size := d.size(65, 1e7/a)
	d.say(name+" # × # modulo # bits", a, b, size)
	p := d.pattern()
	return func(peers *peers) []entry {
		m, _ := randomInts(size, 1)
		f, g := limbtest.Reduce(d.ints(p, a, size), m), limbtest.Reduce(d.ints(p, b, size), m)
		return []entry{
			ours(f, g, m),
			peers.entry("FLINT", "fmpz_mod_poly_mul", integers(f), integers(g), integers{m}),
		}
	}
}

func (d *drawing) polyInt64() func(*peers) []entry {
	a, b := d.pair(500_000)
	size := 1 + d.IntN(21)
	d.say("PolyInt64 # × # of # bits", a, b, size)
	p := d.pattern()
	return func(peers *peers) []entry {
		f, g := d.ints(p, a, size), d.ints(p, b, size)
		x, y := mul.Pack(f).Limbs, mul.Pack(g).Limbs
		return []entry{
			inProcess("limbfft", sumInt64, func() ([]int64, error) { return mul.PolyInt64(word.Cast[int64](x), word.Cast[int64](y)) }),
			flintPoly(peers, f, g)[0],
		}
	}
}

func (d *drawing) product() func(*peers) []entry {
	count := d.size(3, 2000)
	n := 1 + d.size(1, 3000/count)
	size := d.size(1, 3e7/(count*count*n))
	d.say("Product of # with # terms of # bits", count, n, size)
	return func(peers *peers) []entry {
		factors := limbtest.Fill(count, func() polynomial { return d.ints(pattern{0, 1, 1}, n, size) })
		return []entry{
			plain("limbfft", sumPoly, func() polynomial { return mul.Product(factors) }),
			peers.entry("FLINT", "fmpz_poly_product", integers(slices.Concat(factors...)), integers{big.NewInt(int64(n))}),
		}
	}
}

func (d *drawing) series() func(*peers) []entry {
	order, inverse := d.size(2, 3000), d.IntN(2) == 0
	n, size, e := min(order, d.size(2, 4*order)), d.size(1, 1e7/(order*order)), 0
	if inverse {
		d.say("Inverse of # terms of # bits to order #", n, size, order)
	} else {
		e = d.size(2, 1e7/(order*(size+10)))
		d.say("Pow # of # terms of # bits to order #", e, n, size, order)
	}
	p := d.pattern()
	return func(peers *peers) []entry {
		f, parameters := d.ints(p, n, size), integers(limbtest.Ints([]int64{int64(order), int64(e)}))
		if !inverse {
			return []entry{
				inProcess("limbfft", sumPoly, func() (polynomial, error) { return series.Pow(f, uint64(e), order) }),
				peers.entry("FLINT", "fmpz_poly_pow_trunc", integers(f), parameters),
			}
		}
		f[0] = big.NewInt(1)
		return []entry{
			inProcess("limbfft", sumPoly, func() (polynomial, error) { return series.Inverse(f, order) }),
			peers.entry("FLINT", "fmpz_poly_inv_series", integers(f), parameters),
		}
	}
}

func (d *drawing) modSeries() func(*peers) []entry {
	order, e := d.size(2, 100_000), d.size(2, 1<<30)*d.IntN(2)
	n := min(order, d.size(2, 4*order))
	if e == 0 {
		d.say("InverseMod of # terms to order #", n, order)
	} else {
		d.say("PowMod # of # terms to order #", e, n, order)
	}
	m, p := d.modulus(), d.pattern()
	return func(peers *peers) []entry {
		f, parameters := d.words(p, n, m), words{m, uint64(order), uint64(e)}
		if e > 0 {
			return []entry{
				inProcess("limbfft", sumWords, func() ([]uint64, error) { return series.PowMod(f, m, uint64(e), order) }),
				peers.entry("FLINT", "nmod_poly_pow_trunc", parameters, words(f)),
			}
		}
		f[0] = 1
		return []entry{
			inProcess("limbfft", sumWords, func() ([]uint64, error) { return series.InverseMod(f, m, order) }),
			peers.entry("FLINT", "nmod_poly_inv_series", parameters, words(f)),
		}
	}
}

func (d *drawing) integers() func(*peers) []entry {
	a, b := d.pair(1e7 / 64)
	divide, shift := d.IntN(2) == 0, 0
	if d.IntN(2) == 0 {
		a, b = b, a
	}
	if divide {
		d.say("QuoRem # by # limbs", a+b, b)
	} else if d.say("Int # × # limbs", a, b); d.IntN(4) == 0 {
		shift = d.size(1, 1e7)
		d.say(", shifted by #", shift)
	}
	return func(peers *peers) []entry {
		if !divide {
			x, y := randomInts(64*a, 64*b)
			y.Lsh(y, uint(shift))
			entries := []entry{product("limbfft", x, y, mul.Int), peers.entry("GMP", "mpz_mul", integers{x}, integers{y})}
			if min(a, b) < 2000 {
				entries = append(entries, product("math/big", x, y, (*big.Int).Mul))
			}
			return entries
		}
		x, y := randomInts(64*(a+b), 64*b)
		return divideEntries(peers, x, y)
	}
}

func (d *drawing) text() func(*peers) []entry {
	size, parse := d.size(1, 5e6), d.IntN(2) == 0
	if parse {
		d.say("Parse of # bits", size)
		return func(p *peers) []entry { return parseEntries(p, size) }
	}
	d.say("Text of # bits", size)
	return func(p *peers) []entry { return textEntries(p, size) }
}
