package fermat_test

import (
	"fmt"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/limbfft/limbfft/fermat"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/limbtest"
)

// A checked ring compares each result with math/big's.
type checked struct {
	*fermat.Ring
	t       *testing.T
	modulus *big.Int
	rng     limbtest.Rand
}

func newChecked(t *testing.T, n int) checked {
	r, err := fermat.NewRing(n)
	if err != nil {
		t.Fatal(err)
	}
	return checked{Ring: r, t: t, modulus: limbtest.Pow2(n, 1), rng: limbtest.NewRand(uint64(n))}
}

// element returns a new element with the value x.
func (r checked) element(x *big.Int) *fermat.Element {
	z := r.NewElement()
	r.SetInt(z, x)
	return z
}

// awkward returns a residue, often one at an edge of the ring.
func (r checked) awkward() *big.Int {
	if r.rng.IntN(4) == 0 {
		return limbtest.Pow2(r.N()-r.rng.IntN(2), r.rng.Int64N(5)-2)
	}
	return r.rng.Signed(r.rng.Awkward(r.N()))
}

// pow2 returns an integer that is 2^k in the ring, for any k.
func (r checked) pow2(k int) *big.Int {
	order := 2 * r.N()
	return limbtest.Pow2((k%order+order)%order, 0)
}

// mod returns x modulo 2^N+1. It first shortens x by 2^N = −1, as a long division
// would be most of the tests' time.
func (r checked) mod(x *big.Int) *big.Int {
	x = new(big.Int).Set(x)
	for x.BitLen() > r.N()+2 {
		high := new(big.Int).Rsh(x, uint(r.N()))
		x.Sub(x, high).Sub(x, high.Lsh(high, uint(r.N())))
	}
	return x.Mod(x, r.modulus)
}

// want fails the test unless z is x in the ring.
func (r checked) want(z *fermat.Element, x *big.Int, what string) {
	r.t.Helper()
	limbtest.EqualInts(r.t, r.Int(nil, z), r.mod(x), fmt.Sprintf("N = %d: %s", r.N(), what))
}

func add(x, y *big.Int) *big.Int { return new(big.Int).Add(x, y) }
func sub(x, y *big.Int) *big.Int { return new(big.Int).Sub(x, y) }
func mul(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }

// sizes returns values of N with every shape of top row on every tier, and with
// each way to multiply.
func sizes() (sizes []int) {
	last := 4096
	if testing.Short() {
		last = 2304
	}
	for n := 64; n <= last; n += 64 {
		sizes = append(sizes, n)
	}
	return append(sizes, 5120, 6144, 7168, 16384, 16384+64, 64*251, 35*512, 92*256, 117*256, 1<<17)
}

func TestConversions(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range sizes() {
			r := newChecked(t, n)
			r.want(r.element(nil), new(big.Int), "nil")
			for i := range 40 {
				x := r.awkward()
				if i%4 == 0 {
					x = r.rng.Signed(r.rng.Awkward(4 * n))
				}
				z := r.element(x)
				want := new(big.Int).Mod(x, r.modulus)
				limbtest.EqualInts(t, r.Int(r.rng.Uniform(2*n), z), want, "Int")

				limbs := make([]uint64, n/64+1)
				r.Reduce(limbs, z)
				limbtest.EqualInts(t, limb.Int(limbs), want, "Reduce")

				if want.Cmp(limbtest.Pow2(n-1, 0)) > 0 {
					want.Sub(want, r.modulus)
				}
				limbtest.EqualInts(t, r.SignedInt(nil, z), want, "SignedInt")
			}
		}
	})
}

