package limbfft_test

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"testing"

	"github.com/limbfft/limbfft/bigint"
	"github.com/limbfft/limbfft/internal/base/limb"
	"github.com/limbfft/limbfft/internal/base/scratch"
	"github.com/limbfft/limbfft/internal/base/word"
	"github.com/limbfft/limbfft/internal/limbtest"
	"github.com/limbfft/limbfft/mul"
	"github.com/limbfft/limbfft/poly"
)

// The operands of these calls are far larger than their results, or their sizes keep changing.
// Each must succeed in little memory.

// A loop that allocates nothing starts no collection, so only the pool can free what it outgrows.
func TestGrowingProductsKeepLittle(t *testing.T) {
	g := append(make([]uint64, 0, 301_000), limbtest.NewRand(1).UniformWords(300_000, wordPrime)...)
	limbtest.SettledBytes()
	for range 100 {
		g = mul.PolyModInto(g, g, []uint64{3, 1}, wordPrime)
	}
	held := max(scratch.Pooled(), scratch.Mapped())
	if need := scratch.Audit(func() { mul.PolyModInto(g, g, []uint64{3, 1}, wordPrime) }); held > 2*need {
		t.Errorf("the loop holds %d bytes, and each product needs %d", held, need)
	}
}

func TestRisingLengthsKeepToTheLimit(t *testing.T) {
	limbtest.Long(t)
	const limit = 10 << 20
	f, dst := limbtest.NewRand(2).UniformWords(400_000, wordPrime), make([]uint64, 800_000)
	m := mul.Multiplier{Threads: 1, MaxMemory: limit}
	limbtest.SettledBytes()
	for n := 150_000; n <= len(f); n += 12_500 {
		must(m.PolyModInto(ctx, dst, f[:n], f[1:n], wordPrime))
		if held := max(scratch.Pooled(), scratch.Mapped()); held > limit+limit/4 {
			t.Fatalf("at length %d, the loop holds %d bytes", n, held)
		}
	}
}

// x^n − c has the root 3 modulo the first primes that the GCD takes. Its quotient by x − 3 over Z
// has n² bits.
func TestGCDWithUnluckyPrimes(t *testing.T) {
	const n = 300_000
	primes := big.NewInt(1)
	for p, found := uint64(1<<50-1), 0; found < 2; p -= 2 {
		if word.IsPrime(p) {
			primes.Mul(primes, new(big.Int).SetUint64(p))
			found++
		}
	}
	line := sparse(1, big.NewInt(-3))
	for modulus, want := range map[*big.Int]ints{primes: {big.NewInt(1)}, nil: line} {
		c := new(big.Int).Exp(big.NewInt(3), big.NewInt(n), modulus)
		f := sparse(n, c.Neg(c))
		var gcd ints
		err := capped(t, 200<<20, func(ctx context.Context) (err error) {
			z := poly.Z()
			z.Multiplier.MaxMemory = 64 << 20
			gcd, err = z.GCD(ctx, f, line)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		limbtest.EqualPolys(t, gcd, want, "the GCD")
	}
}

// A power modulo a polynomial has a cyclic product, which cannot be cut to fit a limit.
func TestCyclicProductsGiveWayToALimit(t *testing.T) {
	rng := limbtest.NewRand(3)
	h, f := append(rng.UniformWords(4096, wordPrime), 1), rng.UniformWords(4096, wordPrime)
	ring := poly.Mod(wordPrime)
	_, want, _ := ring.QuoRem(ctx, limbtest.ProductMod(f, f, wordPrime), h)
	for limit := int64(300_000); limit < 600_000; limit += 16_699 {
		ring.Multiplier.MaxMemory = limit
		got, err := must(ring.Quotient(ctx, h)).Pow(ctx, f, big.NewInt(2))
		if err != nil {
			t.Fatalf("under a limit of %d: %v", limit, err)
		}
		limbtest.EqualWords(t, got, want, "the square")
	}
}

func TestLongOperandsOfShortResults(t *testing.T) {
	rng := limbtest.NewRand(4)
	long, short := rng.Uniform(10_000_000), rng.Uniform(3000)
	m := bigint.Multiplier{MaxMemory: 256 << 10}
	rest := limb.Mod(new(big.Int).Set(long), short, new(big.Int))
	limbtest.EqualInts(t, must(m.Exp(ctx, new(big.Int), long, big.NewInt(3), short)), new(big.Int).Exp(rest, big.NewInt(3), short), "Exp")
	limbtest.EqualInts(t, must(m.GCD(ctx, new(big.Int), nil, nil, short, long)), new(big.Int).GCD(nil, nil, rest, short), "GCD")

	// The remainder by x⁴ − 2 has the sums of the terms, weighted by powers of two.
	f, want := rng.UniformWords(400_000, wordPrime), make([]uint64, 4)
	for i, c := range slices.Backward(f) {
		want[i%4] = (2*want[i%4] + c) % wordPrime
	}
	ring := poly.Mod(wordPrime)
	ring.Multiplier.MaxMemory = 256 << 10
	got := must(must(ring.Quotient(ctx, []uint64{wordPrime - 2, 0, 0, 0, 1})).Reduce(ctx, f))
	limbtest.EqualWords(t, got, want, "Reduce")
}

// Growth that a later term cancels must not be taken for a result that is too large.
func TestLargeNumbersThatCancel(t *testing.T) {
	const zeros, root = 1 << 21, 1 << 21
	f := append(make(ints, zeros), sparse(8, new(big.Int).Neg(limbtest.Pow2(8*root, 0)))...)
	h := sparse(1, new(big.Int).Neg(limbtest.Pow2(root, 0)))
	if rest, err := must(poly.Z().Quotient(ctx, h)).Reduce(ctx, f); len(rest) > 0 || err != nil {
		t.Errorf("a multiple of the modulus leaves %d terms, with the error %v", len(rest), err)
	}
	if bits.UintSize == 32 {
		return
	}

	// The quotient is 2^(k·root) for k below 8, and then zeros.
	q, _, err := poly.Z().QuoRem(ctx, f[zeros-5000:], h)
	if err != nil || len(q) != 5008 || q[5000].BitLen() != 7*root+1 || q[4999].Sign() != 0 {
		t.Errorf("the quotient has %d terms, with the error %v", len(q), err)
	}
}
