package fuzz

import (
	"math/big"
	"math/bits"
	"testing"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/tft"
)

// A ringCase is two residues and an exponent, modulo 2^n+1.
type ringCase struct {
	n, k          int
	x, y, modulus *big.Int
}

func (c ringCase) mod(x *big.Int) *big.Int { return new(big.Int).Mod(x, c.modulus) }

// shifted returns x·2^k.
func (c ringCase) shifted(x *big.Int, k int) *big.Int {
	return c.mod(new(big.Int).Lsh(x, uint((k%(2*c.n)+2*c.n)%(2*c.n))))
}

func (c ringCase) timesSqrt2(x *big.Int) *big.Int {
	return sub(c.shifted(x, 3*c.n/4), c.shifted(x, c.n/4))
}

func add(x, y *big.Int) *big.Int   { return new(big.Int).Add(x, y) }
func sub(x, y *big.Int) *big.Int   { return new(big.Int).Sub(x, y) }
func times(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// fuzzRing compares the x and y that op leaves with those that want returns.
// z is a spare element.
func fuzzRing(f *testing.F, op func(r *fermat.Ring, x, y, z *fermat.Element, k int), want func(c ringCase) (x, y *big.Int)) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		n := 64 * s.size(7) << s.intn(4)
		c := ringCase{n, s.intn(8*n) - 4*n, s.integer(n), s.integer(n), limbtest.Pow2(n, 1)}
		// Doubling and halving leave the values, in ever more redundant forms.
		doublings := s.intn(16)
		x, y := want(c)
		agree(t, []*big.Int{c.mod(x), c.mod(y)}, func() []*big.Int {
			r := must(fermat.NewRing(n))
			x, y := r.NewElement(), r.NewElement()
			r.SetInt(x, c.shifted(c.x, -doublings))
			r.SetInt(y, c.y)
			for range doublings {
				r.Add(x, x, x)
			}
			op(r, x, y, r.NewElement(), c.k)
			return []*big.Int{r.Int(nil, x), r.Int(nil, y)}
		})
	})
}

type element = *fermat.Element

func FuzzAdd(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, _ element, _ int) { r.Add(x, x, y) },
		func(c ringCase) (x, y *big.Int) { return add(c.x, c.y), c.y })
}

func FuzzSub(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, _ element, _ int) { r.Sub(y, x, y) },
		func(c ringCase) (x, y *big.Int) { return c.x, sub(c.x, c.y) })
}

func FuzzNeg(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, _ element, _ int) { r.Neg(y, x) },
		func(c ringCase) (x, y *big.Int) { return c.x, new(big.Int).Neg(c.x) })
}

func FuzzShift(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, _ element, k int) { r.Shift(y, x, k) },
		func(c ringCase) (x, y *big.Int) { return c.x, c.shifted(c.x, c.k) })
}

func FuzzSqrt2(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, _, _ element, _ int) { r.MulSqrt2(x, x) },
		func(c ringCase) (x, y *big.Int) { return c.timesSqrt2(c.x), c.y })
}

func FuzzButterfly(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, z element, k int) { r.Butterfly(x, z, x, y, k); r.Set(y, z) },
		func(c ringCase) (x, y *big.Int) { return add(c.x, c.y), c.shifted(sub(c.x, c.y), c.k) })
}

func FuzzInverseButterfly(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, z element, k int) { r.InverseButterfly(y, z, y, x, k); r.Set(x, z) },
		func(c ringCase) (x, y *big.Int) {
			return sub(c.y, c.shifted(c.x, -c.k)), add(c.y, c.shifted(c.x, -c.k))
		})
}

func FuzzRingMul(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, _ element, _ int) { r.Mul(y, x, y); r.Square(x, x) },
		func(c ringCase) (x, y *big.Int) { return times(c.x, c.x), times(c.x, c.y) })
}

func FuzzReduce(f *testing.F) {
	fuzz(f, 60, func(t *testing.T, s *source) {
		n := 64 * s.size(8)
		// The difference is often 0 or 2^N, in a form that is neither.
		y := s.integer(3 * n)
		x := add(y, s.integer(s.intn(n+1)))
		agree(t, []*big.Int{new(big.Int).Mod(sub(x, y), limbtest.Pow2(n, 1))}, func() []*big.Int {
			r := must(fermat.NewRing(n))
			a, b, limbs := r.NewElement(), r.NewElement(), make([]uint64, n/64+1)
			r.SetInt(a, x)
			r.SetInt(b, y)
			r.Sub(a, a, b)
			r.Reduce(limbs, a)
			return []*big.Int{limb.Int(limbs)}
		})
	})
}

// FuzzTransforms checks both transforms against the definition.
func FuzzTransforms(f *testing.F) {
	fuzz(f, 40, func(t *testing.T, s *source) {
		N, l := 64*s.size(6), s.intn(7)
		c, L := ringCase{n: N, modulus: limbtest.Pow2(N, 1)}, 1<<l
		z, zeta, split := 1+s.intn(L), s.intn(4*N), tft.Split(s.intn(2))
		n, known := 1+s.intn(L), s.intn(z+1)
		next := known == 0 || known < L && s.intn(2) == 1
		a := limbtest.Fill(L, func() *big.Int { return s.integer(N) }) // garbage from z on

		hat, scaled := make([]*big.Int, L), make([]*big.Int, L)
		for j := range L {
			reversed := int(bits.Reverse8(uint8(j))) << l >> 8
			sum := new(big.Int)
			for i := range z {
				sum.Add(sum, c.shifted(a[i], 2*N/L*i*reversed))
			}
			hat[j] = c.shifted(sum, zeta*reversed/2)
			if zeta*reversed%2 == 1 {
				hat[j] = c.mod(c.timesSqrt2(hat[j]))
			}
			scaled[j] = c.shifted(a[j], l)
		}
		run := func(in, want []*big.Int, transform func(tft.Transform[int], tft.Span)) {
			agree(t, want, func() (out []*big.Int) {
				r := must(fermat.NewRing(N))
				v := r.NewVector(L)
				for i, x := range in {
					r.SetInt(&v.Cells[i], x)
				}
				transform(tft.New(v, split), tft.Span{Stride: 1, Len: L})
				for i := range want {
					out = append(out, r.Int(nil, &v.Cells[i]))
				}
				return out
			})
		}
		run(a, hat[:n], func(t tft.Transform[int], x tft.Span) { t.Forward(x, zeta, z, n) })
		want := scaled[:known:known]
		if next {
			want = append(want, hat[known])
		}
		run(append(hat[:known:known], scaled[known:]...), want, func(t tft.Transform[int], x tft.Span) {
			t.Inverse(x, zeta, z, known, next)
		})
	})
}

func FuzzMulFactor(f *testing.F) {
	fuzzRing(f, func(r *fermat.Ring, x, y, _ element, _ int) { r.MulFactor(x, x, r.NewFactor(y)) },
		func(c ringCase) (x, y *big.Int) { return times(c.x, c.y), c.y })
}