// TestOperations runs chains of operations on a few elements, with every
// aliasing, so that results in redundant form become operands.
func TestOperations(t *testing.T) {
	names := []string{
		"Set", "Add", "Sub", "Neg", "Shift", "MulSqrt2", "Butterfly", "InverseButterfly", "Mul", "Square",
	}
	steps := 400
	if testing.Short() {
		steps = 100
	}
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range sizes() {
			r := newChecked(t, n)
			sqrt2 := sub(r.pow2(3*n/4), r.pow2(n/4))
			var values [4]*big.Int
			var cells [4]*fermat.Element
			for step := range min(steps, 4<<20/n) {
				if step%25 == 0 {
					for i := range values {
						values[i] = r.awkward()
						cells[i] = r.element(values[i])
					}
				}
				// The operands are elements i and j. The result is s, and the second
				// result of a butterfly is d, which differs from s.
				i, j, s := r.rng.IntN(4), r.rng.IntN(4), r.rng.IntN(4)
				d := (s + 1 + r.rng.IntN(3)) % 4
				k := r.rng.IntN(10*n) - 5*n
				x, y := values[i], values[j]
				op := names[r.rng.IntN(len(names))]
				switch op {
				case "Set":
					r.Set(cells[s], cells[i])
					values[s] = x
				case "Add":
					r.Add(cells[s], cells[i], cells[j])
					values[s] = add(x, y)
				case "Sub":
					r.Sub(cells[s], cells[i], cells[j])
					values[s] = sub(x, y)
				case "Neg":
					r.Neg(cells[s], cells[i])
					values[s] = new(big.Int).Neg(x)
				case "Shift":
					r.Shift(cells[s], cells[i], k)
					values[s] = mul(x, r.pow2(k))
				case "MulSqrt2":
					r.MulSqrt2(cells[s], cells[i])
					values[s] = mul(x, sqrt2)
				case "Butterfly":
					r.Butterfly(cells[s], cells[d], cells[i], cells[j], k)
					values[s], values[d] = add(x, y), mul(sub(x, y), r.pow2(k))
				case "InverseButterfly":
					r.InverseButterfly(cells[s], cells[d], cells[i], cells[j], k)
					y = mul(y, r.pow2(-k))
					values[s], values[d] = add(x, y), sub(x, y)
				case "Mul":
					r.Mul(cells[s], cells[i], cells[j])
					values[s] = mul(x, y)
				case "Square":
					r.Square(cells[s], cells[i])
					values[s] = mul(x, x)
				}
				for c := range cells {
					values[c] = r.mod(values[c])
					what := fmt.Sprintf("%s(%d, %d, %d, %d, k = %d), element %d", op, s, d, i, j, k, c)
					r.want(cells[c], values[c], what)
				}
			}
		}
	})
}

func TestEveryShift(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range []int{64, 448, 960, 1856, 2240} {
			r := newChecked(t, n)
			z := r.NewElement()
			for k := range 2*n + 1 {
				x := r.awkward()
				r.Shift(z, r.element(x), k)
				r.want(z, new(big.Int).Lsh(x, uint(k)), fmt.Sprint("shift by ", k))
			}
			for _, k := range []int{math.MaxInt, math.MinInt} {
				r.Shift(z, r.element(big.NewInt(3)), k)
				r.want(z, mul(big.NewInt(3), r.pow2(k)), fmt.Sprint("shift by ", k))
			}
		}
	})
}

// TestLongSums doubles the largest digits until any lazy sum would overflow.
func TestLongSums(t *testing.T) {
	shifts := 2 * 56 // every shift within a digit, with two junctions
	if testing.Short() {
		shifts = 56
	}
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range []int{64, 1856, 2240, 4096} {
			for k := range shifts {
				r := newChecked(t, n)
				value := limbtest.Pow2(n, -1)
				x, y := r.element(value), r.NewElement()
				for step := range 30 {
					r.Add(x, x, x)
					value = r.mod(add(value, value))
					if step > 3 {
						r.Neg(y, x)
						z := r.NewElement()
						r.Butterfly(y, z, x, y, k)
						r.want(z, mul(value, r.pow2(k+1)), "butterfly of large digits")
						r.InverseButterfly(y, z, x, x, k)
						r.want(y, add(value, mul(value, r.pow2(-k))), "inverse butterfly of large digits")
					}
				}
			}
		}
	})
}

func TestSqrt2(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		r := newChecked(t, 2048)
		x := r.element(big.NewInt(21))
		r.MulSqrt2(x, x)
		r.MulSqrt2(x, x)
		r.want(x, big.NewInt(42), "21·√2·√2")
	})
}

