package mul_test

import (
	"math/big"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
)

func TestProduct(t *testing.T) {
	rng := limbtest.NewRand(1)
	for count := range 30 {
		m := rng.Modulus()
		modulus, want := new(big.Int).SetUint64(m), limbtest.Ints([]int64{1})
		var factors [][]*big.Int
		var words [][]uint64
		for range count {
			f := rng.Words(rng.Size(rng.IntN(6)), m)
			words, factors = append(words, f), append(factors, limbtest.Ints(f))
			want = limbtest.Product(want, limbtest.Ints(f))
		}
		limbtest.EqualPolys(t, mul.Product(factors), want, "over Z")
		limbtest.EqualPolys(t, mul.ProductModBig(factors, modulus), limbtest.Reduce(want, modulus), "modulo a big.Int")
		limbtest.EqualPolys(t, limbtest.Ints(mul.ProductMod(words, m)), limbtest.Reduce(want, modulus), "modulo a word")
		if h := mul.Product(append(factors, nil)); len(h) != 0 {
			t.Errorf("got %d coefficients with an empty factor", len(h))
		}
	}
}

func TestProductOfOneIsACopy(t *testing.T) {
	f := limbtest.Ints([]int64{5})
	mul.Product([][]*big.Int{f})[0].SetInt64(6)
	if f[0].Int64() != 5 {
		t.Error("the result shares memory with the factor")
	}
}

// By Fermat's little theorem the product of all x − a modulo p is x^p − x.
func TestProductOfAllRoots(t *testing.T) {
	const p = 10007
	factors := make([][]uint64, p)
	for a := range factors {
		factors[a] = []uint64{uint64(a), 1}
	}
	want := slices.Concat([]uint64{0, p - 1}, make([]uint64, p-2), []uint64{1})
	for threads := 1; threads <= 3; threads++ {
		limbtest.EqualWords(t, must(mul.Multiplier{Threads: threads}.ProductMod(t.Context(), factors, p)), want, "the product")
	}
}
