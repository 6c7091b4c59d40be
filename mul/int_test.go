package mul_test

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/internal/verify"
	"github.com/limbfft/limbfft/mul"
)

var intAlgorithms = []mul.Algorithm{mul.Auto, mul.Schoolbook, mul.SchonhageStrassen, mul.NTT}

func checkInt(t *testing.T, x, y, want *big.Int) {
	t.Helper()
	limbtest.EqualInts(t, mul.Int(new(big.Int), x, y), want, "the function")
	for _, algorithm := range intAlgorithms {
		if algorithm != mul.Schoolbook || x.BitLen() < 1<<19 {
			z := must(mul.Multiplier{Algorithm: algorithm, Threads: 1 + x.BitLen()%3}.Int(t.Context(), new(big.Int), x, y))
			limbtest.EqualInts(t, z, want, fmt.Sprintf("%v, %d × %d bits", algorithm, x.BitLen(), y.BitLen()))
		}
	}
}

func TestIntRandomSizes(t *testing.T) {
	limbtest.Tiers(t, func(t *testing.T) {
		rng := limbtest.NewRand(1)
		for range limbtest.Rounds(300) {
			x, y := rng.Signed(rng.Awkward(rng.Size(19))), rng.Signed(rng.Awkward(rng.Size(18)))
			checkInt(t, x, y, new(big.Int).Mul(x, y))
			checkInt(t, y, y, new(big.Int).Mul(y, y))
		}
	})
}

// (2^a − c)·(2^b − c) has a closed form, and the largest sums that pieces allow.
func TestIntAllOnes(t *testing.T) {
	limbtest.Long(t)
	limbtest.Tiers(t, func(t *testing.T) {
		for a := 64; a < 6_000_000; a += 64 * (1 + a/150) {
			for c, b := range []int{a, a - 64, a / 7} {
				c := int64(c + 1)
				want := limbtest.Pow2(a+b, c*c)
				sum := new(big.Int).Add(limbtest.Pow2(a, 0), limbtest.Pow2(b, 0))
				checkInt(t, limbtest.Pow2(a, -c), limbtest.Pow2(b, -c), want.Sub(want, sum.Mul(sum, big.NewInt(c))))
			}
		}
	})
}

func TestIntLong(t *testing.T) {
	rng := limbtest.NewRand(2)
	for _, bits := range [][2]int{{12_000_000, 14_000_000}, {20_000_000, 300_000}} {
		x, y := rng.Uniform(bits[0]), rng.Uniform(bits[1])
		z := mul.Int(new(big.Int), x, y)
		if !verify.Product([]*big.Int{z}, []*big.Int{x}, []*big.Int{y}) {
			t.Fatalf("%d bits: the product is wrong", bits)
		}
		checkInt(t, x, y, z)
	}
}

func TestIntAliasing(t *testing.T) {
	rng := limbtest.NewRand(3)
	for _, bits := range [][2]int{{0, 9}, {70, 60}, {200_000, 150_000}, {400_000, 9000}} {
		for _, algorithm := range intAlgorithms {
			for _, room := range []int{0, 20_000} {
				m := mul.Multiplier{Algorithm: algorithm}
				a, b := rng.Signed(rng.Uniform(bits[0])), rng.Signed(rng.Uniform(bits[1]))
				fresh := func(x *big.Int) *big.Int { return new(big.Int).SetBits(make([]big.Word, 0, room)).Set(x) }
				check := func(what string, z, x, y *big.Int) {
					t.Helper()
					want := new(big.Int).Mul(x, y)
					if must(m.Int(t.Context(), z, x, y)) != z {
						t.Fatal("Int did not return z")
					}
					limbtest.EqualInts(t, z, want, fmt.Sprint(algorithm, ", ", what))
				}
				x, y := fresh(a), fresh(b)
				check("z = x", x, x, b)
				check("z = y", y, a, y)
				x = fresh(a)
				check("z = x = y", x, x, x)
				check("a large used z", limbtest.Pow2(900_000, -1), a, b)
				check("operands that start together", new(big.Int), a, new(big.Int).SetBits(a.Bits()[:len(a.Bits())/2]))
			}
		}
	}
}

func TestIntReusesMemory(t *testing.T) {
	rng := limbtest.NewRand(4)
	x, y, z := rng.Uniform(500_000), rng.Uniform(400_000), rng.Uniform(1_000_000)
	memory, room := &z.Bits()[0], cap(z.Bits())
	mul.Int(z, x, y)
	must(mul.Multiplier{}.Int(t.Context(), z, y, y))
	if &z.Bits()[0] != memory || cap(z.Bits()) != room {
		t.Error("z lost memory that had room for the product")
	}
}