// TestLargestProducts gives every size that has a transform of its own the
// operands with the largest convolution, and squares near powers of two.
func TestLargestProducts(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		var all []int
		for bits := 32; bits <= 128; bits++ {
			all = append(all, 64*bits, 512*bits)
		}
		for _, n := range append(all, 68<<10, 92<<12, 66<<13) {
			r := newChecked(t, n)
			z := r.NewElement()
			operands := []*big.Int{
				limbtest.Pow2(n, -1), limbtest.Pow2(n, 0), limbtest.Pow2(n/2, -3), new(big.Int),
			}
			for _, x := range operands {
				r.Square(z, r.element(x))
				r.want(z, mul(x, x), "square")
				y := r.awkward()
				r.Mul(z, r.element(x), r.element(y))
				r.want(z, mul(x, y), "product")
			}
		}
	})
}

// TestFactors multiplies by prepared residues. Either operand may be 2^N, which no
// transform takes.
func TestFactors(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range []int{256, 16384, 64 * 251} {
			r := newChecked(t, n)
			operands := []*big.Int{r.rng.Uniform(n), limbtest.Pow2(n, 0), new(big.Int)}
			for _, y := range operands {
				factor := r.NewFactor(r.element(y))
				for _, x := range operands {
					z := r.element(x)
					r.MulFactor(z, z, factor)
					r.want(z, mul(x, y), "product by a factor")
				}
			}
		}
	})
}

// TestHugeProduct reaches the sizes whose roots are not cached, and whose
// elements are too long for assembly.
func TestHugeProduct(t *testing.T) {
	if testing.Short() {
		t.Skip("the elements have millions of bits")
	}
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range []int{1 << 23, 5 << 22} {
			r := newChecked(t, n)
			x, small := r.rng.Uniform(n), r.rng.Uniform(200)
			z := r.NewElement()
			r.Mul(z, r.element(x), r.element(sub(new(big.Int).Lsh(small, uint(n/3)), small)))
			x.Mul(x, small)
			r.want(z, sub(new(big.Int).Lsh(x, uint(n/3)), x), "product")
		}
	})
}

func TestNoAllocation(t *testing.T) {
	if limbtest.Race || limb.WordsPerLimb > 1 {
		t.Skip("pools drop memory under the race detector, and 32-bit words are copied")
	}
	limbtest.Tiers(t, func(t *testing.T) {
		for _, n := range []int{256, 16384, 64 * 251} {
			r := newChecked(t, n)
			value := r.rng.Uniform(n)
			x, y, z := r.element(value), r.element(r.rng.Uniform(n)), r.NewElement()
			limbs := make([]uint64, n/64+1)
			allocs := testing.AllocsPerRun(20, func() {
				r.SetInt(x, value)
				r.Add(z, x, y)
				r.Shift(z, z, 77)
				r.MulSqrt2(z, z)
				r.Butterfly(x, y, x, y, 5)
				r.InverseButterfly(x, z, x, y, 5)
				r.Mul(z, x, y)
				r.Reduce(limbs, z)
			})
			if allocs != 0 {
				t.Errorf("N = %d: %v allocations", n, allocs)
			}
		}
	})
}

func TestMisuse(t *testing.T) {
	for _, n := range []int{0, -64, 65, math.MaxInt &^ 63} {
		if _, err := fermat.NewRing(n); err == nil || !strings.Contains(err.Error(), fmt.Sprint(n)) {
			t.Errorf("NewRing(%d) gave the error %v", n, err)
		}
	}
	r, other := newChecked(t, 128), newChecked(t, 192)
	x, y := r.NewElement(), r.NewElement()
	for want, misuse := range map[string]func(){
		"N = 192":          func() { r.Add(x, x, other.NewElement()) },
		"did not come":     func() { r.Mul(x, new(fermat.Element), x) },
		"same element":     func() { r.Butterfly(x, x, x, y, 1) },
		"needs 3 limbs":    func() { r.Reduce(make([]uint64, 2), x) },
		"but got 1":        func() { r.Place(make([]uint64, 1)) },
		"no root of unity": func() { r.NewVector(1).Twist(0, 1, 1024) },
	} {
		if got := limbtest.Panics[string](t, misuse); !strings.Contains(got, want) {
			t.Errorf("got the panic %q, want one with %q", got, want)
		}
	}
}
